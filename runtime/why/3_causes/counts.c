/* Explains a count that is too high or too low, by the elements that are or are not in it. */
/* Cold: runs only for a rule that is broken. */
#include "eval/values/aggregates.h"
#include "why/3_causes/sums.h"

/* A count that is not as wanted. */
typedef struct xp_miscount {
    xp_sum sum;
    int64_t found;
    xp_relation relation;
    int64_t limit;
    bool is_limit_fixed;
    const char *demand; /* "where at least 1 is wanted" */
} xp_miscount;

/* "Items has 3 elements" */
static xp_clause state_size(const xp_speaker *speaker, xp_fact aggregate, int64_t count,
                            xp_culprits *culprits)
{
    xp_fact source = xp_source_of(speaker->eval, aggregate);
    bool is_plain = source.term->kind != XP_TERM_QUERY;
    bool is_picked = !is_plain && xp_operand(speaker->eval, source, 0).value.count;
    xp_clause clause =
        xp_describe_size(speaker, aggregate, count, is_picked ? "matching " : "", culprits);
    clause.subject = clause.subject ? clause.subject : "the model";
    clause.found = xp_say(speaker, "has %s", clause.found);
    clause.weight = is_plain ? XP_MISMATCH : XP_INTRICATE;
    return clause;
}

/* "where at least 1 is wanted" */
static const char *say_wanted_count(const xp_speaker *speaker, xp_relation wanted, xp_fact bound)
{
    int64_t count = bound.value.as.integer;
    if (wanted == XP_GT || (wanted == XP_NE && count == 0)) {
        wanted = XP_GE;
        count += count < INT64_MAX;
    }
    const char *number = xp_say_bound(speaker, wanted, xp_say_value(speaker, xp_integer(count)));
    if (!xp_is_constant(xp_source_of(speaker->eval, bound).term))
        return xp_say(speaker, "where %s %s wanted (%s)", number, count == 1 ? "is" : "are",
                      xp_say_name(speaker, bound));
    return xp_say(speaker, "where %s %s wanted", number, count == 1 ? "is" : "are");
}

/* That of its QUERY, unless a caller made that. */
static const xp_event *place_of_count(xp_eval *eval, xp_fact aggregate)
{
    const xp_event *made = xp_source_of(eval, aggregate).at;
    return made->frame == aggregate.at->frame ? made : aggregate.at;
}

static bool wants_none(const xp_miscount *count)
{
    return count->relation == XP_LT ? count->limit == 1 : count->limit == 0;
}

/* ": #3 and #4, each being one that is a girder" */
static const char *say_surplus(const xp_speaker *speaker, xp_fact source, xp_value named)
{
    const char *kind = source.term->kind == XP_TERM_QUERY ? xp_say_wanted(speaker, source) : "";
    if (*kind)
        kind = xp_say(speaker, ", %sbeing %s", source.value.count == 1 ? "" : "each ", kind);
    return xp_say(speaker, "%s%s%s", named.count ? ": " : "", xp_say_elements(speaker, named),
                  kind);
}

static xp_cause state_excess(xp_speaker *speaker, const xp_miscount *count, xp_fact aggregate,
                             xp_value elements)
{
    xp_culprits culprits = {0};
    xp_fact source = xp_source_of(speaker->eval, aggregate);
    xp_clause clause = state_size(speaker, aggregate, elements.count, &culprits);
    /* Where the sizes of two lists differ, no element is more at fault than another. */
    if (!count->is_limit_fixed && source.term->kind != XP_TERM_QUERY)
        elements = XP_NO_VALUE;
    if (xp_model_instance(xp_at(elements, 0)))
        culprits = (xp_culprits){0};
    for (size_t i = 0; i < elements.count; i++)
        xp_blame(speaker, &culprits, xp_at(elements, i));
    clause.link = " ";
    clause.instead = count->relation == XP_NE ? NULL : count->demand;
    clause.tail = say_surplus(speaker, source, elements);
    if (wants_none(count) || count->relation == XP_NE)
        clause.weight = wants_none(count) ? XP_GUARD : XP_CONDITION;
    xp_cause cause = xp_cause_from(speaker, place_of_count(speaker->eval, aggregate), clause);
    cause.culprits = culprits;
    return cause;
}

static xp_cause lead_by_count(const xp_speaker *speaker, const xp_miscount *count, xp_cause cause)
{
    return xp_lead_cause(
        speaker, xp_say(speaker, "the count is %lld %s: ", (long long)count->found, count->demand),
        cause);
}

