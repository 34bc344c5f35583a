/* What the tokens before a cursor tell of the word that is being typed. */
#ifndef EXPRESSC_LSP_ANSWERS_CURSOR_H
#define EXPRESSC_LSP_ANSWERS_CURSOR_H

#include "syntax/lexer.h"

typedef struct cursor_context {
    token before[3]; /* the tokens before the word or the string, from the nearest */
    bool in_remark;
    /* What a string holds before the cursor, with those that `+` joins to it; NULL outside one. */
    const char *string;
} cursor_context;

cursor_context context_at(arena *memory, const source_file *file, uint32_t cursor);

#endif
