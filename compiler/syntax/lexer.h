/* The tokens of EXPRESS (ISO 10303-11, clause 7). */
#ifndef EXPRESSC_SYNTAX_LEXER_H
#define EXPRESSC_SYNTAX_LEXER_H

#include "syntax/parser.h"

typedef struct lexer {
    const source_file *file;
    uint32_t offset;
} lexer;

typedef struct token {
    express_token_kind_t kind;
    source_range at;      /* of TOKEN_EOF: the padding that ends the file, if any */
    ir_operation builtin; /* of TOKEN_BUILTIN */
    const char *fault;    /* of TOKEN_EXPRESS_error: what is wrong */
    bool follows_remark;
} token;

token next_token(lexer *input);
/* False if a token comes first. */
bool next_remark(lexer *input, source_range *remark);

/* Sets the value that the parser gets with a token. Returns what is wrong with it, or NULL. */
const char *token_value(arena *memory, token word, EXPRESS_STYPE *value);

static inline bool is_comparison(express_token_kind_t kind)
{
    return kind == '=' || kind == '<' || kind == '>' || kind == TOKEN_NOT_EQUAL ||
           kind == TOKEN_LESS_EQUAL || kind == TOKEN_GREATER_EQUAL || kind == TOKEN_SAME ||
           kind == TOKEN_NOT_SAME || kind == TOKEN_IN || kind == TOKEN_LIKE;
}

#endif
