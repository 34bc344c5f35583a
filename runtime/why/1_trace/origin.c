/* Follows a value back to where it came from. */
/* Cold: runs only for a rule that is broken. */
#include "eval/instances/attributes.h"
#include "model/model.h"
#include "why/1_trace/trace.h"

const xp_event *xp_setter_of(xp_fact fact)
{
    return fact.term->kind == XP_TERM_VARIABLE ? fact.at->setters[fact.term->number] : NULL;
}

const xp_event *xp_round_binding(xp_fact fact)
{
    if (fact.term->kind != XP_TERM_VARIABLE || !fact.term->number)
        return NULL;
    for (const xp_event *event = fact.at; event; event = event->within) {
        const xp_event *binder = event->term->kind == XP_TERM_BLOCK ? event->within : event;
        if (xp_is_round(event) && binder->term->number == fact.term->number)
            return event;
    }
    return NULL;
}

const xp_event *xp_loop_round(const xp_event *event)
{
    while (event && event->term->kind != XP_TERM_BLOCK)
        event = event->within;
    return event;
}

static xp_fact given_to_variable(xp_eval *eval, xp_fact variable)
{
    const xp_event *setter = xp_setter_of(variable);
    if (setter)
        return setter->term->kind == XP_TERM_ASSIGN ? xp_fact_of(setter) : (xp_fact){0};
    xp_fact caller = variable.at->frame->caller;
    if (!caller.term)
        return (xp_fact){0};
    /* SELF is what a derived attribute is read from, and comes before a function's parameters. */
    size_t position = (size_t)variable.term->number - (caller.term->kind != XP_TERM_ATTRIBUTE);
    return position < caller.term->count ? xp_operand(eval, caller, position) : (xp_fact){0};
}

xp_fact xp_step_back(xp_eval *eval, xp_fact fact)
{
    xp_term_kind kind = fact.term->kind;
    if (!xp_step(eval) ||
        (kind != XP_TERM_VARIABLE && kind != XP_TERM_GROUP && kind != XP_TERM_NVL))
        return (xp_fact){0};
    if (kind == XP_TERM_VARIABLE)
        return given_to_variable(eval, fact);
    xp_fact first = xp_operand(eval, fact, 0);
    return kind == XP_TERM_NVL && !xp_exists(first.value) ? xp_operand(eval, fact, 1) : first;
}

xp_fact xp_source_of(xp_eval *eval, xp_fact fact)
{
    for (xp_fact earlier; (earlier = xp_step_back(eval, fact)).term;)
        fact = earlier;
    return fact;
}

xp_fact xp_origin_of(xp_eval *eval, xp_fact fact)
{
    for (;;) {
        fact = xp_source_of(eval, fact);
        const xp_frame *inside = xp_replay_inside(eval, fact);
        if (!xp_has_result(inside) || eval->stopped)
            return fact;
        fact = xp_fact_of(inside->last);
    }
}

const xp_instance *xp_model_instance(xp_value value)
{
    const xp_instance *instance = xp_ref_of(value);
    return instance && instance->index != XP_CONSTRUCTED ? instance : NULL;
}

const xp_instance *xp_holder_of(xp_eval *eval, xp_fact fact)
{
    for (;;) {
        fact = xp_source_of(eval, fact);
        xp_term_kind kind = fact.term->kind;
        if (kind != XP_TERM_ATTRIBUTE && kind != XP_TERM_INDEX && kind != XP_TERM_SIZE)
            return NULL;
        fact = xp_operand(eval, fact, 0);
        if (xp_model_instance(fact.value))
            return fact.value.as.instance;
    }
}
