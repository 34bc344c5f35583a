/* Goes down through the logical operators, and into calls, to the tests that decided. */
/* Cold: runs only for a rule that is broken. */
#include "why/3_causes/causes.h"

/* The `ok` of `ok := ok AND ...` in a loop, whose earlier rounds are explained on their own. */
static bool is_carried(const xp_term *operand, const xp_event *at)
{
    return operand->kind == XP_TERM_VARIABLE && at->term->kind == XP_TERM_ASSIGN &&
           operand->number == at->term->number && xp_loop_round(at);
}

static xp_fact without_nots(xp_eval *eval, xp_fact fact)
{
    while (fact.term->kind == XP_TERM_NOT)
        fact = xp_operand(eval, fact, 0);
    return fact;
}

/* Of the operands from `term` on, when each would have been enough. */
static xp_cause explain_all(xp_speaker *speaker, xp_fact chain, const xp_term *term, bool wanted)
{
    if (!term || speaker->eval->stopped)
        return (xp_cause){0};
    xp_fact operand = xp_fact_at(speaker->eval, term, chain.at);
    xp_cause later = explain_all(speaker, chain, term->next, wanted);
    if (is_carried(term, chain.at))
        return later;
    /* A call that holds, in front of a test that fails, only says that the test applies. */
    xp_fact call = without_nots(speaker->eval, operand);
    if (later.weight < XP_MISMATCH || call.term->kind != XP_TERM_CALL ||
        !xp_is_as_wanted(call.value, true))
        return xp_join_causes(speaker, xp_explain(speaker, operand, wanted), later);
    xp_clause holds = {
        .subject = xp_say_name(speaker, call), .found = "holds", .weight = XP_CONDITION};
    return xp_join_causes(speaker, xp_cause_from(speaker, chain.at, holds), later);
}

static xp_cause explain_chain(xp_speaker *speaker, xp_fact chain, bool wanted)
{
    if ((chain.term->kind == XP_TERM_AND) != wanted)
        return explain_all(speaker, chain, chain.term->first, wanted);
    bool is_definite = xp_is_as_wanted(chain.value, !wanted);
    xp_cause cause = {0};
    for (const xp_term *term = chain.term->first; term && !cause.count; term = term->next) {
        xp_fact operand = xp_fact_at(speaker->eval, term, chain.at);
        if (!is_carried(term, chain.at) &&
            (!is_definite || xp_is_as_wanted(operand.value, !wanted)))
            cause = xp_explain(speaker, operand, wanted);
    }
    return cause;
}

/* Joins why each operand of `a XOR b XOR c` that has this value has it. */
static xp_cause explain_alternatives(xp_speaker *speaker, xp_fact fact, bool value)
{
    if (fact.term->kind == XP_TERM_XOR) {
        xp_cause first = explain_alternatives(speaker, xp_operand(speaker->eval, fact, 0), value);
        return xp_join_equals(
            speaker, first,
            explain_alternatives(speaker, xp_operand(speaker->eval, fact, 1), value));
    }
    xp_cause cause = xp_explain(speaker, fact, !value);
    if (!value || cause.weight < XP_MISMATCH)
        return cause;
    /* Its words would ask for a change to this operand, though a change to any other would do. */
    return xp_cause_from(speaker, fact.at,
                         (xp_clause){.found = xp_say_name(speaker, fact), .weight = XP_CONDITION});
}

static xp_cause explain_xor(xp_speaker *speaker, xp_fact fact, bool wanted)
{
    xp_cause held = explain_alternatives(speaker, fact, true);
    if (wanted && held.count)
        return xp_lead_cause(speaker, "only one of these may hold: ", held);
    xp_cause failed = explain_alternatives(speaker, fact, false);
    return wanted ? xp_lead_cause(speaker, "one of these must change: ", failed)
                  : xp_join_causes(speaker, held, failed);
}

