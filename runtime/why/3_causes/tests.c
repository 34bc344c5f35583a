/* Says how a single test came out, with the values that it was given. */
/* Cold: runs only for a rule that is broken. */
#include "eval/instances/attributes.h"
#include "eval/instances/types.h"
#include "eval/values/sets.h"
#include "why/3_causes/causes.h"

/* The subject has too many of the types, which end with 0, or too few. */
static xp_cause explain_types(xp_speaker *speaker, xp_fact subject, const xp_id *types,
                              bool has_too_many)
{
    const char *found = xp_say_with_type(speaker, subject);
    xp_id held[XP_MAX_CLAUSES + 1] = {0};
    size_t count = 0;
    for (const xp_id *type = types; *type && count < XP_MAX_CLAUSES; type++)
        if (xp_exists(subject.value) && xp_has_type(speaker->eval, subject.value, *type))
            held[count++] = *type;
    if (!has_too_many)
        return xp_state_as(speaker, subject, found,
                           xp_say_types(speaker, types, count ? "and" : "or"), XP_MISMATCH);
    const xp_instance *instance = xp_ref_of(subject.value);
    if (count > 1 || held[0] != (instance ? instance->shape->entity : subject.value.type))
        found = xp_say(speaker, count > 1 ? "%s, which is %s at once" : "%s, which is %s", found,
                       xp_say_types(speaker, held, "and"));
    return xp_state_as(speaker, subject, found, NULL, XP_CONDITION);
}

/* The same for a name, or a list of names, that the rule has computed. */
static xp_cause explain_type_names(xp_speaker *speaker, xp_fact subject, xp_value names,
                                   bool has_too_many)
{
    size_t count = xp_is_aggregate(names) ? names.count : 1;
    xp_id *types = xp_scratch(speaker->eval, count + 1, sizeof *types);
    if (!types)
        return (xp_cause){0};
    xp_id *next = types;
    for (size_t i = 0; i < count; i++) {
        const char *name = xp_text_of(xp_is_aggregate(names) ? xp_at(names, i) : names);
        if (name && (*next = xp_type_for_string(speaker->eval->schema, name, strlen(name))) != 0)
            next++;
    }
    *next = 0;
    return explain_types(speaker, subject, types, has_too_many);
}

/* No clauses unless `found` counts the types that something has among some. */
static xp_cause explain_type_count(xp_speaker *speaker, xp_fact found, bool is_too_high)
{
    xp_eval *eval = speaker->eval;
    xp_fact count = xp_source_of(eval, found);
    if (count.term->kind == XP_TERM_COUNT_TYPES)
        return explain_types(speaker, xp_operand(eval, count, 0), count.term->ids, is_too_high);
    if (count.term->kind != XP_TERM_SIZE || count.term->first->kind != XP_TERM_MULTIPLY)
        return (xp_cause){0};
    xp_fact common = xp_operand(eval, count, 0);
    for (size_t side = 0; side < 2; side++) {
        xp_fact types = xp_source_of(eval, xp_operand(eval, common, side));
        if (types.term->kind == XP_TERM_TYPES)
            return explain_type_names(speaker, xp_operand(eval, types, 0),
                                      xp_operand(eval, common, !side).value, is_too_high);
    }
    return (xp_cause){0};
}

/* SELF or an element of a QUERY, of which "#5 is #5" would say nothing. */
static bool is_known_by_number(const xp_speaker *speaker, xp_fact fact)
{
    const xp_instance *instance = xp_model_instance(fact.value);
    return instance && (xp_round_binding(fact) ||
                        (fact.term->kind == XP_TERM_VARIABLE && instance == speaker->self));
}

/* The two are the same, and must not be. */
static xp_cause state_sameness(xp_speaker *speaker, xp_fact found, const char *value, xp_fact other)
{
    const char *name = xp_say_name(speaker, other);
    xp_cause cause = xp_state_as(speaker, found,
                                 is_known_by_number(speaker, found)
                                     ? xp_say(speaker, "also %s", name)
                                     : xp_say(speaker, "%s, and so is %s", value, name),
                                 NULL, XP_CONDITION);
    xp_suspect(speaker, &cause, other);
    return cause;
}

/* `part <= whole`, of aggregates. */
static xp_cause explain_subset(xp_speaker *speaker, xp_fact part, xp_fact whole)
{
    xp_value missing = xp_difference(speaker->eval, part.value, whole.value);
    if (!missing.count)
        return (xp_cause){0};
    xp_clause clause = {.subject = xp_say_name(speaker, part),
                        .found = xp_say(speaker, "has %s", xp_say_elements(speaker, missing)),
                        .tail = xp_say(speaker, ", which %s lacks", xp_say_name(speaker, whole)),
                        .weight = XP_MISMATCH};
    xp_cause cause = xp_cause_from(speaker, part.at, clause);
    for (size_t i = 0; i < missing.count; i++)
        xp_blame(speaker, &cause.culprits, xp_at(missing, i));
    return cause;
}

