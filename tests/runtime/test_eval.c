/* The evaluator against plain definitions, on seeded operands of every size that it treats in its
 * own way. Single results are in tests/conformance. */
#include <stdlib.h>

#include "evaluation.h"
#include "runtime/workbench.h"
#include "xp_generated.h"

enum { ROUNDS = 2000, DIFFERENT = 40, LONGEST = 100 };

static int start_evaluation(void **state)
{
    xp_eval *eval = malloc(sizeof *eval);
    *state = eval;
    return eval && xp_eval_init(eval, read_records(&evaluation_schema, "")) ? 0 : -1;
}

static int end_evaluation(void **state)
{
    xp_eval *eval = *state;
    xp_model *model = eval->model;
    xp_eval_free(eval);
    xp_free(model);
    free(eval);
    return 0;
}

static void start_round(xp_eval *eval)
{
    assert_int_equal(eval->stopped, XP_RUNNING);
    xp_eval_reset(eval);
    xp_eval_use_stack(eval, 16384);
}

/* An aggregate of whole numbers, and how often it holds each. */
typedef struct counted {
    xp_value value;
    int counts[DIFFERENT];
} counted;

static void push_any(xp_eval *eval, counted *aggregate, uint64_t *seed, size_t different)
{
    size_t number = seeded_below(seed, different);
    xp_value element =
        seeded_below(seed, 2) ? xp_integer((int64_t)number) : xp_real((double)number);
    aggregate->value = xp_push(eval, aggregate->value, element);
    aggregate->counts[number] = aggregate->value.kind == XP_SET ? 1 : aggregate->counts[number] + 1;
}

static counted any_aggregate(xp_eval *eval, uint64_t *seed, size_t different)
{
    counted aggregate = {.value = xp_empty(seeded_below(seed, 2) ? XP_SET : XP_BAG)};
    for (size_t count = seeded_below(seed, 2 * different); count > 0; count--)
        push_any(eval, &aggregate, seed, different);
    return aggregate;
}

static void expect_counts(xp_eval *eval, xp_value aggregate, const int *counts)
{
    int found[DIFFERENT] = {0};
    for (size_t i = 0; i < aggregate.count; i++)
        found[(size_t)xp_real_of(xp_at(aggregate, i))]++;
    assert_memory_equal(found, counts, sizeof found);
    for (int i = 0; i < DIFFERENT; i++)
        assert_int_equal(xp_member(eval, xp_integer(i), XP_BY_INSTANCE, aggregate),
                         counts[i] ? XP_TRUE : XP_FALSE);
}

static void operators_on_bags_and_sets_follow_the_counts(void **state)
{
    xp_eval *eval = *state;
    uint64_t seed = 1;
    for (int round = 0; round < ROUNDS; round++) {
        start_round(eval);
        size_t different = 1 + seeded_below(&seed, round % 2 ? 3 : DIFFERENT);
        counted a = any_aggregate(eval, &seed, different);
        counted b = any_aggregate(eval, &seed, different);
        int sum[DIFFERENT], common[DIFFERENT], rest[DIFFERENT];
        bool subset = true, unique = true;
        for (size_t i = 0; i < DIFFERENT; i++) {
            sum[i] = a.counts[i] + b.counts[i];
            sum[i] = a.value.kind == XP_SET ? sum[i] > 0 : sum[i];
            common[i] = a.counts[i] < b.counts[i] ? a.counts[i] : b.counts[i];
            rest[i] = a.counts[i] - common[i];
            subset &= rest[i] == 0;
            unique &= a.counts[i] <= 1;
        }
        expect_counts(eval, xp_union(eval, a.value, b.value), sum);
        expect_counts(eval, xp_intersection(eval, a.value, b.value), common);
        expect_counts(eval, xp_difference(eval, a.value, b.value), rest);
        assert_int_equal(xp_subset(eval, a.value, b.value), xp_bool(subset));
        assert_int_equal(xp_value_unique(eval, a.value), xp_bool(unique));
        assert_int_equal(xp_equal(eval, a.value, XP_BY_VALUE, b.value),
                         xp_bool(memcmp(a.counts, b.counts, sizeof a.counts) == 0));
    }
}

