" Vim gives *.exp to Expect, whose scripts start with a `#` as no schema does.
autocmd BufNewFile,BufRead *.exp,*.express if getline(1) !~# '^#' | set filetype=express | endif
