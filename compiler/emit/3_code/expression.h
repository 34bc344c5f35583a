/* Expressions as C. Each function adds the statements that its operand needs, and returns it. */
#ifndef EXPRESSC_EMIT_CODE_EXPRESSION_H
#define EXPRESSC_EMIT_CODE_EXPRESSION_H

#include "emit/3_code/body.h"
#include "ir/parts.h"

/* ---- expression.c ---- */

operand compile(body *code, const ir_expression *expression);
const char *compile_as(body *code, const ir_expression *expression, representation wanted);
/* Without a tag, if the expression's type allows that. */
operand compile_plain(body *code, const ir_expression *expression);
/* The value that assigning the expression to something of type `to` gives it. */
operand compile_for(body *code, const ir_expression *expression, const ir_type *to);
/* The same for all that a statement assigns or returns, which needs no name of its own. */
operand compile_whole(body *code, const ir_expression *expression, const ir_type *to);
/* A bound as an integer; `?` if it is absent, or uses what this function cannot see. */
const char *bound_in_scope(body *code, const ir_expression *bound);

/* ---- access.c ---- */

/* Reads a variable in a way that keeps no reference to its elements. */
operand compile_inspected(body *code, const ir_expression *expression);
operand compile_variable(body *code, const ir_variable *variable);
operand compile_attribute(body *code, const ir_expression *access);
operand compile_group(body *code, const ir_expression *group);
operand compile_index(body *code, const ir_expression *access);
operand compile_substring(body *code, const ir_expression *access);

/* ---- logic.c ---- */

/* Whether the expression is TRUE, or whether it is FALSE: a C condition. */
operand compile_condition(body *code, const ir_expression *expression, bool wanted);
operand logical_is(body *code, operand logical, bool wanted);
operand compile_logic(body *code, const ir_expression *expression);
void return_logical(body *code, const ir_expression *expression);

/* ---- comparison.c ---- */

bool is_comparison(const ir_expression *expression);
/* `TYPEOF(a) = TYPEOF(b)`, or the like */
bool compares_types(const ir_expression *comparison);
operand compile_comparison(body *code, const ir_expression *comparison);
operand comparison_condition(body *code, const ir_expression *comparison, bool wanted);
/* Whether `a = b` is TRUE. */
operand equality_condition(body *code, operand a, operand b);
operand compile_interval(body *code, const ir_expression *interval);
operand compile_membership(body *code, const ir_expression *expression);

/* ---- arithmetic.c ---- */

operand compile_arithmetic(body *code, const ir_expression *expression);

/* ---- query.c ---- */

operand compile_query(body *code, const ir_expression *query);
/* SIZEOF of anything. A QUERY is counted, not built, and only until the count passes `enough`. */
operand compile_size(body *code, const ir_expression *aggregate, int64_t enough);

/* ---- scans.c ---- */

/* Where an integer counter may start in place of `first`. */
const char *skip_idle_rounds(body *code, const ir_statement *loop, const char *first);

/* ---- joins.c ---- */

/* A QUERY's population without the instances that are known to fail. No text if none are. */
operand compile_candidates(body *code, const ir_expression *query);
/* `users * x.inverse` */
bool intersects_inverse(const ir_expression *expression);
operand compile_users_among(body *code, const ir_expression *intersection);

/* ---- keys.c ---- */

/* As compile_candidates, for a QUERY over a population. */
operand keyed_only(body *code, const ir_expression *query);
/* Declares an xp_likely_rounds, and returns its name. NULL if any round may do something. */
const char *rounds_that_may_match(body *code, const ir_statement *loop);

/* ---- construction.c ---- */

operand compile_aggregate(body *code, const ir_expression *literal);
operand compile_constructor(body *code, const ir_expression *expression);

/* ---- builtins.c and calls.c ---- */

operand existence(body *code, operand value);
operand compile_builtin(body *code, const ir_expression *expression);
operand compile_function_call(body *code, const ir_expression *expression);
void compile_procedure_call(body *code, const ir_expression *expression);

/* ---- assignment.c and statement.c ---- */

/* `value` must already fit the target's type. */
void assign(body *code, const ir_expression *target, operand value);
/* True if the last statement always leaves the block. */
bool compile_statements(body *code, ir_statements statements);

#endif
