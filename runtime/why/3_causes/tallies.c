/* Explains a counter or a collection by the steps in which statements built it up. */
/* Cold: runs only for a rule that is broken. */
#include "why/3_causes/causes.h"

typedef struct xp_events {
    const xp_event **items;
    size_t count;
    int64_t slot;
} xp_events;

bool xp_is_step(const xp_event *setter, int64_t slot)
{
    return setter->term->kind != XP_TERM_ASSIGN ||
           (!setter->term->hidden && xp_has_term(setter->term, XP_TERM_VARIABLE, slot));
}

const xp_event *xp_start_of(xp_fact variable)
{
    const xp_event *setter = xp_setter_of(variable);
    while (setter && xp_is_step(setter, variable.term->number))
        setter = setter->setters[variable.term->number];
    return setter;
}

static int64_t amount_of(xp_value value)
{
    return value.kind == XP_INTEGER ? value.as.integer : value.count;
}

/* In order: all steps for a direction of 0, or else those that go up or down. */
static xp_events list_steps(xp_eval *eval, xp_fact variable, int direction)
{
    int64_t slot = variable.term->number;
    const xp_event *start = xp_start_of(variable);
    size_t room = 0;
    for (const xp_event *each = xp_setter_of(variable); each != start; each = each->setters[slot])
        room++;
    const xp_event **items =
        xp_steps(eval, (int64_t)room) ? xp_scratch(eval, room, sizeof *items) : NULL;
    if (!items)
        return (xp_events){0};
    size_t first = room;
    for (const xp_event *each = xp_setter_of(variable); each != start; each = each->setters[slot]) {
        int64_t before = amount_of(each->slots[slot]);
        int64_t after = amount_of(each->after[slot]);
        if (!direction || (after > before) - (after < before) == direction)
            items[--first] = each;
    }
    return (xp_events){items + first, room - first, slot};
}

static xp_cause explain_step(xp_speaker *speaker, const void *context, size_t index)
{
    const xp_event *step = ((const xp_events *)context)->items[index];
    /* `n := n + SIZEOF(QUERY(...))` */
    const xp_term *sum = step->term->first;
    for (const xp_term *part = sum ? sum->first : NULL; part; part = part->next)
        if (part->kind == XP_TERM_SIZE && sum->kind == XP_TERM_ADD)
            return xp_explain_emptiness(speaker, xp_fact_at(speaker->eval, part->first, step),
                                        true);
    return xp_explain_arrival(speaker, step, false);
}

xp_cause xp_explain_wrong_steps(xp_speaker *speaker, xp_fact variable, bool is_too_low)
{
    xp_events steps = list_steps(speaker->eval, variable, is_too_low ? -1 : 1);
    return xp_gather(speaker, explain_step, &steps, steps.count, NULL);
}

static xp_cause explain_idle_round(xp_speaker *speaker, const void *context, size_t index)
{
    const xp_events *rounds = context;
    return xp_explain_missed(speaker, rounds->items[index], (xp_goal){rounds->slot, XP_NO_LOGICAL});
}

xp_cause xp_explain_idle_rounds(xp_speaker *speaker, xp_fact variable)
{
    xp_eval *eval = speaker->eval;
    xp_goal goal = {variable.term->number, XP_NO_LOGICAL};
    const xp_event *loop = xp_start_of(variable);
    while (loop &&
           !(loop->term->kind == XP_TERM_REPEAT && xp_could_reach(eval, loop->term, loop, goal)))
        loop = loop->next;
    size_t room = 0;
    for (const xp_event *round = loop ? loop->first : NULL; round; round = round->next)
        room++;
    xp_events steps = list_steps(eval, variable, 0);
    xp_events idle = {xp_scratch(eval, room, sizeof *idle.items), 0, goal.slot};
    size_t next = 0;
    for (const xp_event *round = loop && idle.items ? loop->first : NULL; round;
         round = round->next) {
        size_t first = next;
        while (next < steps.count && xp_is_within(steps.items[next], round))
            next++;
        if (next == first)
            idle.items[idle.count++] = round;
    }
    return xp_gather(speaker, explain_idle_round, &idle, idle.count, NULL);
}

xp_cause xp_explain_standstill(xp_speaker *speaker, xp_fact variable)
{
    const xp_event *start = xp_start_of(variable);
    if (!start || start != xp_setter_of(variable))
        return (xp_cause){0};
    return xp_explain_unchanged(speaker, start, variable.at,
                                (xp_goal){variable.term->number, XP_NO_LOGICAL});
}
