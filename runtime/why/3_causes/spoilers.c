/* Explains a QUERY that must be empty, or complete, by the elements that spoil it. */
/* Cold: runs only for a rule that is broken. */
#include "why/3_causes/sums.h"

/* The rounds of a QUERY for some elements, of which those that miss `wanted` spoil it. */
typedef struct xp_rounds {
    xp_fact query;
    xp_value elements;
    bool wanted;
} xp_rounds;

/* A rule about points may look through all contexts for one that tells against a point. */
static bool is_only_consulted(xp_eval *eval, xp_fact query)
{
    const xp_event *outer = query.at;
    xp_fact source = xp_source_of(eval, xp_searched_by(eval, query));
    return outer->term->kind == XP_TERM_QUERY && source.term->kind == XP_TERM_POPULATION &&
           !xp_is(xp_ref_of(outer->value), source.term->ids[0]);
}

static xp_cause explain_round(xp_speaker *speaker, const void *context, size_t index)
{
    const xp_rounds *rounds = context;
    xp_fact test = xp_round_of(speaker->eval, rounds->query, rounds->elements, index);
    if ((xp_logical_of(test.value) == XP_TRUE) == rounds->wanted)
        return (xp_cause){0};
    xp_cause cause = xp_explain(speaker, test, rounds->wanted);
    xp_blame_round(speaker, &cause, test.at);
    return cause;
}

xp_cause xp_explain_spoilers(xp_speaker *speaker, xp_fact query, bool wanted)
{
    xp_value source = xp_operand(speaker->eval, query, 0).value;
    /* Other elements than instances are named by their places in the source. */
    bool takes_kept = !wanted && xp_model_instance(xp_at(query.value, 0));
    xp_rounds rounds = {query, takes_kept ? query.value : source, wanted};
    /* A test of types can blame nothing but the element, so the first tells all. */
    size_t done = takes_kept && query.term->ids[0] ? 1 : rounds.elements.count;
    xp_cause cause = xp_gather(speaker, explain_round, &rounds, done, &done);
    for (; takes_kept && done < rounds.elements.count; done++)
        xp_blame(speaker, &cause.culprits, xp_at(rounds.elements, done));
    if (is_only_consulted(speaker->eval, query)) {
        cause.culprits.are_singled_out = false;
        return cause;
    }

    int64_t count = wanted ? (int64_t)source.count - query.value.count : query.value.count;
    if (count == 1 && cause.count && cause.clauses[cause.count - 1].lead)
        return cause;
    xp_clause all = xp_describe_size(speaker, query, source.count, "", &(xp_culprits){0});
    const char *lead =
        xp_say(speaker, "%lld of %s%s%s %s the test, where 0 may%s ", (long long)count, all.found,
               all.subject ? " of " : "", all.subject ? all.subject : "",
               count == 1 ? "fails" : "fail", count == 1 ? ":" : "; the first:");
    bool finds_a_kind = cause.weight <= XP_CONDITION;
    cause = xp_lead_cause(speaker, lead, cause);
    cause.nature = finds_a_kind ? XP_PRESENCE : XP_NEITHER;
    return cause;
}
