/* Visits the expressions and statements of the IR. */
#include "ir/walk.h"

void walk_expression(const ir_visitor *visitor, const ir_expression *expression)
{
    if (!expression || (visitor->expression && !visitor->expression(visitor->context, expression)))
        return;
    for (size_t i = 0; i < expression->operands.count; i++)
        walk_expression(visitor, expression->operands.items[i]);
}

static void walk_statement(const ir_visitor *visitor, const ir_statement *statement)
{
    if (visitor->statement && !visitor->statement(visitor->context, statement))
        return;
    const ir_expression *parts[] = {statement->target,     statement->value, statement->position,
                                    statement->from,       statement->to,    statement->by,
                                    statement->while_true, statement->until};
    for (size_t i = 0; i < sizeof parts / sizeof(ir_expression *); i++)
        walk_expression(visitor, parts[i]);
    for (size_t i = 0; i < statement->cases.count; i++) {
        const ir_case *branch = &statement->cases.items[i];
        for (size_t j = 0; j < branch->labels.count; j++)
            walk_expression(visitor, branch->labels.items[j]);
        walk_statements(visitor, branch->body);
    }
    walk_statements(visitor, statement->body);
    walk_statements(visitor, statement->otherwise);
}

void walk_statements(const ir_visitor *visitor, ir_statements statements)
{
    for (size_t i = 0; i < statements.count; i++)
        walk_statement(visitor, statements.items[i]);
}

/* A named type's bounds belong to its own declaration. */
static void walk_bounds(const ir_visitor *visitor, const ir_type *type)
{
    for (; type && !type->name; type = type->element) {
        walk_expression(visitor, type->low);
        walk_expression(visitor, type->high);
    }
}

static void walk_rules(const ir_visitor *visitor, ir_rules rules)
{
    for (size_t i = 0; i < rules.count; i++)
        walk_expression(visitor, rules.items[i]->condition);
}

static void walk_variables(const ir_visitor *visitor, ir_variables variables)
{
    for (size_t i = 0; i < variables.count; i++) {
        walk_bounds(visitor, variables.items[i]->type);
        walk_expression(visitor, variables.items[i]->initial);
    }
}

void walk_algorithm(const ir_visitor *visitor, const ir_algorithm *algorithm)
{
    walk_variables(visitor, algorithm->parameters);
    walk_bounds(visitor, algorithm->result);
    walk_variables(visitor, algorithm->locals);
    walk_statements(visitor, algorithm->body);
    walk_rules(visitor, algorithm->rules);
}

void walk_declaration(const ir_visitor *visitor, const ir_type *type)
{
    if (!type->underlying) {
        walk_expression(visitor, type->low);
        walk_expression(visitor, type->high);
        walk_bounds(visitor, type->element);
    }
    for (size_t i = 0; i < type->attributes.count; i++) {
        walk_bounds(visitor, type->attributes.items[i]->type);
        walk_expression(visitor, type->attributes.items[i]->derivation);
    }
    walk_rules(visitor, type->rules);
}

bool any_part(const ir_expression *expression,
              bool (*test)(const ir_expression *part, const void *argument), const void *argument)
{
    if (test(expression, argument))
        return true;
    for (size_t i = 0; i < expression->operands.count; i++)
        if (any_part(expression->operands.items[i], test, argument))
            return true;
    return false;
}

ir_expression *with_variable_for(arena *memory, const ir_expression *expression,
                                 bool (*test)(const ir_expression *part, const void *argument),
                                 const void *argument, ir_variable *variable)
{
    ir_expression *copy = NEW(memory, ir_expression);
    *copy = *expression;
    copy->operands = (ir_expressions){0};
    if (test(expression, argument)) {
        copy->operation = IR_VARIABLE;
        copy->variable = variable;
        return copy;
    }
    for (size_t i = 0; i < expression->operands.count; i++) {
        ir_expression *inner =
            with_variable_for(memory, expression->operands.items[i], test, argument, variable);
        PUSH(memory, copy->operands, inner);
    }
    return copy;
}
