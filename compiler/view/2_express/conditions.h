/* Logical expressions of EXPRESS, which are simplified as they are built. */
#ifndef EXPRESSC_VIEW_2_EXPRESS_CONDITIONS_H
#define EXPRESSC_VIEW_2_EXPRESS_CONDITIONS_H

#include "view/2_express/translator.h"

typedef VECTOR(const struct condition *) conditions;

typedef struct condition {
    mvd_connective connective; /* MVD_LEAF also for what encloses one part */
    const char *text;          /* on one line */
    conditions parts;
    const char *before, *after;       /* around the one part of a leaf */
    const char *subject;              /* a path, without whose value it is not TRUE */
    const struct condition *opposite; /* the negation where the subject has a value, or NULL */
    bool is_primary;                  /* it needs no parentheses as an operand */
    bool is_vague;     /* an unset value can make it UNKNOWN, which stands for false */
    bool is_existence; /* it only asks that the subject be set, or not empty */
    bool acts;         /* it is or holds a statement: see write_statements */
    /* Of a search. */
    const char *variable, *source, *count;
} condition;

/* UNKNOWN stands for what cannot be checked, and so breaks no rule, however it is combined. */
extern const condition always, never, unchecked;

const condition *new_condition(translator *t, condition fields);
/* `left sign right`, where `left` is the subject. */
const condition *relation(translator *t, const char *left, const char *sign, const char *right);

const condition *combined(translator *t, mvd_connective connective, conditions parts);
const condition *both(translator *t, const condition *a, const condition *b);
const condition *either(translator *t, const condition *a, const condition *b);
const condition *negation_of(translator *t, const condition *part);
/* TRUE or FALSE. */
const condition *definite(translator *t, const condition *part);

/* `part`, and that the path has a value. */
const condition *with_value(translator *t, const char *path, const condition *part);
/* Whether some element of `search.source` passes the test. `queried` is the source for QUERY. */
const condition *some_element(translator *t, condition search, const char *queried,
                              const condition *test);

/* Breaks it into lines, which start at the column where `out` ends. */
void write_condition(text *out, const condition *whole);
/* Runs the statements in it wherever the conditions around them hold. */
void write_statements(text *out, const condition *whole, int indent);

#endif