static xp_cause explain_aggregates(xp_speaker *speaker, xp_fact found, xp_relation wanted,
                                   xp_fact bound)
{
    if (wanted == XP_LE || wanted == XP_GE)
        return wanted == XP_LE ? explain_subset(speaker, found, bound)
                               : explain_subset(speaker, bound, found);
    bool is_empty = !bound.value.count && xp_is_constant(bound.term);
    return is_empty && (wanted == XP_EQ || wanted == XP_NE)
               ? xp_explain_emptiness(speaker, found, wanted == XP_EQ)
               : (xp_cause){0};
}

static xp_cause explain_values(xp_speaker *speaker, xp_fact test, xp_fact found, xp_relation wanted,
                               xp_fact bound)
{
    if (xp_exists(found.value) && !xp_exists(bound.value))
        return xp_state_fact(speaker, bound, NULL, XP_MISMATCH);
    bool by_value = !(test.term->number & XP_COMPARES_INSTANCES);
    const char *(*say)(const xp_speaker *, xp_value) = by_value ? xp_say_content : xp_say_value;
    const char *value = say(speaker, found.value);
    const char *other = say(speaker, bound.value);
    const char *named = xp_say_with_name(speaker, bound, other);
    bool is_plain = named == other && xp_is_constant(xp_source_of(speaker->eval, bound).term);
    if (test.term->number & XP_COMPARES_TYPES) {
        value = xp_say_with_type(speaker, found);
        named = xp_say(speaker, "of the same type as %s, which is %s", xp_say_name(speaker, bound),
                       xp_say_with_type(speaker, bound));
    }
    xp_clause clause = {.found = value, .weight = wanted == XP_NE ? XP_CONDITION : XP_MISMATCH};
    if (wanted == XP_EQ) {
        clause.instead = named;
    } else if (wanted != XP_NE) {
        clause.link = " where ";
        clause.instead = xp_say(speaker, "%s is wanted", xp_say_bound(speaker, wanted, named));
    } else if (!is_plain) {
        return state_sameness(speaker, found, value, bound);
    }
    /* The `a :<>: b` with which a rule goes through pairs is no fault of either. */
    if (!by_value && xp_round_binding(found) && xp_round_binding(bound))
        clause.weight = XP_GUARD;
    xp_cause cause = xp_state(speaker, found, clause);
    xp_suspect(speaker, &cause, bound);
    return cause;
}

/* Whether the right operand is the one that is tested, and the left what it is held against. */
static bool is_turned(xp_eval *eval, xp_fact test)
{
    const xp_term *left = test.term->first;
    const xp_term *query = test.at->term;
    if (xp_is_constant(left->next))
        return false;
    if (query->kind == XP_TERM_QUERY && !xp_has_term(left, XP_TERM_VARIABLE, query->number))
        return true;
    xp_fact source = xp_source_of(eval, xp_operand(eval, test, 0));
    return xp_is_constant(source.term) &&
           (source.at == test.at || !xp_is_choice(source.at->within));
}

static xp_cause explain_comparison(xp_speaker *speaker, xp_fact test, bool wanted)
{
    bool turned = is_turned(speaker->eval, test);
    xp_fact found = xp_operand(speaker->eval, test, turned);
    xp_fact bound = xp_operand(speaker->eval, test, !turned);
    xp_relation relation = xp_relation_wanted(test.term, wanted);
    relation = turned ? xp_mirrored(relation) : relation;

    xp_logical truth = xp_logical_of(bound.value);
    if (truth <= XP_TRUE && xp_is_constant(bound.term) && (relation == XP_EQ || relation == XP_NE))
        return xp_explain(speaker, found, (truth == XP_TRUE) == (relation == XP_EQ));
    xp_cause cause = {0};
    if (found.value.kind == XP_INTEGER && bound.value.kind == XP_INTEGER &&
        !(test.term->number & XP_COMPARES_TYPES)) {
        cause = explain_type_count(
            speaker, found,
            !xp_is_too_low(found.value.as.integer, relation, bound.value.as.integer));
        cause = cause.count ? cause : xp_explain_count(speaker, found, relation, bound);
    } else if (xp_is_aggregate(found.value) && xp_is_aggregate(bound.value) &&
               !(test.term->number & XP_COMPARES_TYPES)) {
        cause = explain_aggregates(speaker, found, relation, bound);
    }
    return cause.count ? cause : explain_values(speaker, test, found, relation, bound);
}

