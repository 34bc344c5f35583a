/* Explains why a statement ran or did not, by the branches and loops around it. */
/* Cold: runs only for a rule that is broken. */
#include "why/3_causes/causes.h"

enum { XP_ROUNDS_TOLD = 3 };

bool xp_could_reach(xp_eval *eval, const xp_term *term, const xp_event *at, xp_goal goal)
{
    bool sets = term->kind == XP_TERM_ASSIGN || term->kind == XP_TERM_CHANGE;
    if (goal.slot == XP_GOAL_JUMP && (term->kind == XP_TERM_REPEAT || !term->first))
        return term->kind == XP_TERM_SKIP || term->kind == XP_TERM_ESCAPE;
    if (goal.slot == XP_GOAL_RETURN ? term->kind == XP_TERM_RETURN
                                    : sets && term->number == goal.slot)
        return goal.wanted == XP_NO_LOGICAL || !term->first || !xp_is_constant(term->first) ||
               xp_logical_of(xp_fact_at(eval, term->first, at).value) == goal.wanted;
    for (term = term->first; term && xp_step(eval); term = term->next)
        if (xp_could_reach(eval, term, at, goal))
            return true;
    return false;
}

static bool took_then(const xp_event *choice)
{
    return choice->term->kind == XP_TERM_IF && xp_is_as_wanted(choice->value, true);
}

/* Why an IF or a CASE went as it did. */
static xp_cause explain_choice(xp_speaker *speaker, const xp_event *choice)
{
    if (choice->term->kind == XP_TERM_IF)
        return xp_explain_event(speaker, choice, !took_then(choice));
    xp_cause cause = xp_state_fact(speaker, xp_fact_of(choice), NULL, XP_CONDITION);
    cause.at = choice->first ? choice->first : choice;
    xp_blame_round(speaker, &cause, choice);
    return cause;
}

xp_cause xp_explain_all_missed(xp_speaker *speaker, const xp_event *first, size_t after,
                               size_t before, xp_goal goal)
{
    xp_cause cause = {0};
    for (; first && first->order < before; first = first->next)
        if (first->order > after && xp_could_reach(speaker->eval, first->term, first, goal))
            cause = xp_join_causes(speaker, cause, xp_explain_missed(speaker, first, goal));
    return cause;
}

/* A search that finds nothing is no fault of the elements that it tried. */
static xp_cause explain_search(xp_speaker *speaker, const xp_event *loop, xp_goal goal)
{
    const xp_term *from = xp_part(loop->term, 3);
    if (!loop->first && from) {
        xp_fact last = xp_fact_at(speaker->eval, from->next, loop);
        xp_fact start = xp_fact_at(speaker->eval, from, loop);
        xp_cause cause = xp_explain_count(speaker, last, XP_GE, start);
        return cause.count ? cause : xp_state_fact(speaker, last, NULL, XP_MISMATCH);
    }
    int64_t rounds = 0;
    for (const xp_event *round = loop->first; round; round = round->next)
        rounds++;
    xp_cause cause = {0};
    const xp_event *round = loop->first;
    while (round && (!cause.count || (rounds <= XP_ROUNDS_TOLD && cause.weight < XP_INTRICATE))) {
        cause = xp_join_causes(speaker, cause, xp_explain_missed(speaker, round, goal));
        round = round->next;
    }
    cause.culprits = (xp_culprits){0};
    if (!round)
        return cause;
    return xp_lead_cause(
        speaker, xp_say(speaker, "none of %lld tries succeeds; the first: ", (long long)rounds),
        cause);
}

xp_cause xp_explain_missed(xp_speaker *speaker, const xp_event *event, xp_goal goal)
{
    xp_term_kind kind = event->term->kind;
    if (kind == XP_TERM_REPEAT)
        return explain_search(speaker, event, goal);
    if (kind == XP_TERM_ASSIGN && goal.wanted != XP_NO_LOGICAL)
        return xp_explain_event(speaker, event, goal.wanted == XP_TRUE);
    xp_cause cause = xp_explain_all_missed(speaker, event->first, 0, SIZE_MAX, goal);
    if (cause.count)
        return cause;
    if (xp_is_choice(event))
        return explain_choice(speaker, event);
    const xp_event *last = event;
    while (last->first)
        for (last = last->first; last->next;)
            last = last->next;
    bool has_jumped = last->term->kind == XP_TERM_SKIP || last->term->kind == XP_TERM_ESCAPE;
    return has_jumped && last != event ? xp_explain_arrival(speaker, last, false) : cause;
}

xp_cause xp_explain_unchanged(xp_speaker *speaker, const xp_event *setter, const xp_event *use,
                              xp_goal goal)
{
    xp_cause cause = {0};
    for (; use; use = use->within)
        if (!xp_is_round(use))
            cause = xp_join_causes(speaker,
                                   xp_explain_all_missed(speaker, xp_first_beside(use),
                                                         setter->order, use->order, goal),
                                   cause);
    return cause;
}

xp_cause xp_add_circumstances(xp_speaker *speaker, xp_cause cause, const xp_event *around)
{
    for (; around && !speaker->muted; around = around->within) {
        xp_cause condition = took_then(around) ? explain_choice(speaker, around) : (xp_cause){0};
        const xp_term *test = around->term->first;
        bool is_telling =
            condition.count &&
            (condition.weight == XP_CONDITION ||
             (test->kind == XP_TERM_EXISTS && test->first->kind == XP_TERM_ATTRIBUTE));
        if (is_telling && condition.weight <= cause.weight)
            cause = xp_join_causes(speaker, condition, cause);
    }
    return cause;
}

xp_cause xp_explain_arrival(xp_speaker *speaker, const xp_event *event, bool wanted)
{
    for (const xp_event *step = event; step; step = step->within) {
        const xp_event *around = step->within;
        const xp_event *first = xp_first_beside(step);
        xp_cause cause = {0};
        if (event->term->kind == XP_TERM_RETURN && !xp_is_round(step))
            cause = xp_explain_all_missed(speaker, first, 0, step->order,
                                          (xp_goal){XP_GOAL_RETURN, xp_bool(wanted)});
        if (!cause.count && around && xp_is_round(around))
            cause = xp_explain_all_missed(speaker, first, 0, step->order,
                                          (xp_goal){XP_GOAL_JUMP, XP_NO_LOGICAL});
        if (cause.count) {
            if (!cause.culprits.are_singled_out)
                xp_blame_round(speaker, &cause, xp_is_choice(around) ? around : event);
            return xp_add_circumstances(speaker, cause, around);
        }
        if (xp_is_choice(around))
            return xp_add_circumstances(speaker, explain_choice(speaker, around), around->within);
    }
    return (xp_cause){0};
}
