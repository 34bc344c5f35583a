/* A nested function may use the variables around it. Then only code that runs during the outer call
 * can call it, and the constants, types and entities that are nested beside it cannot. */
#include "semantics/4_code/expressions.h"

bool note_capture(analyser *a, const ir_algorithm *user, const ir_algorithm *owner)
{
    bool is_new = false;
    for (; user && user != owner; user = user->parent) {
        is_new |= !a->algorithms.items[user->number]->captures;
        a->algorithms.items[user->number]->captures = true;
    }
    return is_new;
}

/* The call stands in an algorithm that its callee's parent holds, with nothing closed between. */
static bool runs_during(const scope *where, const ir_algorithm *outer)
{
    for (; where->algorithm != outer; where = where->parent)
        if (where->closed)
            return false;
    return true;
}

static bool callee_captures(const analyser *a, const ir_expression *call)
{
    return a->algorithms.items[call->algorithm->number]->captures;
}

void check_nested_calls(analyser *a)
{
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < a->nested_calls.count; i++) {
            nested_call site = a->nested_calls.items[i];
            spend(a, 1, site.call->at);
            if (callee_captures(a, site.call))
                changed |= note_capture(a, site.where->algorithm, site.call->algorithm->parent);
        }
    }
    for (size_t i = 0; i < a->nested_calls.count; i++) {
        nested_call site = a->nested_calls.items[i];
        const ir_algorithm *callee = site.call->algorithm;
        if (callee_captures(a, site.call) && !runs_during(site.where, callee->parent))
            *site.call = *untyped(
                a, "untyped", site.call->at,
                arena_format(
                    a->memory,
                    "'%s' uses the variables of '%s', so a constant, type or entity cannot call it",
                    callee->name, callee->parent->name));
    }
}
