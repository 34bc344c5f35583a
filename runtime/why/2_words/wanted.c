/* Describes the element that a QUERY looks for. There is none to take values from, so this reads
 * the terms alone. */
/* Cold: runs only for a rule that is broken. */
#include "why/2_words/words.h"

/* A QUERY's condition, as it is being described. */
typedef struct xp_search {
    const xp_speaker *speaker;
    const xp_event *at;
    int64_t element; /* its slot */
    const struct xp_search *outer;
} xp_search;

/* "role.name" for `element\assignment.role.name`; "" for the element; NULL for what is no path. */
static const char *path_from_element(const xp_search *search, const xp_term *term)
{
    if (term->kind == XP_TERM_VARIABLE)
        return term->number == search->element ? "" : NULL;
    bool is_attribute = term->kind == XP_TERM_ATTRIBUTE && term->ids[0];
    if (!is_attribute && term->kind != XP_TERM_GROUP)
        return NULL;
    const char *path = path_from_element(search, term->first);
    if (!path || !is_attribute)
        return path;
    return xp_say(search->speaker, "%s%s%s", path, *path ? "." : "",
                  search->speaker->eval->schema->attributes[term->ids[0]].name);
}

/* "whose name is not 'a'", or NULL. */
static const char *describe_state(const xp_search *search, const xp_term *subject, bool holds,
                                  const char *state)
{
    const char *path = path_from_element(search, subject);
    if (!path)
        return NULL;
    return xp_say(search->speaker, "%s%s is %s%s", *path ? "whose " : "that", path,
                  holds ? "" : "not ", state);
}

static const char *describe_operand(const xp_search *search, const xp_term *term)
{
    const xp_speaker *speaker = search->speaker;
    for (const xp_search *each = search; each; each = each->outer)
        if (xp_has_term(term, XP_TERM_VARIABLE, each->element))
            return xp_say_term(speaker, term);
    return xp_say_value(speaker, xp_fact_at(speaker->eval, term, search->at).value);
}

static const char *describe_comparison(const xp_search *search, const xp_term *test, bool wanted)
{
    const xp_term *left = test->first;
    const xp_term *right = left->next;
    xp_relation relation = xp_relation_wanted(test, wanted);
    if (!xp_has_term(left, XP_TERM_VARIABLE, search->element)) {
        left = right;
        right = test->first;
        relation = xp_mirrored(relation);
    }
    const char *bound = describe_operand(search, right);
    if (left->kind != XP_TERM_COUNT_TYPES)
        return describe_state(search, left, true, xp_say_bound(search->speaker, relation, bound));
    bool wants_none = right->kind == XP_TERM_INTEGER && !right->number && (relation & XP_EQ);
    return describe_state(search, left->first, !wants_none,
                          xp_say_types(search->speaker, left->ids, "or"));
}

static const char *describe_membership(const xp_search *search, const xp_term *test, bool wanted)
{
    const char *holder = path_from_element(search, test->first->next);
    if (holder && *holder)
        return xp_say(search->speaker, "that %s %s in %s", wanted ? "has" : "lacks",
                      describe_operand(search, test->first), holder);
    return describe_state(
        search, test->first, wanted,
        xp_say(search->speaker, "in %s", describe_operand(search, test->first->next)));
}

static const char *describe_test(const xp_search *search, const xp_term *test, bool wanted);

const xp_term *xp_searched_query(const xp_term *test)
{
    if (test->kind != XP_TERM_COMPARE || test->number != XP_GT)
        return NULL;
    const xp_term *size = test->first, *bound = size->next;
    bool is_search = size->kind == XP_TERM_SIZE && size->first->kind == XP_TERM_QUERY &&
                     bound->kind == XP_TERM_INTEGER && !bound->number;
    return is_search ? size->first : NULL;
}

/* "that has one in parts (whose name is 'a')", or NULL. */
static const char *describe_search(const xp_search *search, const xp_term *query, bool wanted)
{
    const char *path = path_from_element(search, query->first);
    if (!path)
        return NULL;
    xp_search inner = {search->speaker, search->at, query->number, search};
    return xp_say(search->speaker, "that has %s%s%s (%s)", wanted ? "one" : "none",
                  *path ? " in " : "", path, describe_test(&inner, query->first->next, true));
}

