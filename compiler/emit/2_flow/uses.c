/* Follows a variable into the functions that it is passed to, and sees how they use it. */
#include "emit/1_catalogue/catalogue.h"
#include "emit/2_flow/flow.h"
#include "ir/parts.h"
#include "ir/walk.h"

typedef struct use_search {
    const emitter *out;
    allowed_uses allowed;
    ir_variables holders; /* the parameters that it reaches */
    const ir_variable *current;
    size_t uses, allowed_uses;
} use_search;

static bool follow_argument(use_search *search, const ir_algorithm *callee, size_t position)
{
    enum { MOST_HOLDERS = 32 };
    ir_variable *parameter = callee->parameters.items[position];
    for (size_t i = 0; i < search->holders.count; i++)
        if (search->holders.items[i] == parameter)
            return true;
    bool takes_instance =
        representation_of(search->out, parameter->type) == AS_REF ||
        (parameter->type->kind == IR_GENERIC && !search->allowed.only_as_instance);
    if (callee->kind != IR_FUNCTION || search->holders.count == MOST_HOLDERS || !takes_instance ||
        search->out->variables[parameter->number].captured)
        return false;
    PUSH(search->out->memory, search->holders, parameter);
    return true;
}

static bool count_uses(void *context, const ir_expression *expression)
{
    use_search *search = context;
    search->uses += is_variable(expression, search->current);
    search->allowed_uses +=
        search->allowed.allow(search->allowed.context, expression, search->current);
    if (expression->operation != IR_CALL)
        return true;
    for (size_t i = 0; i < expression->operands.count; i++)
        search->allowed_uses += is_variable(part(expression, i), search->current) &&
                                follow_argument(search, expression->algorithm, i);
    return true;
}

bool is_only_used(const emitter *out, const ir_expression *term, const ir_variable *variable,
                  allowed_uses uses)
{
    use_search search = {.out = out, .allowed = uses, .current = variable};
    ir_visitor visitor = {.expression = count_uses, .context = &search};
    walk_expression(&visitor, term);
    for (size_t i = 0; i < search.holders.count; i++) {
        search.current = search.holders.items[i];
        walk_algorithm(&visitor, search.current->owner);
    }
    return search.uses && search.uses == search.allowed_uses;
}

static bool calls_with_captures(const ir_expression *expression, const void *context)
{
    const emitter *out = context;
    return expression->operation == IR_CALL &&
           out->algorithms[expression->algorithm->number].captures.count > 0;
}

bool may_change_variables(const emitter *out, const ir_expression *expression)
{
    return any_part(expression, calls_with_captures, out);
}

bool reads_types(void *context, const ir_expression *use, const ir_variable *holder)
{
    (void)context;
    ir_operation operation = use->operation;
    return (operation == IR_IS_TYPE || operation == IR_COUNT_TYPES || operation == IR_TYPEOF ||
            operation == IR_EXISTS) &&
           is_variable(part(use, 0), holder);
}

static bool leads_elsewhere(const ir_expression *expression, const void *element)
{
    return expression->operation == IR_POPULATION ||
           (expression->operation == IR_VARIABLE && expression->variable != element) ||
           (expression->operation == IR_CALL && expression->algorithm->parent);
}

bool tests_only_types(const emitter *out, const ir_expression *query)
{
    return part(query, 0)->operation == IR_POPULATION &&
           !any_part(part(query, 1), leads_elsewhere, query->variable) &&
           is_only_used(out, part(query, 1), query->variable, (allowed_uses){.allow = reads_types});
}