static xp_cause explain_excess(xp_speaker *speaker, const xp_miscount *count)
{
    xp_eval *eval = speaker->eval;
    xp_value elements = xp_empty(XP_LIST);
    xp_fact last = count->sum.addends[0];
    for (size_t i = 0; i < count->sum.count; i++) {
        xp_fact origin = xp_handed_on_from(eval, count->sum.addends[i]);
        if (!origin.value.count && xp_integer_of(origin.value) <= 0)
            continue;
        if (origin.term->kind == XP_TERM_QUERY && origin.value.kind == XP_ARRAY)
            return xp_cause_from(
                speaker, origin.at,
                (xp_clause){.found = "a QUERY of an ARRAY has the size of that ARRAY, whichever "
                                     "elements pass",
                            .weight = XP_INTRICATE});
        if (wants_none(count) && origin.term->kind == XP_TERM_QUERY)
            return xp_explain_spoilers(speaker, origin, false);
        if (wants_none(count) || !origin.value.count) {
            xp_cause steps = xp_explain_wrong_steps(speaker, origin, false);
            if (!steps.count && wants_none(count))
                steps = xp_explain_idle_rounds(speaker, origin);
            if (steps.count || !origin.value.count)
                return lead_by_count(speaker, count, steps);
        }
        last = count->sum.addends[i];
        for (size_t k = 0; k < origin.value.count && xp_step(eval); k++)
            elements = xp_push(eval, elements, xp_at(origin.value, k));
    }
    return elements.count ? state_excess(speaker, count, last, elements) : (xp_cause){0};
}

/* The description of what is wanted has said the rest. */
static const char *say_findings(const xp_speaker *speaker, xp_cause cause)
{
    xp_clause clauses[XP_MAX_CLAUSES];
    for (size_t i = 0; i < cause.count; i++) {
        clauses[i] = cause.clauses[i];
        clauses[i].instead = NULL;
    }
    cause.clauses = clauses;
    return xp_say_cause(speaker, cause);
}

static xp_cause explain_shortage(xp_speaker *speaker, const xp_miscount *count)
{
    xp_fact first = count->sum.addends[0];
    const char *kinds = "";
    const char *more = NULL;
    for (size_t i = 0; i < count->sum.count && !speaker->muted; i++) {
        xp_fact origin = xp_handed_on_from(speaker->eval, count->sum.addends[i]);
        bool is_query = origin.term->kind == XP_TERM_QUERY;
        xp_cause miss = is_query ? xp_explain_near_miss(speaker, origin)
                                 : xp_explain_standstill(speaker, origin);
        /* What one function got from another is not worth a word of its own. */
        if (miss.count && !is_query && first.at->frame->depth)
            return miss;
        bool speaks_for_itself =
            miss.count && (!is_query || miss.weight == XP_INTRICATE ||
                           xp_has_term(origin.term->first->next, XP_TERM_QUERY, -1));
        if (miss.count && !more)
            more = xp_say(speaker, "; %s",
                          speaks_for_itself ? xp_say_cause(speaker, miss)
                                            : say_findings(speaker, miss));
        const char *kind = speaks_for_itself ? "" : xp_say_wanted(speaker, origin);
        if (*kind)
            kinds = xp_say(speaker, "%s%s%s", kinds, *kinds ? ", or " : "", kind);
    }
    xp_culprits holders = {0};
    xp_clause clause = state_size(speaker, first, count->found, &holders);
    if (!xp_is_aggregate(first.value))
        clause.found = xp_say(speaker, "is %lld", (long long)count->found);
    clause.link = xp_say(speaker, " %s%s", count->demand, *kinds ? ", namely " : "");
    clause.instead = kinds;
    clause.tail = more;
    xp_cause cause = xp_cause_from(speaker, place_of_count(speaker->eval, first), clause);
    cause.culprits = holders;
    return cause;
}

