/* Schemas that are very deep or very wide: each is analysed, or refused with the limit's name. */
#include <string.h>

#include "compiler/analysis.h"

static const char too_deep[] = "limit: this is nested more deeply than the limit of 200 levels";

/* The middle stands between `depth` openings and closings, within the start and the end. */
typedef struct nest {
    const char *start, *opening, *middle, *closing, *end;
} nest;

static const char *analyse_nest(analysis *run, nest parts, size_t depth)
{
    return analyse_declarations(run,
                                arena_format(&run->memory, "%s%s%s%s%s", parts.start,
                                             repeated_text(run, parts.opening, depth), parts.middle,
                                             repeated_text(run, parts.closing, depth), parts.end));
}

static void nesting_has_a_limit(void **state)
{
    static const nest nests[] = {
        {"TYPE t = REAL; WHERE ", "ABS(", "SELF", ")", " > 0; END_TYPE;"},
        {"TYPE t = REAL; WHERE EXISTS(", "[", "1", "]", "); END_TYPE;"},
        {"ENTITY e; n : e; WHERE EXISTS(n", "", "", ".n", "); END_ENTITY;"},
        {"ENTITY e; a : ", "SET OF ", "REAL", "", "; END_ENTITY;"},
        {"PROCEDURE p; ", "IF TRUE THEN ", ";", " END_IF;", " END_PROCEDURE;"},
        {"", "PROCEDURE p; ", "", "END_PROCEDURE; ", ""},
        {"ENTITY a SUBTYPE OF (e); END_ENTITY; ENTITY e SUPERTYPE OF (", "ONEOF (", "a", ")",
         "); END_ENTITY;"},
    };
    for (size_t i = 0; i < COUNT_OF(nests); i++) {
        assert_string_equal(analyse_nest(*state, nests[i], 190), "");
        assert_string_equal(analyse_nest(*state, nests[i], 210), too_deep);
        assert_non_null(strstr(analyse_nest(*state, nests[i], 20000), "limit: "));
    }
}

static void chains_of_declarations_have_the_same_limit(void **state)
{
    analysis *run = *state;
    static const char *const chains[][2] = {
        {"ENTITY e%zu SUBTYPE OF (e%zu); END_ENTITY;", "ENTITY e%zu; END_ENTITY;"},
        {"TYPE t%zu = t%zu; END_TYPE;", "TYPE t%zu = REAL; END_TYPE;"},
        {"TYPE t%zu = EXTENSIBLE SELECT BASED_ON t%zu; END_TYPE;",
         "TYPE t%zu = EXTENSIBLE SELECT; END_TYPE;"},
        {"CONSTANT k%zu : REAL := k%zu; END_CONSTANT;", "CONSTANT k%zu : REAL := 1; END_CONSTANT;"},
    };
    static const size_t lengths[] = {190, 210, 3000};
    for (size_t i = 0; i < COUNT_OF(chains); i++)
        for (size_t j = 0; j < COUNT_OF(lengths); j++) {
            const char *hole = strstr(chains[i][1], "%zu");
            const char *said =
                analyse_declarations(run, arena_format(&run->memory, "%s%.*s%zu%s",
                                                       repeated_text(run, chains[i][0], lengths[j]),
                                                       (int)(hole - chains[i][1]), chains[i][1],
                                                       lengths[j], hole + strlen("%zu")));
            assert_string_equal(arena_format(&run->memory, "%.*s", (int)strlen(too_deep), said),
                                j ? too_deep : "");
        }
}

static void operators_in_a_row_have_a_higher_limit(void **state)
{
    nest chain = {"TYPE t = BOOLEAN; WHERE ", "SELF OR ", "SELF", "", "; END_TYPE;"};
    assert_string_equal(analyse_nest(*state, chain, 2000), "");
    assert_string_equal(
        analyse_nest(*state, chain, 50000),
        "limit: this expression has more operators in a row than the limit of 2000");
}

static void width_alone_is_no_obstacle(void **state)
{
    static const nest wide[] = {
        {"TYPE t = ENUMERATION OF (", "i%zu, ", "last", "", "); END_TYPE;"},
        {"ENTITY e; ", "a%zu : REAL;", "WHERE ", "a%zu > 0;", "END_ENTITY;"},
        {"ENTITY e; END_ENTITY;", "ENTITY e%zu SUBTYPE OF (e); n : REAL; END_ENTITY;",
         "FUNCTION f (x : e) : REAL; RETURN (x.n); END_FUNCTION;", "", ""},
        {"TYPE t = SELECT (", "e%zu, ", "t); WHERE SELF.n > 0; END_TYPE;",
         "ENTITY e%zu; n : REAL; END_ENTITY;", ""},
        {"TYPE t = REAL; WHERE SELF IN [", "%zu, ", "0", "", "]; END_TYPE;"},
    };
    for (size_t i = 0; i < COUNT_OF(wide); i++)
        assert_string_equal(analyse_nest(*state, wide[i], 20000), "");
}

static void constants_that_double_are_left_to_run_time(void **state)
{
    analysis *run = *state;
    text constants = {.memory = &run->memory};
    text_add(&constants, "CONSTANT k0 : STRING := 'x';");
    for (int i = 0; i < 80; i++)
        text_format(&constants, "k%d : STRING := k%d + k%d;", i + 1, i, i);
    text_add(&constants, "END_CONSTANT;");
    assert_string_equal(analyse_declarations(run, text_string(&constants)), "");
    assert_string_equal(expression_text(run, run->program->constants.items[80]->initial),
                        "(+ k79 k79)");
}

static void a_table_of_quadratic_size_is_refused(void **state)
{
    nest selects = {"", "TYPE t%zu = SELECT (t%zu); END_TYPE;", "TYPE t20000 = REAL; END_TYPE;", "",
                    ""};
    assert_non_null(strstr(analyse_nest(*state, selects, 20000), "limit: the analysis stops here"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ANALYSIS_TEST(nesting_has_a_limit),
        ANALYSIS_TEST(chains_of_declarations_have_the_same_limit),
        ANALYSIS_TEST(operators_in_a_row_have_a_higher_limit),
        ANALYSIS_TEST(width_alone_is_no_obstacle),
        ANALYSIS_TEST(constants_that_double_are_left_to_run_time),
        ANALYSIS_TEST(a_table_of_quadratic_size_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
