/* Picks the instances that are at fault. */
/* Cold: runs only for a rule that is broken. */
#include "why/3_causes/causes.h"

enum { XP_STEPS_FOR_WORDS = 100000, XP_VARIABLES_FOLLOWED = 3 };

void xp_blame(const xp_speaker *speaker, xp_culprits *culprits, xp_value value)
{
    const xp_instance *instance = xp_model_instance(value);
    if (!instance || instance == speaker->self)
        return;
    xp_culprit *culprit = xp_arena_take(&speaker->eval->lasting, sizeof *culprit);
    if (!culprit) {
        xp_stop_eval(speaker->eval, XP_STOPPED_MEMORY);
        return;
    }
    *culprit = (xp_culprit){instance, NULL};
    xp_add_culprits(culprits, (xp_culprits){culprit, culprit, false});
}

void xp_add_culprits(xp_culprits *culprits, xp_culprits more)
{
    if (!more.first)
        return;
    *(culprits->first ? &culprits->last->next : &culprits->first) = more.first;
    culprits->last = more.last;
    culprits->are_singled_out |= more.are_singled_out;
}

/* Blames each `list[i]` that the term reads, itself or through the loop's variables. */
static void blame_elements(const xp_speaker *speaker, xp_culprits *culprits, const xp_term *term,
                           const xp_event *at, unsigned followed)
{
    if (term->kind == XP_TERM_INDEX) {
        xp_fact element = xp_fact_at(speaker->eval, term, at);
        /* The 1 of `edges[i].ends[1]` picks a part of an element, not an element. */
        bool is_part = xp_is_constant(term->first->next) && term->first->kind != XP_TERM_VARIABLE &&
                       term->first->kind != XP_TERM_POPULATION;
        if (xp_model_instance(element.value) && !is_part) {
            xp_blame(speaker, culprits, element.value);
            return;
        }
    }
    const xp_event *setter = xp_setter_of((xp_fact){.term = term, .at = at});
    if (setter && xp_loop_round(setter) && followed < XP_VARIABLES_FOLLOWED &&
        !xp_is_step(setter, term->number))
        blame_elements(speaker, culprits, setter->term->first, setter, followed + 1);
    for (const xp_term *part = term->first; part; part = part->next) {
        blame_elements(speaker, culprits, part, at, followed);
        if (term->kind == XP_TERM_QUERY)
            break;
    }
}

/* The first `list[counter]` in the term, or NULL. */
static const xp_term *element_at_counter(const xp_term *term, int64_t counter)
{
    const xp_term *index = term->kind == XP_TERM_INDEX ? term->first->next : NULL;
    if (index && counter && index->kind == XP_TERM_VARIABLE && index->number == counter)
        return term;
    const xp_term *found = NULL;
    for (term = term->first; term && !found; term = term->next)
        found = element_at_counter(term, counter);
    return found;
}

/* Whether a QUERY inside the term tries its elements against the one in the slot. */
static bool pairs_with(const xp_term *term, int64_t slot)
{
    if (term->kind == XP_TERM_QUERY && xp_has_term(term->first->next, XP_TERM_VARIABLE, slot))
        return true;
    for (term = term->first; term; term = term->next)
        if (pairs_with(term, slot))
            return true;
    return false;
}

/* Two elements that one round of a loop compares. */
static xp_cause name_pair(const xp_speaker *speaker, xp_cause cause, xp_culprits elements)
{
    const xp_instance *one = elements.first->instance;
    const xp_instance *other = NULL;
    for (const xp_culprit *each = elements.first; each; each = each->next) {
        if (each->instance != one && other && each->instance != other)
            return cause;
        other = each->instance == one ? other : each->instance;
    }
    if (!other || !cause.count || cause.clauses[cause.count - 1].weight != XP_MISMATCH)
        return cause;
    const char *text = xp_say_cause(speaker, cause);
    const char *names[] = {xp_say_value(speaker, xp_ref(one)),
                           xp_say_value(speaker, xp_ref(other))};
    if (!strstr(text, names[0]) || !strstr(text, names[1]))
        return cause;
    bool is_in_order = one->index < other->index;
    return xp_lead_cause(
        speaker,
        xp_say(speaker, "%s and %s do not agree: ", names[!is_in_order], names[is_in_order]),
        cause);
}

void xp_blame_round(const xp_speaker *speaker, xp_cause *cause, const xp_event *event)
{
    xp_culprits elements = {0};
    bool is_query = event->term->kind == XP_TERM_QUERY;
    if (is_query)
        xp_blame(speaker, &elements, event->value);
    const xp_event *round = is_query ? NULL : xp_loop_round(event);
    if (round && event->term->first)
        blame_elements(speaker, &elements,
                       event->term->kind == XP_TERM_PERFORM ? event->term : event->term->first,
                       event, 0);
    /* A test of a flag names no element, but some other statement of the round does. */
    const xp_term *element = round && !elements.first && !cause->culprits.are_singled_out
                                 ? element_at_counter(round->term, round->within->term->number)
                                 : NULL;
    if (element)
        xp_blame(speaker, &elements, xp_fact_at(speaker->eval, element, event).value);
    if (!elements.first)
        return;
    /* A global rule has no instance of its own, so those that it goes through stand for one. */
    bool is_outermost = !speaker->self && !event->frame->depth &&
                        (!is_query || event->within->term->kind != XP_TERM_QUERY);
    if (!cause->culprits.are_singled_out) {
        *cause = name_pair(speaker, *cause, elements);
        cause->culprits = elements;
    } else if (is_outermost ||
               (is_query && pairs_with(event->term->first->next, event->term->number)))
        xp_add_culprits(&cause->culprits, elements);
    cause->culprits.are_singled_out = true;
}

xp_cause xp_gather(xp_speaker *speaker, xp_spoiler *explain, const void *context, size_t count,
                   size_t *reached)
{
    xp_eval *eval = speaker->eval;
    xp_cause cause = {0};
    size_t done = 0;
    while (done < count && !cause.count && !eval->stopped)
        cause = explain(speaker, context, done++);
    if (eval->stopped)
        return cause;

    /* What has been found is still to be said, whatever becomes of the rest. */
    bool was_muted = speaker->muted;
    int64_t reserve = was_muted ? 0 : eval->steps / 8;
    reserve = reserve < XP_STEPS_FOR_WORDS ? reserve : XP_STEPS_FOR_WORDS;
    eval->steps -= reserve;
    speaker->muted = true;
    for (; done < count; done++) {
        xp_scope scope = xp_open_scope(eval);
        xp_culprits more = explain(speaker, context, done).culprits;
        xp_close_scope(eval, &scope);
        if (eval->stopped)
            break;
        xp_add_culprits(&cause.culprits, more);
    }
    speaker->muted = was_muted;
    if (!was_muted)
        xp_resume_eval(eval, (eval->stopped ? 0 : eval->steps) + reserve);
    if (reached)
        *reached = done;
    return cause;
}