static void aggregates_that_share_a_buffer_stay_as_they_were(void **state)
{
    xp_eval *eval = *state;
    uint64_t seed = 2;
    for (int round = 0; round < ROUNDS / 10; round++) {
        start_round(eval);
        counted versions[LONGEST] = {any_aggregate(eval, &seed, DIFFERENT)};
        for (size_t i = 1; i < LONGEST; i++) {
            versions[i] = versions[seeded_below(&seed, 4) ? i - 1 : seeded_below(&seed, i)];
            push_any(eval, &versions[i], &seed, DIFFERENT);
        }
        for (size_t i = 0; i < LONGEST; i++)
            expect_counts(eval, versions[i].value, versions[i].counts);
    }
}

static bool matches(const char *string, const char *pattern)
{
    switch (*pattern) {
    case '\0':
        return !*string;
    case '*':
        return matches(string, pattern + 1) || (*string && matches(string + 1, pattern));
    case '&':
        return matches("", pattern + 1);
    case '$':
        return matches(string + strcspn(string, " "), pattern + 1);
    default:
        return *string && (*pattern == '?' || *pattern == *string) &&
               matches(string + 1, pattern + 1);
    }
}

static void any_text(char *text, size_t size, const char *alphabet, uint64_t *seed)
{
    size_t length = seeded_below(seed, size);
    for (size_t i = 0; i < length; i++)
        text[i] = alphabet[seeded_below(seed, strlen(alphabet))];
    text[length] = '\0';
}

static void like_agrees_with_a_search_of_every_split(void **state)
{
    xp_eval *eval = *state;
    uint64_t seed = 3;
    for (int round = 0; round < 100 * ROUNDS; round++) {
        start_round(eval);
        char string[9], pattern[7];
        any_text(string, sizeof string, "aab ", &seed);
        any_text(pattern, sizeof pattern, "aab **?$&", &seed);
        if (xp_like(eval, string, pattern) != xp_bool(matches(string, pattern)))
            fail_msg("'%s' LIKE '%s'", string, pattern);
    }
}

static void div_and_mod_give_the_dividend_back(void **state)
{
    (void)state;
    for (int64_t a = -20; a <= 20; a++) {
        for (int64_t b = -7; b <= 7; b += 2) {
            int64_t remainder = xp_mod(a, b);
            assert_int_equal(xp_div(a, b) * b + xp_abs_integer(remainder), a);
            assert_true(b > 0 ? remainder >= 0 && remainder < b : remainder <= 0 && remainder > b);
        }
    }
    assert_int_equal(xp_div(-INT64_MAX, -1), INT64_MAX);
}

static void binaries_join_and_split_at_any_bit(void **state)
{
    xp_eval *eval = *state;
    start_round(eval);
    const char *whole = "15A3C9";
    int64_t length = xp_bit_length(whole);
    assert_string_equal(xp_bits_of(eval, whole), "1011010001111001001");
    for (int64_t cut = 1; cut < length; cut++)
        assert_string_equal(xp_join_binaries(eval, xp_subbinary(eval, whole, 1, cut),
                                             xp_subbinary(eval, whole, cut + 1, length)),
                            whole);
}

static void a_scope_gives_its_memory_back(void **state)
{
    xp_eval *eval = *state;
    start_round(eval);
    for (int i = 0; i < 2 * XP_SCRATCH_LIMIT_MB / 100; i++) {
        xp_scope scope = xp_open_scope(eval);
        assert_non_null(xp_scratch(eval, 100, 1000000));
        xp_close_scope(eval, &scope);
    }
    assert_null(xp_scratch(eval, XP_SCRATCH_LIMIT_MB + 1, 1000000));
    assert_int_equal(eval->stopped, XP_STOPPED_SCRATCH);
    assert_false(xp_step(eval));
    xp_eval_reset(eval);
    assert_true(xp_step(eval));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operators_on_bags_and_sets_follow_the_counts),
        cmocka_unit_test(aggregates_that_share_a_buffer_stay_as_they_were),
        cmocka_unit_test(like_agrees_with_a_search_of_every_split),
        cmocka_unit_test(div_and_mod_give_the_dividend_back),
        cmocka_unit_test(binaries_join_and_split_at_any_bit),
        cmocka_unit_test(a_scope_gives_its_memory_back),
    };
    return cmocka_run_group_tests(tests, start_evaluation, end_evaluation);
}
