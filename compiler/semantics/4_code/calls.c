/* Calls of functions and procedures, and entity constructors (ISO 10303-11, 9.2.6, 12.8, 13.8). */
#include "semantics/4_code/expressions.h"

#include "semantics/2_types/types.h"
#include "syntax/tokens.h"

static ir_expression *check_arguments(analyser *a, scope *where, const ast_expression *syntax)
{
    ir_expression *node = new_expression(a, IR_CALL, a->broken, syntax->at);
    for (size_t i = 0; i < syntax->operands.count; i++)
        PUSH(a->memory, node->operands, check_expression(a, where, syntax->operands.items[i]));
    return node;
}

static bool has_argument_count(analyser *a, const symbol *callee, size_t wanted,
                               const ir_expression *node)
{
    if (expect_argument_count(a, callee->name.text, wanted, node->operands.count, node->at))
        return true;
    add_note(a->report->all.items[a->report->all.count - 1], callee->name.at,
             "it is declared here");
    return false;
}

static ir_expression *call_algorithm(analyser *a, const scope *where, const symbol *callee,
                                     ir_expression *node)
{
    ir_variables parameters = callee->algorithm->parameters;
    if (!has_argument_count(a, callee, parameters.count, node))
        return broken_expression(a, node->at);
    node->algorithm = callee->algorithm;
    node->type = callee->algorithm->result ? callee->algorithm->result : builtin(a, IR_GENERIC);
    if (callee->algorithm->parent)
        PUSH(a->memory, a->nested_calls, ((nested_call){node, where}));
    ir_expression *result = node;
    for (size_t i = 0; i < parameters.count; i++) {
        ir_expression **argument = &node->operands.items[i];
        *argument = expect_type(a, *argument, parameters.items[i]->type);
        if (parameters.items[i]->kind == IR_VAR_PARAMETER && expect_place(a, *argument) &&
            (*argument)->operation == IR_UNTYPED)
            result = *argument;
    }
    return result;
}

static bool is_constructed_with(const ir_attribute *attribute)
{
    return attribute->kind == IR_EXPLICIT && attribute->origin == attribute;
}

/* What an EXTEND added may be left out, as the schema's own calls cannot know of it. */
static ir_expression *construct(analyser *a, const symbol *entity, ir_expression *node)
{
    ir_attributes attributes = entity->type->attributes;
    size_t count = 0;
    spend(a, attributes.count, node->at);
    for (size_t i = 0; i < attributes.count; i++) {
        if (!is_constructed_with(attributes.items[i]))
            continue;
        if (count++ == node->operands.count &&
            !lies_within(attributes.items[i]->at, entity->type->at))
            PUSH(a->memory, node->operands,
                 new_expression(a, IR_INDETERMINATE, builtin(a, IR_GENERIC), node->at));
    }
    if (count != node->operands.count)
        return untyped(a, "untyped", node->at,
                       arena_format(a->memory,
                                    "the constructor %s takes the %zu explicit attribute%s that "
                                    "the entity itself declares, not %zu",
                                    entity->name.text, count, count == 1 ? "" : "s",
                                    node->operands.count));
    ir_expression **argument = node->operands.items;
    for (size_t i = 0; i < attributes.count; i++)
        if (is_constructed_with(attributes.items[i])) {
            *argument = expect_type(a, *argument, attributes.items[i]->type);
            argument++;
        }
    node->operation = IR_CONSTRUCT;
    node->type = node->named = entity->type;
    return node;
}

ir_expression *check_call(analyser *a, scope *where, const ast_expression *syntax)
{
    ir_expression *node = check_arguments(a, where, syntax);
    const symbol *callee = find_even_implicit(a, where, syntax->name);
    if (!callee && same_name(syntax->name.text, "MATCHES")) {
        node->operation = IR_MATCHES;
        return type_builtin(a, node);
    }
    if (!callee)
        report_unknown(a, where, "function", syntax->name,
                       &(nearest_name){.wanted = syntax->name.text});
    else if (callee->syntax->kind == AST_FUNCTION)
        return call_algorithm(a, where, callee, node);
    else if (callee->syntax->kind == AST_ENTITY)
        return construct(a, callee, node);
    else
        report_wrong_kind(a, callee, syntax->name, "a function or an entity");
    return broken_expression(a, syntax->at);
}

ir_expression *check_procedure_call(analyser *a, scope *where, const ast_expression *syntax)
{
    ir_expression *node = check_arguments(a, where, syntax);
    const symbol *callee = find_declaration(a, where, syntax->name);
    if (!callee)
        report_unknown(a, where, "procedure", syntax->name,
                       &(nearest_name){.wanted = syntax->name.text});
    else if (callee->syntax->kind == AST_PROCEDURE)
        return call_algorithm(a, where, callee, node);
    else
        report_wrong_kind(a, callee, syntax->name, "a procedure");
    return broken_expression(a, syntax->at);
}
