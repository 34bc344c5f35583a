/* Constructors for the nodes of the syntax tree. */
#ifndef EXPRESSC_SYNTAX_NODES_H
#define EXPRESSC_SYNTAX_NODES_H

#include "syntax/ast.h"

ast_expression *new_leaf(arena *memory, ir_operation operation, source_range at);
ast_expression *new_list(arena *memory, ir_operation operation, ast_expressions operands,
                         source_range at);
/* Operands that are NULL are left out. */
ast_expression *new_operation(arena *memory, ir_operation operation, ast_expression *a,
                              ast_expression *b, ast_expression *c, source_range at);
ast_expression *new_named(arena *memory, ir_operation operation, ast_name name,
                          ast_expression *operand, source_range at);
ast_statement *new_statement(arena *memory, ast_statement_kind kind, ast_expression *value,
                             source_range at);

ast_type *new_type(arena *memory, ir_type_kind kind, source_range at);
ast_type *new_aggregate(arena *memory, ir_type_kind kind, ast_bounds bounds, ast_type *element,
                        source_range at);

ast_attribute *new_attribute(arena *memory, ast_reference declared, source_range at);
ast_attribute *type_attribute(ast_attribute *attribute, ast_type *type, source_range last);
ast_rule *new_rule(arena *memory, ast_name label, ast_expression *condition, source_range at);

ast_constraint *new_constraint(arena *memory, ast_constraint_kind kind, source_range at);
ast_constraint *new_subtype(arena *memory, ast_name name);
ast_constraint *new_total_over(arena *memory, ast_names subtypes, source_range at);
/* A chain of one operator becomes one node. */
ast_constraint *join_constraints(arena *memory, ast_constraint_kind kind, ast_constraint *left,
                                 ast_constraint *right, source_range at);

ast_declaration *new_declaration(arena *memory, ast_declaration_kind kind, ast_name name,
                                 source_range at);
ast_declaration *name_declaration(ast_declaration *declaration, ast_declaration_kind kind,
                                  ast_name name, source_range at);
ast_declaration *new_supertype(arena *memory, bool abstract, ast_constraint *subtypes);
ast_declaration *end_constraint(arena *memory, ast_declaration *head, ast_constraint *total_over,
                                ast_constraint *subtypes, source_range at);
ast_declarations new_variables(arena *memory, ast_declaration_kind kind, ast_names names,
                               ast_type *type, ast_expression *initial, source_range at);
void complete_algorithm(arena *memory, ast_declaration *algorithm, ast_declarations parameters,
                        ast_statements body);

#endif