static xp_cause explain_interval(xp_speaker *speaker, xp_fact test, bool wanted)
{
    xp_fact found = xp_operand(speaker->eval, test, 1);
    const char *ends[2];
    for (size_t high = 0; high < 2; high++) {
        xp_fact end = xp_operand(speaker->eval, test, 2 * high);
        xp_relation relation = (high ? XP_LT : XP_GT) | (test.term->number >> high & 1 ? XP_EQ : 0);
        bool is_passed = xp_compare(speaker->eval, found.value, relation, end.value) == XP_FALSE;
        xp_cause count =
            is_passed ? xp_explain_count(speaker, found, relation, end) : (xp_cause){0};
        if (count.count)
            return count;
        ends[high] = xp_say_bound(speaker, relation,
                                  xp_say_with_name(speaker, end, xp_say_value(speaker, end.value)));
    }
    const char *value = xp_say_value(speaker, found.value);
    const char *range = xp_say(speaker, "%s and %s", ends[0], ends[1]);
    if (!wanted)
        return xp_state_as(speaker, found, xp_say(speaker, "%s, which is %s", value, range), NULL,
                           XP_CONDITION);
    xp_clause clause = {.found = value,
                        .link = " where ",
                        .instead = xp_say(speaker, "%s is wanted", range),
                        .weight = XP_MISMATCH};
    return xp_state(speaker, found, clause);
}

/* A count that must be one of several is held against the nearest. */
static xp_cause explain_listed_count(xp_speaker *speaker, xp_fact found, xp_fact list)
{
    xp_fact nearest = {0};
    double least = INFINITY;
    for (const xp_term *term = list.term->first; term && list.term->kind == XP_TERM_LIST;
         term = term->next) {
        xp_fact listed = xp_fact_at(speaker->eval, term, list.at);
        double distance = fabs(xp_number_of(listed.value) - xp_number_of(found.value));
        if (distance <= least) {
            nearest = listed;
            least = distance;
        }
    }
    return nearest.term ? xp_explain_count(speaker, found, XP_EQ, nearest) : (xp_cause){0};
}

static xp_cause explain_membership(xp_speaker *speaker, xp_fact test, bool wanted)
{
    xp_fact found = xp_operand(speaker->eval, test, 0);
    xp_fact aggregate = xp_operand(speaker->eval, test, 1);
    if (wanted)
        return explain_listed_count(speaker, found, aggregate);
    xp_fact earlier = xp_entry_equal_to(speaker->eval, aggregate, found.value);
    if (!earlier.term)
        return (xp_cause){0};
    xp_cause cause = state_sameness(speaker, found, xp_say_value(speaker, found.value), earlier);
    cause.culprits.are_singled_out = cause.culprits.first != NULL;
    return cause;
}

/* IN and LIKE. */
static xp_cause explain_match(xp_speaker *speaker, xp_fact test, const char *word, bool wanted)
{
    xp_fact found = xp_operand(speaker->eval, test, 0);
    xp_fact pattern = xp_operand(speaker->eval, test, 1);
    const char *value = xp_say_value(speaker, found.value);
    const char *shown = xp_say_value(speaker, pattern.value);
    const char *match = xp_say(speaker, "%s %s", word, xp_say_with_name(speaker, pattern, shown));
    if (is_known_by_number(speaker, found))
        return xp_state_as(
            speaker, found,
            xp_say(speaker, "%sin %s", wanted ? "not " : "", xp_say_name(speaker, pattern)), NULL,
            wanted ? XP_MISMATCH : XP_CONDITION);
    if (wanted)
        return xp_state_as(speaker, found, value, match, XP_MISMATCH);
    if (!xp_is_constant(pattern.term) || test.term->kind == XP_TERM_LIKE)
        value = xp_say(speaker, "%s, which is %s", value, match);
    return xp_state_as(speaker, found, value, NULL, XP_CONDITION);
}

/* `EXISTS(a\b)` is a test of a's type. */
static xp_cause explain_existence(xp_speaker *speaker, xp_fact fact, bool wanted)
{
    if (fact.term->kind == XP_TERM_GROUP)
        return explain_types(speaker, xp_operand(speaker->eval, fact, 0), fact.term->ids, !wanted);
    return xp_state_as(speaker, fact, "set", NULL, XP_GUARD);
}

xp_cause xp_explain_test(xp_speaker *speaker, xp_fact test, bool wanted)
{
    switch (test.term->kind) {
    case XP_TERM_COMPARE:
        return explain_comparison(speaker, test, wanted);
    case XP_TERM_INTERVAL:
        return explain_interval(speaker, test, wanted);
    case XP_TERM_IS_TYPE:
        return explain_types(speaker, xp_operand(speaker->eval, test, 0), test.term->ids, !wanted);
    case XP_TERM_NAMES_TYPE:
        return explain_type_names(speaker, xp_operand(speaker->eval, test, 1),
                                  xp_operand(speaker->eval, test, 0).value, !wanted);
    case XP_TERM_IN: {
        xp_cause cause = explain_membership(speaker, test, wanted);
        return cause.count ? cause : explain_match(speaker, test, "in", wanted);
    }
    case XP_TERM_LIKE:
        return explain_match(speaker, test, "like", wanted);
    case XP_TERM_EXISTS:
        return explain_existence(speaker, xp_operand(speaker->eval, test, 0), wanted);
    case XP_TERM_UNIQUE:
        return xp_explain_repeats(speaker, xp_operand(speaker->eval, test, 0), XP_BY_VALUE);
    default:
        return (xp_cause){0};
    }
}
