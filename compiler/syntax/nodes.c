/* Constructors for the nodes of the syntax tree. */
#include "syntax/nodes.h"

ast_expression *new_leaf(arena *memory, ir_operation operation, source_range at)
{
    ast_expression *node = NEW(memory, ast_expression);
    node->operation = operation;
    node->at = at;
    return node;
}

ast_expression *new_list(arena *memory, ir_operation operation, ast_expressions operands,
                         source_range at)
{
    ast_expression *node = new_leaf(memory, operation, at);
    node->operands = operands;
    return node;
}

ast_expression *new_operation(arena *memory, ir_operation operation, ast_expression *a,
                              ast_expression *b, ast_expression *c, source_range at)
{
    ast_expression *node = new_leaf(memory, operation, at), *operands[] = {a, b, c};
    for (size_t i = 0; i < 3 && operands[i]; i++)
        PUSH(memory, node->operands, operands[i]);
    return node;
}

ast_expression *new_named(arena *memory, ir_operation operation, ast_name name,
                          ast_expression *operand, source_range at)
{
    ast_expression *node = new_operation(memory, operation, operand, NULL, NULL, at);
    node->name = name;
    return node;
}

ast_statement *new_statement(arena *memory, ast_statement_kind kind, ast_expression *value,
                             source_range at)
{
    ast_statement *node = NEW(memory, ast_statement);
    *node = (ast_statement){.kind = kind, .at = at, .value = value};
    return node;
}

ast_type *new_type(arena *memory, ir_type_kind kind, source_range at)
{
    ast_type *node = NEW(memory, ast_type);
    node->kind = kind;
    node->at = at;
    return node;
}

ast_type *new_aggregate(arena *memory, ir_type_kind kind, ast_bounds bounds, ast_type *element,
                        source_range at)
{
    ast_type *node = new_type(memory, kind, at);
    node->bounds = bounds;
    node->element = element;
    return node;
}

ast_attribute *new_attribute(arena *memory, ast_reference declared, source_range at)
{
    ast_attribute *node = NEW(memory, ast_attribute);
    node->declared = declared;
    node->at = at;
    return node;
}

ast_attribute *type_attribute(ast_attribute *attribute, ast_type *type, source_range last)
{
    attribute->type = type;
    attribute->at.end = last.end;
    return attribute;
}

ast_rule *new_rule(arena *memory, ast_name label, ast_expression *condition, source_range at)
{
    ast_rule *node = NEW(memory, ast_rule);
    *node = (ast_rule){.at = at, .label = label, .condition = condition};
    return node;
}

ast_constraint *new_constraint(arena *memory, ast_constraint_kind kind, source_range at)
{
    ast_constraint *node = NEW(memory, ast_constraint);
    node->kind = kind;
    node->at = at;
    return node;
}

ast_constraint *new_subtype(arena *memory, ast_name name)
{
    ast_constraint *node = new_constraint(memory, AST_SUBTYPE, name.at);
    node->subtype = name;
    return node;
}

ast_constraint *new_total_over(arena *memory, ast_names subtypes, source_range at)
{
    ast_constraint *node = new_constraint(memory, AST_TOTAL_OVER, at);
    for (size_t i = 0; i < subtypes.count; i++)
        PUSH(memory, node->operands, new_subtype(memory, subtypes.items[i]));
    return node;
}

ast_constraint *join_constraints(arena *memory, ast_constraint_kind kind, ast_constraint *left,
                                 ast_constraint *right, source_range at)
{
    ast_constraint *node = left;
    if (left->kind != kind) {
        node = new_constraint(memory, kind, at);
        PUSH(memory, node->operands, left);
    }
    node->at = at;
    PUSH(memory, node->operands, right);
    return node;
}

ast_declaration *name_declaration(ast_declaration *declaration, ast_declaration_kind kind,
                                  ast_name name, source_range at)
{
    declaration->kind = kind;
    declaration->name = name;
    declaration->at = at;
    return declaration;
}

ast_declaration *new_declaration(arena *memory, ast_declaration_kind kind, ast_name name,
                                 source_range at)
{
    return name_declaration(NEW(memory, ast_declaration), kind, name, at);
}

ast_declaration *new_supertype(arena *memory, bool abstract, ast_constraint *subtypes)
{
    ast_declaration *node = NEW(memory, ast_declaration);
    node->abstract = abstract;
    if (subtypes)
        PUSH(memory, node->constraints, subtypes);
    return node;
}

ast_declaration *end_constraint(arena *memory, ast_declaration *head, ast_constraint *total_over,
                                ast_constraint *subtypes, source_range at)
{
    if (total_over)
        PUSH(memory, head->constraints, total_over);
    if (subtypes)
        PUSH(memory, head->constraints, subtypes);
    head->at = at;
    return head;
}

ast_declarations new_variables(arena *memory, ast_declaration_kind kind, ast_names names,
                               ast_type *type, ast_expression *initial, source_range at)
{
    ast_declarations variables = {0};
    for (size_t i = 0; i < names.count; i++) {
        ast_declaration *variable = new_declaration(memory, kind, names.items[i], at);
        variable->type = type;
        variable->initial = initial;
        PUSH(memory, variables, variable);
    }
    return variables;
}

void complete_algorithm(arena *memory, ast_declaration *algorithm, ast_declarations parameters,
                        ast_statements body)
{
    for (size_t i = 0; i < algorithm->inner.count; i++)
        PUSH(memory, parameters, algorithm->inner.items[i]);
    algorithm->inner = parameters;
    algorithm->body = body;
}
