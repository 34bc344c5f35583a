/* Decimal text to reals, against the C library's strtod. */
#include <float.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

#include "reader/2_values/tokens.h"
#include "system/number.h"

static uint64_t next_random(uint64_t *state)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return *state ^ *state >> 31;
}

static uint64_t bits_of(double real)
{
    uint64_t bits;
    memcpy(&bits, &real, sizeof bits);
    return bits;
}

static double random_real(uint64_t *state)
{
    uint64_t bits = next_random(state) % 0x7FEFFFFFFFFFFFFFU;
    double real;
    memcpy(&real, &bits, sizeof real);
    return real;
}

/* Through the general parser, and through the reader's if the text is a token that it takes. */
static void expect_as_strtod(const char *text)
{
    size_t length = strlen(text);
    double expected = strtod(text, NULL);
    double real = NAN;
    assert_ptr_equal(xp_parse_real(text, text + length, &real), text + length);
    if (bits_of(real) != bits_of(expected))
        fail_msg("%s gave %a, not %a", text, real, expected);

    char record[2000];
    const char *point = strchr(text, '.');
    if (!point || point == text || strchr(text, 'e') || isinf(expected))
        return;
    memset(record, ';', length + XP_OVERREAD + 1);
    memcpy(record, text, length);
    xp_parser parser = {.limit = record + length};
    real = NAN;
    assert_ptr_equal(xp_read_real(&parser, record, &real), record + length);
    if (bits_of(real) != bits_of(expected))
        fail_msg("the token %s gave %a, not %a", text, real, expected);
}

static void edges_of_the_range_and_of_each_path(void **state)
{
    static const char *const texts[] = {"0.",
                                        "-0.",
                                        "+1.",
                                        ".5",
                                        "1e5",
                                        "0.E999999999999999999999",
                                        "1.E-999999999999999999999",
                                        "1.E999999999999999999999",
                                        "1.7976931348623157E308",
                                        "1.7976931348623158E308",
                                        "1.7976931348623159E308",
                                        "2.2250738585072014E-308",
                                        "2.2250738585072011E-308",
                                        "4.9406564584124654E-324",
                                        "2.4703282292062327E-324",
                                        "2.4703282292062328E-324",
                                        "9007199254740992.",
                                        "9007199254740993.",
                                        "9007199254740993.0000000000000000000000001",
                                        "9007199254740995.",
                                        "18446744073709551615.",
                                        "18446744073709551616.",
                                        "1844674407.3709551615",
                                        "1844674407.3709551616",
                                        "18446744.073709551617",
                                        "1.E22",
                                        "1.E23",
                                        "1.E-22",
                                        "1.E-23",
                                        "1.E-26",
                                        "1.E-27",
                                        "6.12323399573677E-17",
                                        "12345678.12345678",
                                        "123456789.1",
                                        "9.007199254740993",
                                        "8.999999999999999",
                                        "-0.0000001234567890123456",
                                        "0.00000009999999999999999",
                                        "00000000.",
                                        "0.00000000000000000000000000000000000000001",
                                        "00000000000000000000000000001.5",
                                        "18446744073709551615.E-345",
                                        "1.E309"};
    (void)state;
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        expect_as_strtod(texts[i]);
}

static void random_digits_and_exponents(void **state)
{
    uint64_t seed = 1;
    (void)state;
    for (int round = 0; round < 200000; round++) {
        char text[80] = "-";
        size_t length = next_random(&seed) % 2;
        size_t digits = 1 + next_random(&seed) % 26;
        size_t point = next_random(&seed) % digits;
        size_t zeros = round % 3 ? 0 : next_random(&seed) % 12;
        for (size_t i = 0; i < digits; i++) {
            text[length++] = (char)('0' + (i < zeros ? 0 : next_random(&seed) % 10));
            if (i == point)
                text[length++] = '.';
        }
        int range = round % 4 == 0 ? 350 : 30;
        if (round % 2 == 0)
            snprintf(text + length, 16, "E%d", (int)(next_random(&seed) % (2U * range)) - range);
        expect_as_strtod(text);
    }
}

static void printed_reals_read_back(void **state)
{
    uint64_t seed = 2;
    (void)state;
    for (int round = 0; round < 30000; round++) {
        char text[80];
        snprintf(text, sizeof text, "%.*E", 14 + round % 6, random_real(&seed));
        expect_as_strtod(text);
    }
}

/* Halfway between two reals, then just above and just below. */
static void midpoints_round_to_even(void **state)
{
    uint64_t seed = 3;
    (void)state;
    if (LDBL_MANT_DIG <= DBL_MANT_DIG)
        skip();
    for (int round = 0; round < 3000; round++) {
        double low = round % 3 == 0   ? random_real(&seed)
                     : round % 3 == 1 ? ldexp((double)(next_random(&seed) >> 20), -1074)
                                      : ldexp((double)(next_random(&seed) >> 11), round % 16 - 8);
        char text[1000];
        snprintf(text, sizeof text, "%.900LE", ((long double)low + nextafter(low, INFINITY)) / 2);
        expect_as_strtod(text);
        char *last = strchr(text, 'E') - 1;
        *last = '1';
        expect_as_strtod(text);
        for (*last = '0'; *last == '0' || *last == '.'; last--)
            *last = *last == '0' ? '9' : '.';
        --*last;
        expect_as_strtod(text);
    }
}

static void a_number_ends_where_its_form_does(void **state)
{
    static const struct {
        const char *text;
        int length;
    } cases[] = {{"", -1},     {"-", -1},  {".", -1},   {"E5", -1},    {"+.E1", -1},
                 {"1.2.3", 3}, {"1.E", 2}, {"1.E+", 2}, {"1.E+2x", 5}, {"7,", 1}};
    (void)state;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        double real;
        const char *end = xp_parse_real(cases[i].text, strchr(cases[i].text, '\0'), &real);
        assert_int_equal(end ? end - cases[i].text : -1, cases[i].length);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(edges_of_the_range_and_of_each_path),
        cmocka_unit_test(random_digits_and_exponents),
        cmocka_unit_test(printed_reals_read_back),
        cmocka_unit_test(midpoints_round_to_even),
        cmocka_unit_test(a_number_ends_where_its_form_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
