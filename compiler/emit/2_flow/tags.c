/* Finds the variables and results whose values can reach TYPEOF. */
#include "emit/2_flow/flow.h"
#include "ir/walk.h"

typedef struct tag_search {
    emitter *out;
    const ir_algorithm *algorithm;
    bool changed;
} tag_search;

static void raise_flag(tag_search *search, bool *flag)
{
    search->changed |= !*flag;
    *flag = true;
}

/* Marks the places that the value, or any of its elements, may come from. */
static void mark_sources(tag_search *search, const ir_expression *value)
{
    switch (value->operation) {
    case IR_VARIABLE:
        raise_flag(search, &search->out->variables[value->variable->number].keeps_tag);
        break;
    case IR_CALL:
        raise_flag(search, &search->out->algorithms[value->algorithm->number].keeps_tag);
        break;
    case IR_INDEX:
    case IR_QUERY:
    case IR_REPEATED:
        mark_sources(search, value->operands.items[0]);
        break;
    case IR_ADD:
    case IR_SUBTRACT:
    case IR_MULTIPLY:
    case IR_NVL:
    case IR_AGGREGATE_LITERAL:
        if (value->operation == IR_NVL || ir_is_aggregate(value->type))
            for (size_t i = 0; i < value->operands.count; i++)
                mark_sources(search, value->operands.items[i]);
        break;
    default:
        break;
    }
}

static void flow_into(tag_search *search, const ir_variable *variable, const ir_expression *value)
{
    if (value && search->out->variables[variable->number].keeps_tag)
        mark_sources(search, value);
}

/* Only a select remembers a stored value's own type. */
static bool holds_selects(const ir_type *type)
{
    enum { DEEPEST = 64 };
    for (int depth = 0; ir_is_aggregate(type) && depth < DEEPEST; depth++)
        type = type->element;
    return type->kind == IR_SELECT;
}

static bool target_keeps_tag(const tag_search *search, const ir_expression *target)
{
    while (target->operation == IR_INDEX)
        target = target->operands.items[0];
    if (target->operation == IR_VARIABLE)
        return search->out->variables[target->variable->number].keeps_tag;
    return holds_selects(target->type);
}

static void follow_constructor(tag_search *search, const ir_expression *constructor)
{
    ir_attributes attributes = constructor->named->attributes;
    size_t given = 0;
    for (size_t i = 0; i < attributes.count && given < constructor->operands.count; i++) {
        if (attributes.items[i]->origin != attributes.items[i])
            continue;
        if (holds_selects(attributes.items[i]->type))
            mark_sources(search, constructor->operands.items[given]);
        given++;
    }
}

static void follow_argument(tag_search *search, const ir_variable *parameter,
                            const ir_expression *argument)
{
    flow_into(search, parameter, argument);
    if (parameter->kind == IR_VAR_PARAMETER && target_keeps_tag(search, argument))
        raise_flag(search, &search->out->variables[parameter->number].keeps_tag);
}

static bool follow_expression(void *context, const ir_expression *expression)
{
    tag_search *search = context;
    ir_operation operation = expression->operation;
    if (operation == IR_TYPEOF || operation == IR_IS_TYPE || operation == IR_COUNT_TYPES)
        mark_sources(search, expression->operands.items[0]);
    if (operation == IR_QUERY)
        flow_into(search, expression->variable, expression->operands.items[0]);
    if (operation == IR_CONSTRUCT)
        follow_constructor(search, expression);
    for (size_t i = 0; operation == IR_CALL && i < expression->operands.count; i++)
        follow_argument(search, expression->algorithm->parameters.items[i],
                        expression->operands.items[i]);
    return true;
}

static bool follow_statement(void *context, const ir_statement *statement)
{
    tag_search *search = context;
    if (statement->target && statement->value && target_keeps_tag(search, statement->target))
        mark_sources(search, statement->value);
    if (statement->kind == IR_RETURN && statement->value &&
        search->out->algorithms[search->algorithm->number].keeps_tag)
        mark_sources(search, statement->value);
    return true;
}

static void follow_initial_values(tag_search *search, ir_variables variables)
{
    for (size_t i = 0; i < variables.count; i++)
        flow_into(search, variables.items[i], variables.items[i]->initial);
}

void find_tagged_values(emitter *out)
{
    const ir_program *program = out->program;
    tag_search search = {.out = out};
    ir_visitor visitor = {follow_expression, follow_statement, &search};
    for (size_t i = 0; i < program->attributes.count; i++) {
        const ir_attribute *attribute = program->attributes.items[i];
        if (attribute->derivation && holds_selects(attribute->origin->type))
            mark_sources(&search, attribute->derivation);
    }
    do {
        search.changed = false;
        for (size_t i = 0; i < program->types.count; i++)
            walk_declaration(&visitor, program->types.items[i]);
        for (size_t i = 0; i < program->constants.count; i++)
            walk_expression(&visitor, program->constants.items[i]->initial);
        follow_initial_values(&search, program->constants);
        for (size_t i = 0; i < program->algorithms.count; i++) {
            search.algorithm = program->algorithms.items[i];
            walk_algorithm(&visitor, search.algorithm);
            follow_initial_values(&search, search.algorithm->locals);
        }
    } while (search.changed);
}