/* A count that falls short of the size of what it was taken from. */
static xp_cause explain_losses(xp_speaker *speaker, xp_fact part, xp_fact whole)
{
    xp_eval *eval = speaker->eval;
    xp_miscount count = {.found = part.value.as.integer};
    if (!xp_find_addends(eval, part, &count.sum))
        return (xp_cause){0};
    xp_fact origin = xp_handed_on_from(eval, count.sum.addends[0]);
    if (origin.term->kind == XP_TERM_QUERY && count.sum.count == 1 &&
        xp_operand(eval, origin, 0).value.count == whole.value.as.integer)
        return xp_explain_spoilers(speaker, origin, true);
    for (size_t i = 0; i < count.sum.count; i++) {
        xp_cause repeats = xp_explain_repeats(speaker, count.sum.addends[i], XP_BY_INSTANCE);
        if (repeats.count)
            return repeats;
    }
    if (count.sum.count > 1)
        return (xp_cause){0};
    const xp_event *start = xp_start_of(origin);
    xp_cause taken_away = xp_explain_wrong_steps(speaker, origin, true);
    count.demand = say_wanted_count(speaker, XP_EQ, whole);
    if (!start || xp_is_constant(start->term))
        return lead_by_count(speaker, &count,
                             taken_away.count ? taken_away
                                              : xp_explain_idle_rounds(speaker, origin));
    bool started_low =
        xp_integer_of(start->value) < whole.value.as.integer && start->value.kind == XP_INTEGER;
    return xp_join_equals(
        speaker, started_low ? explain_losses(speaker, xp_fact_of(start), whole) : (xp_cause){0},
        lead_by_count(speaker, &count, taken_away));
}

/* `SIZEOF(QUERY(holds <* [a, b, c] | holds))` counts conditions, not elements. */
static xp_cause explain_conditions(xp_speaker *speaker, const xp_miscount *count, bool are_too_few)
{
    xp_fact query = xp_handed_on_from(speaker->eval, count->sum.addends[0]);
    if (count->sum.count > 1 || query.term->kind != XP_TERM_QUERY ||
        query.term->first->kind != XP_TERM_LIST ||
        query.term->first->next->kind != XP_TERM_VARIABLE)
        return (xp_cause){0};
    xp_cause cause = {0};
    for (const xp_term *term = query.term->first->first; term; term = term->next)
        cause = xp_join_equals(
            speaker, cause,
            xp_explain(speaker, xp_fact_at(speaker->eval, term, query.at), are_too_few));
    return xp_lead_cause(speaker,
                         xp_say(speaker, "%lld of %s hold%s %s: ", (long long)count->found,
                                xp_say_count(speaker, query.term->first->count, "condition"),
                                count->found == 1 ? "s" : "", count->demand),
                         cause);
}

static xp_cause explain_miscount(xp_speaker *speaker, const xp_miscount *count)
{
    bool is_too_low = xp_is_too_low(count->found, count->relation, count->limit);
    xp_cause conditions = explain_conditions(speaker, count, is_too_low);
    if (conditions.count)
        return conditions;
    xp_cause repeats = is_too_low && count->found
                           ? xp_explain_repeats(speaker, count->sum.addends[0], XP_BY_INSTANCE)
                           : (xp_cause){0};
    if (repeats.count)
        return lead_by_count(speaker, count, repeats);
    return is_too_low ? explain_shortage(speaker, count) : explain_excess(speaker, count);
}

xp_cause xp_explain_count(xp_speaker *speaker, xp_fact found, xp_relation wanted, xp_fact bound)
{
    xp_eval *eval = speaker->eval;
    if (found.value.kind != XP_INTEGER || bound.value.kind != XP_INTEGER)
        return (xp_cause){0};
    xp_miscount count = {.found = found.value.as.integer,
                         .relation = wanted,
                         .limit = bound.value.as.integer,
                         .is_limit_fixed = xp_is_constant(bound.term)};
    xp_fact source = xp_source_of(eval, found);
    if (source.term->kind == XP_TERM_SUBTRACT && count.is_limit_fixed && !count.limit &&
        !xp_loop_round(source.at))
        return xp_explain_count(speaker, xp_operand(eval, source, 0), wanted,
                                xp_operand(eval, source, 1));
    if (!count.is_limit_fixed && count.found != count.limit) {
        xp_cause losses = count.found < count.limit ? explain_losses(speaker, found, bound)
                                                    : explain_losses(speaker, bound, found);
        if (losses.count)
            return losses;
    }
    count.demand = say_wanted_count(speaker, wanted, bound);
    return xp_find_addends(eval, found, &count.sum) ? explain_miscount(speaker, &count)
                                                    : (xp_cause){0};
}

xp_cause xp_explain_emptiness(xp_speaker *speaker, xp_fact aggregate, bool wanted)
{
    xp_miscount count = {.sum.count = 1,
                         .found = aggregate.value.count,
                         .relation = wanted ? XP_EQ : XP_NE,
                         .is_limit_fixed = true,
                         .demand = wanted ? "where 0 are wanted" : "where at least 1 is wanted"};
    count.sum.addends[0] = aggregate;
    return explain_miscount(speaker, &count);
}
