/* The checking of expressions and statements, which gives their typed form. */
#ifndef EXPRESSC_SEMANTICS_CODE_EXPRESSIONS_H
#define EXPRESSC_SEMANTICS_CODE_EXPRESSIONS_H

#include "semantics/1_names/scopes.h"
#include "semantics/2_types/kinds.h"

/* Never NULL: after an error the result has the type `a->broken`. */
ir_expression *check_expression(analyser *a, scope *where, const ast_expression *syntax);
/* The same, for a place that takes only some kinds of value, or a value of one type. */
ir_expression *check_kinds(analyser *a, scope *where, const ast_expression *syntax, unsigned kinds);
ir_expression *check_value(analyser *a, scope *where, const ast_expression *syntax, ir_type *type);
void check_statements(analyser *a, scope *where, ast_statements syntax, ir_statements *into);
void check_constant(analyser *a, symbol *constant);

/* The parts of `check_expression`. Those that take a node get it with its operands checked. */
ir_expression *check_name(analyser *a, scope *where, const ast_expression *syntax);
ir_expression *check_attribute(analyser *a, scope *where, const ast_expression *syntax);
ir_expression *check_group(analyser *a, scope *where, const ast_expression *syntax);
ir_expression *check_call(analyser *a, scope *where, const ast_expression *syntax);
ir_expression *check_procedure_call(analyser *a, scope *where, const ast_expression *syntax);
ir_expression *type_index(analyser *a, ir_expression *node);
ir_expression *type_operator(analyser *a, ir_expression *node);
ir_expression *type_comparison(analyser *a, ir_expression *node);
ir_expression *type_builtin(analyser *a, ir_expression *node);
void type_aggregate_literal(analyser *a, ir_expression *node);

/* NULL unless the expression is `Type.item`. */
ir_expression *check_qualified_item(analyser *a, scope *where, const ast_expression *syntax);
/* NULL if no enumeration in sight has the item. */
ir_expression *check_bare_item(analyser *a, const scope *where, ast_name name);
/* Lets an item that several enumerations have take the one that `type` suggests. */
void settle_item(analyser *a, ir_expression *item, const ir_type *type);
void report_ambiguous_items(analyser *a);

ir_expression *new_expression(analyser *a, ir_operation operation, ir_type *type, source_range at);
ir_expression *new_unary(analyser *a, ir_operation operation, ir_type *type, ir_expression *operand,
                         source_range at);
ir_expression *broken_expression(analyser *a, source_range at);
/* Reports it, and gives what stands in for the expression. */
ir_expression *untyped(analyser *a, const char *code, source_range at, const char *why);

/* Lets literals take their aggregate kind or their enumeration from the type that they meet. */
void adapt(analyser *a, ir_expression *value, const ir_type *type);
void adapt_to(analyser *a, ir_expression *value, const ir_expression *other);
/* The value itself, or an untyped expression. */
ir_expression *expect_kinds(analyser *a, ir_expression *value, unsigned kinds);
ir_expression *expect_type(analyser *a, ir_expression *value, const ir_type *type);
/* False after an error. */
bool expect_argument_count(analyser *a, const char *callee, size_t wanted, size_t given,
                           source_range at);
/* False after an error: the expression is no variable, with or without qualifiers, that may change.
 */
bool expect_place(analyser *a, const ir_expression *place);

/* `user` uses a variable of `owner`. False if that changes nothing. */
bool note_capture(analyser *a, const ir_algorithm *user, const ir_algorithm *owner);

/* The node, or a literal with its value. */
ir_expression *fold(analyser *a, ir_expression *node);
/* NULL unless the constant's value is a literal. */
ir_expression *fold_constant(analyser *a, const ir_variable *constant, source_range at);

/* Resolves the names of types and roles that the node holds; it may become a cheaper one. */
ir_expression *lower_names(analyser *a, ir_expression *node);
void note_names_in(analyser *a, const ir_variable *variable, const ir_expression *value);
ir_expression *check_case_label(analyser *a, const ir_expression *selector, ir_expression *label);

static inline ir_type *builtin(const analyser *a, ir_type_kind kind)
{
    return a->program->builtins[kind];
}

#endif
