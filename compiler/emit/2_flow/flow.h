/* What is worked out about the code before any function is written. */
#ifndef EXPRESSC_EMIT_FLOW_FLOW_H
#define EXPRESSC_EMIT_FLOW_FLOW_H

#include "emit/1_catalogue/emitter.h"

/* Sets `keeps_tag`. A value carries its defined type through calls (ISO 10303-11, 15.25), but only
 * one that can reach TYPEOF needs to; all others are plain C values. */
void find_tagged_values(emitter *out);

/* Sets `captures`, `captured` and `guarded`. */
void study_calls(emitter *out);

typedef struct allowed_uses {
    /* Whether `use` has `holder` as a part, once, and only looks at it in an allowed way. */
    bool (*allow)(void *context, const ir_expression *use, const ir_variable *holder);
    void *context;
    bool only_as_instance; /* it may not be passed to a parameter that takes any value */
} allowed_uses;

/* Whether the term and the functions that it calls use the variable, and only in those ways. */
bool is_only_used(const emitter *out, const ir_expression *term, const ir_variable *variable,
                  allowed_uses uses);

/* Whether it calls a nested function that uses the variables around it. */
bool may_change_variables(const emitter *out, const ir_expression *expression);

/* Whether `use` reads only the types of `holder`. It needs no context. */
bool reads_types(void *context, const ir_expression *use, const ir_variable *holder);
/* Whether a QUERY is over a population, and its test can see nothing but an element's types. */
bool tests_only_types(const emitter *out, const ir_expression *query);

/* The paths from SELF that a condition reads, as xp_rule.evidence has them. */
const char *evidence_paths(arena *memory, const ir_expression *condition);
/* Those that it hands to a function, as xp_rule.arguments has them. */
const char *argument_paths(arena *memory, const ir_expression *condition);

/* The ids for xp_rule.inputs, or NULL. */
const char *sole_inputs(const emitter *out, const ir_expression *condition);
/* The ids for xp_rule.inverses, or NULL. */
const char *inverses_read(const emitter *out, const ir_expression *condition);

#endif
