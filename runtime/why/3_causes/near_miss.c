/* Finds the element that came closest to passing a QUERY, and the test that it failed. */
/* Cold: runs only for a rule that is broken. */
#include "why/3_causes/causes.h"

enum { XP_CANDIDATES_TRIED = 64 };

typedef struct xp_attempt {
    xp_fact test;
    size_t score; /* how far it got; 0 for what is of another type altogether */
} xp_attempt;

static xp_attempt closest_element(xp_eval *eval, xp_fact query);

/* How far the best element of a search within a test got. */
static size_t inner_score(xp_eval *eval, xp_fact test)
{
    if (!xp_searched_query(test.term))
        return 0;
    return closest_element(eval, xp_operand(eval, xp_operand(eval, test, 0), 0)).score;
}

/* Of alternatives, one that got further than the others speaks for them all. */
static xp_attempt rate_attempt(xp_eval *eval, xp_fact test)
{
    const xp_term *term = test.term;
    if (term->kind == XP_TERM_OR) {
        xp_attempt best = {test, 0};
        for (size_t i = 0; i < term->count; i++) {
            xp_attempt each = rate_attempt(eval, xp_operand(eval, test, i));
            if (each.score >= best.score)
                best = (xp_attempt){each.score > best.score ? each.test : test, each.score};
        }
        return best;
    }
    if (term->kind != XP_TERM_AND)
        return (xp_attempt){test, 1 + inner_score(eval, test)};
    size_t passed = 0;
    while (passed + 1 < term->count && xp_is_as_wanted(xp_operand(eval, test, passed).value, true))
        passed++;
    size_t score = (term->first->kind != XP_TERM_IS_TYPE) + passed;
    if (!passed && !score)
        return (xp_attempt){test, 0};
    xp_attempt failed = rate_attempt(eval, xp_operand(eval, test, passed));
    return failed.score > 1 ? (xp_attempt){failed.test, score + failed.score - 1}
                            : (xp_attempt){test, score};
}

static xp_attempt closest_element(xp_eval *eval, xp_fact query)
{
    xp_value source = xp_operand(eval, query, 0).value;
    xp_attempt best = {0};
    for (size_t i = 0; i < source.count && i < XP_CANDIDATES_TRIED && !eval->stopped; i++) {
        xp_fact test = xp_round_of(eval, query, source, i);
        xp_attempt each = xp_is_as_wanted(test.value, true) ? best : rate_attempt(eval, test);
        best = each.score > best.score ? each : best;
    }
    return best;
}

xp_cause xp_explain_near_miss(xp_speaker *speaker, xp_fact query)
{
    xp_attempt best = closest_element(speaker->eval, query);
    return best.score ? xp_explain(speaker, best.test, true) : (xp_cause){0};
}
