/* Runs a function on routes in place of sets.
 *
 * A statement or an operation that is not understood ends the run, so what passes is pure. */
#ifndef EXPRESSC_EMIT_FLOW_WALKS_FRAME_H
#define EXPRESSC_EMIT_FLOW_WALKS_FRAME_H

#include "emit/2_flow/walks/walks.h"
#include "ir/parts.h"

enum { MOST_VARIABLES = 16, SOUGHT = MOST_VARIABLES };

/* What a variable or an expression stands for. NULL for anything else. */
typedef struct meaning {
    enum {
        AN_INSTANCE, /* the one that is current at its `depth` of loops */
        A_SET,       /* of what its route collects from the current instance */
        A_PATH,      /* some of the instances that the recursion came by, down to `depth` */
        AN_ARGUMENT  /* that is the same in all calls */
    } kind;
    unsigned depth;
    const leg *route;
    const struct meaning *earlier; /* what a set held when the block around it began, or NULL */
} meaning;

/* Of the parameters and the locals. SOUGHT is the set that a logical function asks about. */
typedef struct meanings {
    const meaning *of[MOST_VARIABLES + 1];
} meanings;

typedef struct search {
    arena *memory;
    const ir_algorithm *root;
    walk *result;
    unsigned calls;
} search;

typedef struct frame {
    search *search;
    const ir_algorithm *function;
    meanings given, now;
    unsigned depth;
    /* The current instance is `element[counter]`, or `element` if there is no counter. */
    const ir_variable *element, *counter;
} frame;

static inline bool is_a(const meaning *value, unsigned kind)
{
    return value && value->kind == kind;
}

/* A set of which nothing is left over from earlier rounds. */
static inline bool is_whole_set(const meaning *value)
{
    return value && value->kind == A_SET && !value->earlier;
}

/* ---- frame.c ---- */

extern const meaning empty_set;

meaning *new_meaning(const frame *run, meaning model);
const meaning *set_of(const frame *run, const leg *route);
const meaning *set_with(const frame *run, const meaning *set, const leg *more);
/* SOUGHT if the variable is none of the function's. */
size_t place_of(const frame *run, const ir_variable *variable);
/* NULL unless the expression is a variable. */
const meaning *held_by(const frame *run, const ir_expression *expression);
/* Whether it stands for the current instance of `context`, a frame. */
bool is_current(const ir_expression *expression, const void *context);

/* ---- expressions.c ---- */

const meaning *meaning_of(frame *run, const ir_expression *expression);
const meaning *meaning_of_recursion(frame *run, const ir_expression *call);
/* Collects the current instance if it passes. NULL if the test is not understood. */
const leg *filter_for(frame *run, const ir_expression *test);

/* ---- statements.c. Each is false if something is not understood. ---- */

bool run_assignment(frame *run, const ir_variable *variable, const ir_expression *value);
bool run_statements(frame *run, ir_statements statements);
bool returns(const ir_statement *statement, ir_logical verdict);

/* ---- walks.c ---- */

/* Its first parameter is the set `first`, or for NULL the current instance. */
const meaning *run_function(search *all, const ir_algorithm *function, const meaning *first);

#endif