/* `(test) = TRUE` or `(test) <> TRUE`, which only settles what UNKNOWN counts as. */
static bool asks_if_true(const xp_search *search, const xp_term *test)
{
    const xp_term *right = test->first->next;
    return (test->number == XP_EQ || test->number == XP_NE) && right->kind == XP_TERM_CONSTANT &&
           !path_from_element(search, test->first) &&
           xp_logical_of(xp_fact_at(search->speaker->eval, right, search->at).value) == XP_TRUE;
}

/* "that is a line or a circle": a part leaves out the start that it shares with the one before. */
static const char *describe_chain(const xp_search *search, const xp_term *chain, bool wanted)
{
    const char *words = "";
    const char *before = "";
    size_t index = 0;
    for (const xp_term *part = chain->first; part; part = part->next) {
        const char *whole = describe_test(search, part, wanted);
        /* Searches within alternatives would leave no room for the rest of the reason. */
        if (wanted && chain->kind == XP_TERM_OR && !index && xp_has_term(part, XP_TERM_QUERY, -1))
            return xp_say(search->speaker, "%s, or the like", whole);
        if (part->kind == XP_TERM_AND || part->kind == XP_TERM_OR)
            whole = xp_say(search->speaker, "(%s)", whole);
        const char *verb = *whole == '(' ? NULL : strstr(whole, " is ");
        size_t start = verb ? (size_t)(verb - whole) + strlen(" is ") : 0;
        words = xp_say_next(search->speaker, words,
                            strncmp(whole, before, start) ? whole : whole + start, index++,
                            chain->count, (chain->kind == XP_TERM_AND) == wanted ? "and" : "or");
        before = whole;
    }
    return words;
}

static const char *describe_test(const xp_search *search, const xp_term *test, bool wanted)
{
    const xp_speaker *speaker = search->speaker;
    const char *words = NULL;
    if (test->kind == XP_TERM_NOT)
        return describe_test(search, test->first, !wanted);
    if (test->kind == XP_TERM_AND || test->kind == XP_TERM_OR) {
        words = describe_chain(search, test, wanted);
    } else if (test->kind == XP_TERM_IS_TYPE) {
        words = describe_state(search, test->first, wanted, xp_say_types(speaker, test->ids, "or"));
    } else if (test->kind == XP_TERM_EXISTS) {
        words = describe_state(search, test->first, wanted, "set");
    } else if (test->kind == XP_TERM_IN) {
        words = describe_membership(search, test, wanted);
    } else if (test->kind == XP_TERM_LIKE) {
        words =
            describe_state(search, test->first, wanted,
                           xp_say(speaker, "like %s", describe_operand(search, test->first->next)));
    } else if (xp_searched_query(test)) {
        words = describe_search(search, xp_searched_query(test), wanted);
    } else if (test->kind == XP_TERM_COMPARE && asks_if_true(search, test)) {
        words = describe_test(search, test->first, (test->number == XP_EQ) == wanted);
    } else if (test->kind == XP_TERM_COMPARE && !(test->number & XP_COMPARES_TYPES)) {
        words = describe_comparison(search, test, wanted);
    }
    return words ? words
                 : xp_say(speaker, "for which %s is %s", xp_say_term(speaker, test),
                          wanted ? "TRUE" : "FALSE");
}

const char *xp_say_wanted(const xp_speaker *speaker, xp_fact aggregate)
{
    const xp_term *term = aggregate.term;
    const xp_schema *schema = speaker->eval->schema;
    if (speaker->muted)
        return "";
    if (term->kind == XP_TERM_USERS && term->ids[0])
        return xp_say(speaker, "%s that refers to it by %s",
                      xp_say_a(speaker, schema->types[term->ids[0]].name),
                      schema->attributes[term->ids[1]].name);
    if (term->kind != XP_TERM_QUERY)
        return "";
    const char *source = xp_say_wanted(
        speaker, xp_source_of(speaker->eval, xp_operand(speaker->eval, aggregate, 0)));
    xp_search search = {speaker, aggregate.at, term->number, NULL};
    return xp_say(speaker, "%s%s %s", *source ? source : "one", *source ? "," : "",
                  describe_test(&search, term->first->next, true));
}
