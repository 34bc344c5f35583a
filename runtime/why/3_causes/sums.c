/* What a number in a rule is the count of. */
/* Cold: runs only for a rule that is broken. */
#include "why/3_causes/sums.h"

/* `n + 1` or `n + SIZEOF(...)`, but not `sum + weight`. */
static bool counts_on(const xp_term *value, int64_t slot)
{
    if (!value || (value->kind != XP_TERM_ADD && value->kind != XP_TERM_SUBTRACT))
        return false;
    for (const xp_term *part = value->first; part; part = part->next)
        if (part->kind != XP_TERM_INTEGER && part->kind != XP_TERM_SIZE &&
            !(part->kind == XP_TERM_VARIABLE && part->number == slot))
            return false;
    return true;
}

/* A variable that statements count up or down, or add elements to, or could have. */
static bool is_counter(xp_fact fact)
{
    const xp_event *setter = xp_setter_of(fact);
    if (!setter || !xp_is_step(setter, fact.term->number))
        return setter && xp_is_constant(setter->term) &&
               (xp_is_aggregate(fact.value) || !setter->within ||
                xp_is_within(fact.at, setter->within));
    if (xp_is_aggregate(fact.value))
        return xp_loop_round(setter) || setter->term->kind != XP_TERM_ASSIGN;
    return counts_on(setter->term->first, fact.term->number);
}

xp_fact xp_handed_on_from(xp_eval *eval, xp_fact fact)
{
    while (!is_counter(fact) && !eval->stopped) {
        xp_fact earlier = xp_step_back(eval, fact);
        const xp_frame *inside = earlier.term ? NULL : xp_replay_inside(eval, fact);
        if (xp_has_result(inside))
            earlier = xp_fact_of(inside->last);
        if (!earlier.term)
            break;
        fact = earlier;
    }
    return fact;
}

bool xp_find_addends(xp_eval *eval, xp_fact number, xp_sum *sum)
{
    xp_fact origin = xp_handed_on_from(eval, number);
    if (eval->stopped || sum->count == XP_MAX_ADDENDS)
        return false;
    if (origin.term->kind == XP_TERM_ADD && !xp_loop_round(origin.at))
        return xp_find_addends(eval, xp_operand(eval, origin, 0), sum) &&
               xp_find_addends(eval, xp_operand(eval, origin, 1), sum);
    if (origin.term->kind != XP_TERM_SIZE) {
        sum->addends[sum->count++] = origin;
        return is_counter(origin);
    }
    xp_fact aggregate = sum->addends[sum->count++] = xp_operand(eval, origin, 0);
    /* A derived `Dim` says more than the size of the list that it comes from. */
    return origin.at->frame->depth <= number.at->frame->depth ||
           xp_source_of(eval, aggregate).term->kind != XP_TERM_ATTRIBUTE;
}

/* A function such as `bag_to_set`, which has changed nothing. */
static bool only_converts(xp_eval *eval, xp_fact call)
{
    if (call.term->kind != XP_TERM_CALL || call.term->count != 1)
        return false;
    xp_value given = xp_operand(eval, call, 0).value;
    return xp_is_aggregate(given) && given.kind != call.value.kind &&
           given.count == call.value.count && xp_ref_at(given, 0) == xp_ref_at(call.value, 0);
}

xp_fact xp_searched_by(xp_eval *eval, xp_fact aggregate)
{
    for (;;) {
        xp_fact source = xp_source_of(eval, aggregate);
        if (eval->stopped || (source.term->kind != XP_TERM_QUERY && !only_converts(eval, source)))
            return aggregate;
        aggregate = xp_operand(eval, source, 0);
    }
}

xp_clause xp_describe_size(const xp_speaker *speaker, xp_fact aggregate, int64_t count,
                           const char *adjective, xp_culprits *culprits)
{
    xp_fact named = xp_searched_by(speaker->eval, aggregate);
    xp_fact source = xp_source_of(speaker->eval, named);
    xp_term_kind kind = source.term->kind;
    bool of_users = kind == XP_TERM_USERS || kind == XP_TERM_USED_IN;
    const char *noun = kind == XP_TERM_POPULATION ? "instance" : of_users ? "user" : "element";
    xp_clause clause = {.found =
                            xp_say_count(speaker, count, xp_say(speaker, "%s%s", adjective, noun))};
    if (kind == XP_TERM_POPULATION) {
        clause.found = xp_say(speaker, "%s of %s", clause.found,
                              xp_type_name(speaker->eval->schema, source.term->ids[0]));
        return clause;
    }
    named = of_users ? xp_operand(speaker->eval, source, 0) : named;
    clause.subject = xp_say_name(speaker, named);
    xp_blame(speaker, culprits,
             of_users ? named.value : xp_ref(xp_holder_of(speaker->eval, named)));
    return clause;
}
