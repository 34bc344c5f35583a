/* What the grammar's actions, the supply of tokens and the recovery from errors share. */
#ifndef EXPRESSC_SYNTAX_PARSER_STATE_H
#define EXPRESSC_SYNTAX_PARSER_STATE_H

#include "syntax/lexer.h"
#include "syntax/parse.h"

enum { PARSER_STACK_LIMIT = 4000 };

typedef struct parser {
    arena *memory;
    diagnostics *report;
    ast_file result;
    ast_schema *schema; /* the one that is open */
    bool is_overlay;

    lexer input;
    token current, previous;
    express_token_kind_t before_previous;
    express_token_kind_t opening; /* the token that is given before any from the text, if any */
    size_t open_algorithms;
    bool in_subtype_constraint;
    VECTOR(source_range) gaps; /* between tokens: those that hold remarks */
    size_t gaps_passed;        /* those before or inside the declarations so far */
    ast_directions directions; /* the last that stood between declarations */

    /* The declaration that is being read. */
    string_vector names;
    source_range multiline_string;
    bool damaged;   /* it has a syntax error */
    bool abandoned; /* nothing more of it is parsed, and `current` is not used up */
} parser;

void open_schema(parser *p, ast_name name, source_range at);
void close_schema(parser *p, source_range last);
void add_interface(parser *p, ast_interface interface);
void add_declarations(parser *p, ast_declaration *const *declarations, size_t count);

void note_remarks(parser *p, source_range gap);
/* The prose of the remarks that lead up to `at`, or NULL. Adds to `directions`. */
const char *words_before(const parser *p, source_range at, ast_directions *directions);
/* Gives a declaration, and its attributes and items, the words of the remarks beside them. */
void give_words(const parser *p, ast_declaration *to);
/* Directions before a declaration hold for its rules and those of later ones, until others do. */
void give_directions(parser *p, ast_declaration *to);

int express_lex(EXPRESS_STYPE *value, source_range *at, parser *p);
void express_error(const source_range *at, parser *p, const char *message);

/* `tokens` holds the grammar's names for the tokens that could have stood there. */
void report_unexpected(parser *p, const char *const *tokens, size_t count);
void report_bad_token(parser *p, const char *fault);
void mark_damage(parser *p);

#endif
