-- Edits rules.exp as a user would, and writes what Neovim then shows to seen.json.
local seen = {}

local function wait_for(what, condition)
  assert(vim.wait(120000, condition, 10), 'Neovim never got ' .. what)
end

local function ask(method, line, byte)
  vim.api.nvim_win_set_cursor(0, { line, byte })
  local parameters = vim.lsp.util.make_position_params(0, 'utf-16')
  parameters.context = { includeDeclaration = true, triggerKind = 1 }
  local _, answer = next(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, parameters, 120000))
  return answer.result
end

local function each(key, list)
  return vim.tbl_map(function(item) return item[key] end, list)
end

local function session()
  vim.cmd('edit rules.exp')
  wait_for('a diagnostic', function() return #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)[1]
  local line = found.lnum
  seen.underlined = vim.fn.getline(line + 1):sub(found.col + 1, found.end_col)
  vim.api.nvim_buf_set_text(0, line, found.col, line, found.end_col, { 'depth' })
  wait_for('rid of it', function() return #vim.diagnostic.get(0) == 0 end)

  seen.hover = ask('hover', line + 1, found.col).contents.value
  seen.references = #ask('references', line + 1, found.col)
  seen.outline = each('name', ask('documentSymbol', 1, 0))
  vim.api.nvim_buf_set_lines(0, line + 1, line + 1, true, { '  two : (groups[1]. ' })
  seen.completion = each('label', ask('completion', line + 2, 19))

  vim.api.nvim_win_set_cursor(0, { line + 1, found.col })
  vim.lsp.buf.definition()
  wait_for('to the schema', function() return vim.fn.expand('%:t') == 'yard.exp' end)
  seen.definition = { vim.fn.line('.'), vim.fn.expand('<cword>') }
end

local fine, why = pcall(session)
seen.error = not fine and why or nil
vim.fn.writefile({ vim.fn.json_encode(seen) }, 'seen.json')
vim.cmd('qall!')