/* The insides of a comparison within a tolerance say less than the numbers that it was given. */
static xp_cause explain_by_numbers(xp_speaker *speaker, xp_fact call)
{
    const char *numbers = "";
    size_t index = 0;
    for (const xp_term *term = call.term->first; term; term = term->next) {
        xp_fact number = xp_fact_at(speaker->eval, term, call.at);
        if (number.value.kind != XP_REAL && number.value.kind != XP_UNSET)
            return (xp_cause){0};
        numbers =
            xp_say_next(speaker, numbers,
                        xp_say_with_name(speaker, number, xp_say_value(speaker, number.value)),
                        index++, call.term->count, "and");
    }
    xp_clause clause = {
        .subject = speaker->eval->schema->outlines->functions[call.term->number].name,
        .found = xp_say(speaker, "is %s for %s", xp_say_value(speaker, call.value), numbers),
        .weight = XP_MISMATCH};
    return xp_cause_from(speaker, call.at, clause);
}

static xp_cause explain_inside(xp_speaker *speaker, xp_fact fact, bool wanted)
{
    bool is_call = fact.term->kind == XP_TERM_CALL;
    /* It has two numbers and a tolerance, and serves a function that the rule calls. */
    xp_cause cause = is_call && fact.at->frame->depth && fact.term->count == 3
                         ? explain_by_numbers(speaker, fact)
                         : (xp_cause){0};
    if (cause.count)
        return cause;
    const xp_frame *inside = xp_replay_inside(speaker->eval, fact);
    if (!xp_has_result(inside))
        return cause;
    cause = xp_explain_event(speaker, inside->last, wanted);
    if (is_call || !cause.count || cause.weight == XP_INTRICATE) {
        cause.weight = XP_INTRICATE;
        return cause;
    }
    xp_clause derived = {.subject = xp_say_name(speaker, fact),
                         .found = xp_say(speaker, "is %s", xp_say_value(speaker, fact.value)),
                         .tail = xp_say(speaker, ", as %s", xp_say_cause(speaker, cause)),
                         .weight = XP_CONDITION};
    xp_culprits culprits = cause.culprits;
    cause = xp_cause_from(speaker, fact.at, derived);
    cause.culprits = culprits;
    return cause;
}

xp_cause xp_explain(xp_speaker *speaker, xp_fact fact, bool wanted)
{
    if (xp_is_as_wanted(fact.value, wanted) || speaker->eval->stopped)
        return (xp_cause){0};
    xp_cause cause;
    switch (fact.term->kind) {
    case XP_TERM_NOT:
        return xp_explain(speaker, xp_operand(speaker->eval, fact, 0), !wanted);
    case XP_TERM_AND:
    case XP_TERM_OR:
        return explain_chain(speaker, fact, wanted);
    case XP_TERM_XOR:
        return explain_xor(speaker, fact, wanted);
    case XP_TERM_CALL:
    case XP_TERM_ATTRIBUTE:
        cause = explain_inside(speaker, fact, wanted);
        break;
    case XP_TERM_VARIABLE:
    case XP_TERM_NVL:
        cause = xp_explain_flag(speaker, fact, wanted);
        break;
    default:
        cause = xp_explain_test(speaker, fact, wanted);
    }
    if (cause.count)
        return cause;
    cause = xp_state_fact(speaker, fact, wanted ? "TRUE" : "FALSE", XP_MISMATCH);
    /* The fault may lie anywhere below a call that was not entered. */
    if (fact.term->kind == XP_TERM_CALL && fact.at->frame->depth)
        cause.culprits = (xp_culprits){0};
    return cause;
}

xp_cause xp_explain_event(xp_speaker *speaker, const xp_event *event, bool wanted)
{
    if (xp_is_constant(event->term->first) && event->term->kind != XP_TERM_IF)
        return xp_explain_arrival(speaker, event, wanted);
    xp_cause cause = xp_explain(speaker, xp_fact_of(event), wanted);
    if (!cause.count)
        return cause;
    /* A flag's own assignment knows its round better than a later test of the flag does. */
    bool is_earlier = cause.at->frame == event->frame && cause.at->order < event->order;
    if (!is_earlier || !cause.culprits.are_singled_out)
        xp_blame_round(speaker, &cause, event);
    return event->term->kind == XP_TERM_RETURN ? xp_add_circumstances(speaker, cause, event->within)
                                               : cause;
}
