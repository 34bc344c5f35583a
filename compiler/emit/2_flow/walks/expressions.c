/* The routes that expressions stand for. */
#include "emit/1_catalogue/catalogue.h"
#include "emit/2_flow/walks/frame.h"
#include "ir/walk.h"

static const leg here = {.kind = LEG_HERE}, again = {.kind = LEG_AGAIN};

/* ---- Conditions ---- */

/* Whether it only looks at the current instance's types and fields, which counts no steps. */
static bool is_quick_test(const frame *run, const ir_expression *test)
{
    ir_operation operation = test->operation;
    if (is_current(test, run) || operation <= IR_ITEM)
        return true;
    bool is_quick = (operation >= IR_NOT && operation <= IR_XOR) || operation == IR_IS_TYPE ||
                    operation == IR_COUNT_TYPES || operation == IR_GROUP || operation == IR_EXISTS;
    if (operation >= IR_EQUAL && operation <= IR_NOT_SAME)
        is_quick = part(test, 0)->operation <= IR_ITEM || part(test, 1)->operation <= IR_ITEM;
    if (operation == IR_ATTRIBUTE)
        is_quick = test->attributes.count == 1 && !is_ever_computed(test->attributes.items[0]) &&
                   !ir_is_aggregate(test->type);
    for (size_t i = 0; is_quick && i < test->operands.count; i++)
        is_quick = is_quick_test(run, part(test, i));
    return is_quick;
}

static bool add_condition(frame *run, hop *filter, const ir_expression *test)
{
    arena *memory = run->search->memory;
    if (is_quick_test(run, test)) {
        PUSH(memory, filter->conditions,
             with_variable_for(memory, test, is_current, run,
                               run->search->root->parameters.items[0]));
        return true;
    }
    if (test->operation == IR_AND)
        return add_condition(run, filter, part(test, 0)) &&
               add_condition(run, filter, part(test, 1));
    if (test->operation != IR_NOT || part(test, 0)->operation != IR_IN)
        return false;
    const meaning *path = meaning_of(run, part(part(test, 0), 1));
    filter->leaves_out_path = true;
    return is_current(part(part(test, 0), 0), run) && is_a(path, A_PATH) && !path->depth;
}

const leg *filter_for(frame *run, const ir_expression *test)
{
    leg filter = {.kind = LEG_HOP, .then = &here};
    return add_condition(run, &filter.hop, test) ? new_leg(run->search->memory, filter) : NULL;
}

/* ---- Expressions ---- */

static const meaning *meaning_of_users(frame *run, const ir_expression *users)
{
    bool has_role =
        users->operation == IR_USERS
            ? users->attributes.count && users->attributes.items[0]->kind == IR_EXPLICIT
            : part(users, 1)->operation == IR_STRING_LITERAL && !*part(users, 1)->string;
    if (!has_role || !is_current(part(users, 0), run))
        return NULL;
    return set_of(run, new_leg(run->search->memory, (leg){LEG_HOP, {.users = users}, &here, NULL}));
}

static const meaning *meaning_of_query(frame *run, const ir_expression *query)
{
    const meaning *source = meaning_of(run, part(query, 0));
    frame inner = *run;
    inner.depth++;
    inner.element = query->variable;
    inner.counter = NULL;
    const leg *filter = is_whole_set(source) ? filter_for(&inner, part(query, 1)) : NULL;
    return filter ? set_of(run, from_each(run->search->memory, source->route, filter)) : NULL;
}

static const meaning *meaning_of_sum(frame *run, const ir_expression *sum)
{
    const meaning *a = meaning_of(run, part(sum, 0));
    const meaning *b = a ? meaning_of(run, part(sum, 1)) : NULL;
    if (is_a(a, A_PATH) && is_a(b, AN_INSTANCE))
        return new_meaning(
            run, (meaning){.kind = A_PATH, .depth = a->depth > b->depth ? a->depth : b->depth});
    if (is_a(a, A_SET) && is_current(part(sum, 1), run))
        return set_with(run, a, &here);
    return is_a(a, A_SET) && is_whole_set(b) ? set_with(run, a, b->route) : NULL;
}

const meaning *meaning_of_recursion(frame *run, const ir_expression *call)
{
    bool fits = is_a(run->given.of[0], AN_INSTANCE) && is_current(part(call, 0), run);
    for (size_t i = 1; fits && i < call->operands.count; i++) {
        const meaning *argument = meaning_of(run, part(call, i));
        fits = argument == run->given.of[i] ||
               (is_a(argument, A_PATH) && is_a(run->given.of[i], A_PATH));
    }
    return fits ? set_of(run, &again) : NULL;
}

static bool is_empty_set(const meaning *value)
{
    return is_whole_set(value) && !value->route;
}

static const meaning *meaning_of_call(frame *run, const ir_expression *call)
{
    if (call->algorithm == run->function)
        return meaning_of_recursion(run, call);
    bool fits = call->operands.count > 0;
    for (size_t i = 1; fits && i < call->operands.count; i++)
        fits = is_empty_set(meaning_of(run, part(call, i)));
    const meaning *first = fits ? meaning_of(run, part(call, 0)) : NULL;
    if (fits && is_current(part(call, 0), run))
        return run_function(run->search, call->algorithm, NULL);
    return is_whole_set(first) && call->operands.count == 1
               ? run_function(run->search, call->algorithm, first)
               : NULL;
}

const meaning *meaning_of(frame *run, const ir_expression *expression)
{
    if (is_current(expression, run))
        return new_meaning(run, (meaning){.kind = AN_INSTANCE, .depth = run->depth});
    switch (expression->type->kind == IR_ARRAY ? IR_UNTYPED : expression->operation) {
    case IR_AGGREGATE_LITERAL:
        if (expression->operands.count == 1 && is_current(part(expression, 0), run))
            return set_of(run, &here);
        return expression->operands.count ? NULL : &empty_set;
    case IR_USERS:
    case IR_USEDIN:
        return meaning_of_users(run, expression);
    case IR_QUERY:
        return meaning_of_query(run, expression);
    case IR_ADD:
        return meaning_of_sum(run, expression);
    case IR_CALL:
        return is_collection(expression->type) ? meaning_of_call(run, expression) : NULL;
    case IR_VARIABLE:
        return held_by(run, expression);
    default:
        return NULL;
    }
}
