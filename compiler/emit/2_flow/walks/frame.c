/* What the variables of a function that is being run stand for. */
#include "emit/2_flow/walks/frame.h"

const meaning empty_set = {.kind = A_SET};

meaning *new_meaning(const frame *run, meaning model)
{
    meaning *copy = NEW(run->search->memory, meaning);
    *copy = model;
    return copy;
}

const meaning *set_of(const frame *run, const leg *route)
{
    return new_meaning(run, (meaning){.kind = A_SET, .route = route});
}

const meaning *set_with(const frame *run, const meaning *set, const leg *more)
{
    meaning *larger = new_meaning(run, *set);
    larger->route = one_after_the_other(run->search->memory, set->route, more);
    return larger;
}

size_t place_of(const frame *run, const ir_variable *variable)
{
    ir_variables parameters = run->function->parameters;
    ir_variables locals = run->function->locals;
    for (size_t i = 0; i < parameters.count + locals.count; i++)
        if (variable ==
            (i < parameters.count ? parameters.items[i] : locals.items[i - parameters.count]))
            return i;
    return SOUGHT;
}

const meaning *held_by(const frame *run, const ir_expression *expression)
{
    size_t place =
        expression->operation == IR_VARIABLE ? place_of(run, expression->variable) : SOUGHT;
    return place == SOUGHT ? NULL : run->now.of[place];
}

bool is_current(const ir_expression *expression, const void *context)
{
    const frame *run = context;
    const meaning *held = held_by(run, expression);
    if (is_a(held, AN_INSTANCE))
        return held->depth == run->depth;
    if (!run->counter)
        return is_variable(expression, run->element);
    return expression->operation == IR_INDEX && is_variable(part(expression, 0), run->element) &&
           is_variable(part(expression, 1), run->counter);
}
