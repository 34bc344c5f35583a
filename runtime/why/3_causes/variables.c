/* Explains a flag, a counter or a collection by the assignments that ran, or did not. */
/* Cold: runs only for a rule that is broken. */
#include "why/3_causes/causes.h"

typedef struct xp_events {
    const xp_event **items;
    size_t count;
    xp_goal goal;
} xp_events;

/* Why nothing after a variable's setter, and before its use, reached the goal. */
static xp_cause explain_unchanged(xp_speaker *speaker, const xp_event *setter, const xp_event *use,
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

static bool is_within(const xp_event *event, const xp_event *outer)
{
    while (event && event != outer)
        event = event->within;
    return event != NULL;
}

/* The assignments to a variable by loops that are over, in order, since it last had the goal's
 * value. `*before` is the assignment before them. */
static xp_events list_setters(xp_eval *eval, xp_fact variable, xp_goal goal,
                              const xp_event **before)
{
    xp_events setters = {.goal = goal};
    const xp_event *each = xp_setter_of(variable);
    for (; each && xp_loop_round(each) && !is_within(variable.at, xp_loop_round(each)) &&
           (goal.wanted == XP_NO_LOGICAL || xp_logical_of(each->result) != goal.wanted) &&
           each->term->kind == XP_TERM_ASSIGN;
         each = each->setters[goal.slot])
        setters.count++;
    *before = each;
    setters.items = xp_steps(eval, (int64_t)setters.count)
                        ? xp_scratch(eval, setters.count, sizeof *setters.items)
                        : NULL;
    setters.count = setters.items ? setters.count : 0;
    each = xp_setter_of(variable);
    for (size_t i = setters.count; i--; each = each->setters[goal.slot])
        setters.items[i] = each;
    return setters;
}

static xp_cause explain_setter(xp_speaker *speaker, const void *context, size_t index)
{
    const xp_events *setters = context;
    const xp_event *setter = setters->items[index];
    if (setters->goal.wanted == XP_NO_LOGICAL)
        return xp_explain_arrival(speaker, setter, false);
    /* A round that left the flag UNKNOWN did not make it FALSE. */
    if (xp_logical_of(setter->result) != xp_logical_of(setters->items[setters->count - 1]->result))
        return (xp_cause){0};
    return xp_explain_event(speaker, setter, setters->goal.wanted == XP_TRUE);
}

xp_cause xp_explain_flag(xp_speaker *speaker, xp_fact flag, bool wanted)
{
    const xp_event *setter = xp_setter_of(flag);
    if (!setter || setter->term->kind != XP_TERM_ASSIGN) {
        xp_fact given = xp_step_back(speaker->eval, flag);
        return given.term ? xp_explain(speaker, given, wanted) : (xp_cause){0};
    }
    xp_goal goal = {flag.term->number, xp_bool(wanted)};
    xp_events setters = list_setters(speaker->eval, flag, goal, &setter);
    bool is_carried =
        setters.count && xp_has_term(setters.items[0]->term, XP_TERM_VARIABLE, goal.slot);
    if (setters.count && (!is_carried || !setter || !xp_is_as_wanted(setter->result, !wanted)))
        return xp_gather(speaker, explain_setter, &setters, setters.count, NULL);
    if (!setter || setter->term->kind != XP_TERM_ASSIGN)
        return (xp_cause){0};
    xp_cause cause = xp_explain_event(speaker, setter, wanted);
    bool is_default =
        xp_is_constant(setter->term) && (!setter->within || is_within(flag.at, setter->within));
    xp_cause missed =
        is_default ? explain_unchanged(speaker, setter, flag.at, goal) : (xp_cause){0};
    return missed.count ? missed : cause;
}

xp_cause xp_explain_growth(xp_speaker *speaker, xp_fact variable)
{
    const xp_event *start = NULL;
    xp_events setters = list_setters(speaker->eval, variable,
                                     (xp_goal){variable.term->number, XP_NO_LOGICAL}, &start);
    return xp_gather(speaker, explain_setter, &setters, setters.count, NULL);
}

static xp_cause explain_idle_round(xp_speaker *speaker, const void *context, size_t index)
{
    const xp_events *rounds = context;
    return xp_explain_missed(speaker, rounds->items[index], rounds->goal);
}

xp_cause xp_explain_lack(xp_speaker *speaker, xp_fact variable, bool blames)
{
    xp_goal goal = {variable.term->number, XP_NO_LOGICAL};
    const xp_event *start = NULL;
    xp_events setters = list_setters(speaker->eval, variable, goal, &start);
    if (!start || !blames)
        return start && !setters.count ? explain_unchanged(speaker, start, variable.at, goal)
                                       : (xp_cause){0};
    const xp_event *loop = start->next;
    while (loop && !(loop->term->kind == XP_TERM_REPEAT &&
                     xp_could_reach(speaker->eval, loop->term, loop, goal)))
        loop = loop->next;
    xp_events idle = {.goal = goal};
    for (const xp_event *round = loop ? loop->first : NULL; round; round = round->next)
        idle.count++;
    idle.items = xp_scratch(speaker->eval, idle.count, sizeof *idle.items);
    idle.count = 0;
    size_t next = 0;
    for (const xp_event *round = loop && idle.items ? loop->first : NULL; round;
         round = round->next) {
        size_t first = next;
        while (next < setters.count && is_within(setters.items[next], round))
            next++;
        if (next == first)
            idle.items[idle.count++] = round;
    }
    return xp_gather(speaker, explain_idle_round, &idle, idle.count, NULL);
}
