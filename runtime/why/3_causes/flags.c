/* Explains a logical variable by the assignments that ran, or did not. */
/* Cold: runs only for a rule that is broken. */
#include "why/3_causes/causes.h"

typedef struct xp_turns {
    const xp_event **setters;
    size_t count;
    xp_fact flag;
    bool wanted;
} xp_turns;

/* Lists the assignments by loops that are over, since the flag last was as wanted. Returns the one
 * before them. */
static const xp_event *list_turns(xp_eval *eval, xp_turns *turns)
{
    int64_t slot = turns->flag.term->number;
    const xp_event *before = xp_setter_of(turns->flag);
    size_t count = 0;
    for (;
         before && xp_loop_round(before) && !xp_is_within(turns->flag.at, xp_loop_round(before)) &&
         !xp_is_as_wanted(before->after[slot], turns->wanted);
         before = before->setters[slot])
        count++;
    turns->setters =
        xp_steps(eval, (int64_t)count) ? xp_scratch(eval, count, sizeof *turns->setters) : NULL;
    turns->count = turns->setters ? count : 0;
    const xp_event *each = xp_setter_of(turns->flag);
    for (size_t i = turns->count; i--; each = each->setters[slot])
        turns->setters[i] = each;
    return before;
}

/* Goes on with the procedure's own name for the flag. */
static xp_cause explain_in_procedure(xp_speaker *speaker, const xp_event *call, int64_t slot,
                                     bool wanted)
{
    xp_term *parameter = xp_scratch(speaker->eval, 1, sizeof *parameter);
    const xp_frame *inside =
        xp_replay_inside(speaker->eval, (xp_fact){call->term, call, XP_NO_VALUE});
    int64_t position = 1;
    const xp_term *argument = call->term->first;
    for (; argument && (argument->kind != XP_TERM_VARIABLE || argument->number != slot); position++)
        argument = argument->next;
    if (!parameter || !inside || !argument)
        return (xp_cause){0};
    *parameter = *argument;
    parameter->number = position;
    xp_cause cause =
        xp_explain(speaker, xp_fact_at(speaker->eval, parameter, inside->last), wanted);
    if (cause.count)
        xp_blame_round(speaker, &cause, call);
    return cause;
}

static xp_cause explain_setter(xp_speaker *speaker, const xp_event *setter, int64_t slot,
                               bool wanted)
{
    if (setter->term->kind == XP_TERM_PERFORM)
        return explain_in_procedure(speaker, setter, slot, wanted);
    return setter->term->kind == XP_TERM_ASSIGN ? xp_explain_event(speaker, setter, wanted)
                                                : (xp_cause){0};
}

static xp_cause explain_turn(xp_speaker *speaker, const void *context, size_t index)
{
    const xp_turns *turns = context;
    const xp_event *setter = turns->setters[index];
    int64_t slot = turns->flag.term->number;
    /* A round that left the flag UNKNOWN did not make it FALSE. */
    if (xp_logical_of(setter->after[slot]) != xp_logical_of(turns->flag.value))
        return (xp_cause){0};
    return explain_setter(speaker, setter, slot, turns->wanted);
}

xp_cause xp_explain_flag(xp_speaker *speaker, xp_fact flag, bool wanted)
{
    if (!xp_setter_of(flag)) {
        xp_fact given = xp_step_back(speaker->eval, flag);
        return given.term ? xp_explain(speaker, given, wanted) : (xp_cause){0};
    }
    int64_t slot = flag.term->number;
    xp_turns turns = {.flag = flag, .wanted = wanted};
    const xp_event *setter = list_turns(speaker->eval, &turns);
    /* `found := found OR ...` is a search, in which no round is at fault. */
    bool is_search = turns.count && xp_is_step(turns.setters[0], slot) && setter &&
                     xp_is_as_wanted(setter->after[slot], !wanted);
    if (turns.count && !is_search)
        return xp_gather(speaker, explain_turn, &turns, turns.count, NULL);
    if (!setter)
        return (xp_cause){0};
    bool is_default =
        xp_is_constant(setter->term) && (!setter->within || xp_is_within(flag.at, setter->within));
    xp_cause missed = is_default ? xp_explain_unchanged(speaker, setter, flag.at,
                                                        (xp_goal){slot, xp_bool(wanted)})
                                 : (xp_cause){0};
    return missed.count ? missed : explain_setter(speaker, setter, slot, wanted);
}
