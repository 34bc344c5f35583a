/* What the tokens before a cursor tell of the word that is being typed. */
#ifndef EXPRESSC_LSP_ANSWERS_CURSOR_H
#define EXPRESSC_LSP_ANSWERS_CURSOR_H

#include "syntax/lexer.h"

typedef struct cursor_context {
    token before, before_that; /* the two tokens before the word or the string */
    bool in_remark;
    const char *string; /* what a string holds before the cursor, if that is in one; else NULL */
} cursor_context;

cursor_context context_at(arena *memory, const source_file *file, uint32_t cursor);

#endif
