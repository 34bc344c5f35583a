/* The types of expressions, and the form of statements (ISO 10303-11, clauses 12, 13 and 15). */
#include "compiler/analysis.h"

static const char declarations[] =
    "TYPE metres = REAL; END_TYPE; TYPE word = STRING; END_TYPE; TYPE pair = LIST OF INTEGER; "
    "END_TYPE;"
    "TYPE measure = SELECT (metres, word); END_TYPE; TYPE part = SELECT (bar, pipe); END_TYPE;"
    "TYPE datum = SELECT (metres, pair); END_TYPE;"
    "ENTITY item SUPERTYPE OF (ONEOF (bar, pipe)); id : word; END_ENTITY;"
    "ENTITY bar SUBTYPE OF (item); size : metres; END_ENTITY;"
    "ENTITY pipe SUBTYPE OF (item); size : INTEGER; bore : metres; END_ENTITY;"
    "ENTITY coated SUBTYPE OF (item); paint : word; END_ENTITY; ENTITY site; area : REAL; "
    "END_ENTITY;"
    "PROCEDURE bump (VAR n : INTEGER); n := n + 1; END_PROCEDURE;"
    "FUNCTION f (i : INTEGER; r : metres; n : NUMBER; s : word; g : GENERIC; m : measure; p : part;"
    "  it : item; b : bar; bars : SET OF bar; bg : BAG OF item; li : LIST OF INTEGER; two : pair;"
    "  rows : LIST OF LIST OF INTEGER; ar : ARRAY [0:2] OF REAL; d : datum; data : LIST OF datum) "
    ": GENERIC;";

static const char *analyse_body(analysis *run, const char *body)
{
    return analyse_declarations(
        run, arena_format(&run->memory, "%s %s END_FUNCTION;", declarations, body));
}

static const ir_expression *typed(analysis *run, const char *expression, const char *warning)
{
    assert_string_equal(analyse_body(run, arena_format(&run->memory, "RETURN (%s);", expression)),
                        warning);
    return algorithm_named(run, "f")->body.items[0]->value;
}

static void check_types(analysis *run, const char *const (*cases)[2], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const char *type = static_type_text(run, typed(run, cases[i][0], "")->type);
        assert_string_equal(arena_format(&run->memory, "%s: %s", cases[i][0], type),
                            arena_format(&run->memory, "%s: %s", cases[i][0], cases[i][1]));
    }
}

static void arithmetic_is_as_narrow_as_is_certain(void **state)
{
    static const char *const cases[][2] = {
        {"i + i", "INTEGER"},    {"i * r", "REAL"},        {"i - n", "NUMBER"},
        {"i / i", "REAL"},       {"r DIV r", "INTEGER"},   {"i ** 2", "INTEGER"},
        {"i ** i", "NUMBER"},    {"i ** (-1)", "NUMBER"},  {"-r", "REAL"},
        {"ABS(i)", "INTEGER"},   {"m * i", "REAL"},        {"g * r", "REAL"},
        {"i - g", "NUMBER"},     {"g + i", "GENERIC"},     {"g * g", "GENERIC"},
        {"s + s", "STRING"},     {"m + s", "STRING"},      {"NVL(r, 1.0)", "REAL"},
        {"NVL(i, r)", "NUMBER"}, {"NVL(b, it)", "item"},   {"NVL(m, r)", "measure"},
        {"i < r", "LOGICAL"},    {"EXISTS(g)", "BOOLEAN"},
    };
    check_types(*state, cases, COUNT_OF(cases));
}

static void aggregates_keep_their_kind(void **state)
{
    static const char *const cases[][2] = {
        {"bars + b", "SET OF bar"},
        {"p + bars", "SET OF part"},
        {"bars + it", "SET OF item"},
        {"bg + bars", "BAG OF item"},
        {"i + li", "LIST OF INTEGER"},
        {"bg * bars", "SET OF item"},
        {"bars - bg", "SET OF bar"},
        {"[b] + bg", "BAG OF item"},
        {"['SET'] * TYPEOF(g)", "SET OF STRING"},
        {"[] + i", "AGGREGATE OF INTEGER"},
        {"[i, ?, r : 2]", "AGGREGATE OF NUMBER"},
        {"[b, p]", "AGGREGATE OF part"},
        {"[i, s]", "AGGREGATE OF GENERIC"},
        {"QUERY(x <* bars | x.size > 0)", "SET OF bar"},
        {"QUERY(x <* two | TRUE)", "LIST OF INTEGER"},
        {"QUERY(x <* g | TRUE)", "AGGREGATE OF GENERIC"},
        {"rows[1][2]", "INTEGER"},
        {"ar[0]", "REAL"},
        {"s[1]", "STRING"},
        {"g[1]", "GENERIC"},
        {"USEDIN(g, '')", "BAG OF GENERIC_ENTITY"},
        {"item('x') || bar(1)", "bar"},
    };
    check_types(*state, cases, COUNT_OF(cases));
}

static void an_aggregate_as_an_element_is_wrapped(void **state)
{
    static const char *const cases[][2] = {
        {"rows + li", "(+ rows (list li))"},
        {"li + rows", "(+ (list li) rows)"},
        {"rows + rows", "(+ rows rows)"},
        {"rows + [1]", "(+ rows (list (list 1)))"},
        {"rows + [li]", "(+ rows (list li))"},
        {"data + d", "(+ data (list d))"},
        {"data + two", "(+ data (list two))"},
        {"li + two", "(+ li two)"},
        {"li + g", "(+ li g)"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(expression_text(*state, typed(*state, cases[i][0], "")), cases[i][1]);
}

static void an_attribute_may_depend_on_the_instance(void **state)
{
    static const char *const cases[][3] = {
        {"b.size", "(. bar.size b)", "metres"},
        {"p.id", "(. item.id p)", "word"},
        {"p.size", "(. bar.size pipe.size p)", "NUMBER"},
        {"it.bore", "(. pipe.bore it)", "metres"},
        {"b.paint", "(. coated.paint b)", "word"},
        {"g.area", "(. site.area g)", "REAL"},
        {"it\\pipe.size", "(. pipe.size (\\ pipe it))", "INTEGER"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const ir_expression *value = typed(*state, cases[i][0], "");
        assert_string_equal(expression_text(*state, value), cases[i][1]);
        assert_string_equal(static_type_text(*state, value->type), cases[i][2]);
    }
}

static void what_cannot_be_typed_is_one_warning(void **state)
{
    analysis *run = *state;
    static const char *const cases[][3] = {
        {"(s + i) * 2 > 0", "(> (* untyped 2) 0)", "untyped: '+' cannot combine word and INTEGER"},
        {"i - li", "untyped", "untyped: '-' cannot combine INTEGER and LIST OF INTEGER"},
        {"li * bars", "untyped", "untyped: '*' cannot combine LIST OF INTEGER and SET OF bar"},
        {"li + s", "(+ li untyped)", "untyped: expected INTEGER, found word"},
        {"i AND TRUE", "(and untyped TRUE)", "untyped: expected a logical value, found INTEGER"},
        {"s = i", "untyped", "untyped: word cannot be compared with INTEGER"},
        {"b < it", "untyped", "untyped: bar and item have no order"},
        {"s IN li", "untyped", "untyped: word cannot be an element of LIST OF INTEGER"},
        {"i[1]", "untyped", "untyped: expected a string, a binary or an aggregate, found INTEGER"},
        {"SIZEOF(p)", "(sizeof untyped)", "untyped: expected an aggregate, found part"},
        {"bars.size", "untyped", "untyped: expected an entity instance, found SET OF bar"},
        {"bar('x')", "(new bar untyped)", "untyped: expected metres, found STRING"},
        {"bar(1, 2)", "untyped",
         "untyped: the constructor bar takes the 1 explicit attribute that the entity itself "
         "declares, not 2"},
        {"b.bore.x", "untyped", "impossible-attribute: no value of bar has an attribute 'bore'"},
        {"p.area", "untyped", "impossible-attribute: no value of part has an attribute 'area'"},
        {"g.pain", "untyped",
         "impossible-attribute: no entity has an attribute 'pain'; did you mean 'paint'?"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(expression_text(run, typed(run, cases[i][0], cases[i][2])),
                            cases[i][1]);
        assert_int_equal(run->program->untyped_count, 1);
    }
}

static void a_oneof_excludes_only_what_no_branch_joins(void **state)
{
    assert_string_equal(
        analyse_declarations(*state, "ENTITY e SUPERTYPE OF (ONEOF (a, b, a AND b)); END_ENTITY;"
                                     "ENTITY a SUBTYPE OF (e); WHERE SELF.x > 0; END_ENTITY; "
                                     "ENTITY b SUBTYPE OF (e); x : REAL; END_ENTITY;"),
        "");
}

static void a_literal_takes_its_kind_from_its_place(void **state)
{
    analysis *run = *state;
    assert_string_equal(analyse_body(run, "bars := []; rows := [[1]]; data := [r];"), "");
    ir_statements body = algorithm_named(run, "f")->body;
    assert_string_equal(static_type_text(run, body.items[0]->value->type), "SET OF bar");
    assert_string_equal(static_type_text(run, body.items[1]->value->type),
                        "LIST OF LIST OF INTEGER");
    assert_string_equal(static_type_text(run, body.items[2]->value->type), "LIST OF datum");
}

static void statements_have_their_parts(void **state)
{
    analysis *run = *state;
    static const char *const cases[][2] = {
        {"BEGIN ; i := 1; END; bump(li[1]);", "assign i 1; do (call bump (index li 1))"},
        {"IF i > 0 THEN RETURN (1); ELSE RETURN (?); END_IF;",
         "if (> i 0) {return 1} else {return ?}"},
        {"CASE i OF 1, 2 : i := 0; OTHERWISE : i := 3; END_CASE;",
         "case i 1: 2: {assign i 0} else {assign i 3}"},
        {"REPEAT k := 9 TO i BY -1 WHILE k > 0 UNTIL FALSE; SKIP; ESCAPE; END_REPEAT;",
         "repeat 9 i -1 (> k 0) FALSE {skip; escape}"},
        {"bump(li[i]);", "assign n_index_0 i; do (call bump (index li n_index_0))"},
        {"INSERT(li, 5, 0); REMOVE(li, 1);", "insert li 5 0; remove li 1"},
        {"ALIAS x FOR b.size; x := x + 1; END_ALIAS;",
         "assign (. bar.size b) (+ (. bar.size b) 1)"},
        {"ALIAS x FOR rows[1][i]; i := 2; x := 0; END_ALIAS;",
         "assign x_index_0 i; assign i 2; assign (index (index rows 1) x_index_0) 0"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(analyse_body(run, cases[i][0]), "");
        assert_string_equal(statements_text(run, algorithm_named(run, "f")->body), cases[i][1]);
    }
}

static void a_counter_is_as_wide_as_its_start_and_step(void **state)
{
    analysis *run = *state;
    static const char *const cases[][2] = {{"i TO r", "INTEGER"},
                                           {"i TO 9 BY r", "REAL"},
                                           {"n TO 9", "NUMBER"},
                                           {"1 TO 9 BY g", "NUMBER"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *loop = arena_format(&run->memory, "REPEAT k := %s; ; END_REPEAT;", cases[i][0]);
        assert_string_equal(analyse_body(run, loop), "");
        const ir_variable *counter = algorithm_named(run, "f")->body.items[0]->counter;
        assert_string_equal(static_type_text(run, counter->type), cases[i][1]);
    }
}

static void a_statement_without_a_place_leaves_its_rule_undecided(void **state)
{
    analysis *run = *state;
    assert_string_equal(
        analyse_body(run, "b.bore := 1; bump(s); REMOVE(i, 1);"),
        "impossible-attribute: no value of bar has an attribute 'bore'\n"
        "untyped: expected INTEGER, found word\nuntyped: expected an aggregate, found INTEGER");
    assert_string_equal(statements_text(run, algorithm_named(run, "f")->body),
                        "if untyped; if untyped; if untyped");
}

static void a_variable_has_no_value_outside_its_call(void **state)
{
    assert_string_equal(
        analyse_body(*state, "CONSTANT k : INTEGER := i; END_CONSTANT; RETURN (k);"),
        "untyped: 'i' has a value only during a call, so a constant, type or entity cannot use it");
}

static void a_constant_calls_only_what_needs_no_variables(void **state)
{
    analysis *run = *state;
    assert_string_equal(
        analyse_body(run,
                     "FUNCTION relay : INTEGER; RETURN (peek); END_FUNCTION;"
                     "FUNCTION peek : INTEGER; RETURN (i); END_FUNCTION;"
                     "FUNCTION alone (own : INTEGER) : INTEGER; FUNCTION inner : INTEGER; RETURN "
                     "(own); END_FUNCTION;"
                     "  RETURN (inner); END_FUNCTION;"
                     "CONSTANT k : INTEGER := alone(1) + relay; END_CONSTANT; RETURN (k + relay);"),
        "untyped: 'relay' uses the variables of 'f', so a constant, type or entity cannot call it");
    assert_string_equal(expression_text(run, run->program->constants.items[0]->initial),
                        "(+ (call alone 1) untyped)");
}

static void an_entity_that_can_never_fit_is_a_warning(void **state)
{
    assert_string_equal(analyse_body(*state, "b := it; b := coated('red'); b := pipe(1, 2);"),
                        "unrelated-entity: expected bar, found pipe, which is never one");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ANALYSIS_TEST(arithmetic_is_as_narrow_as_is_certain),
        ANALYSIS_TEST(aggregates_keep_their_kind),
        ANALYSIS_TEST(an_aggregate_as_an_element_is_wrapped),
        ANALYSIS_TEST(an_attribute_may_depend_on_the_instance),
        ANALYSIS_TEST(what_cannot_be_typed_is_one_warning),
        ANALYSIS_TEST(a_oneof_excludes_only_what_no_branch_joins),
        ANALYSIS_TEST(a_literal_takes_its_kind_from_its_place),
        ANALYSIS_TEST(statements_have_their_parts),
        ANALYSIS_TEST(a_counter_is_as_wide_as_its_start_and_step),
        ANALYSIS_TEST(a_statement_without_a_place_leaves_its_rule_undecided),
        ANALYSIS_TEST(a_variable_has_no_value_outside_its_call),
        ANALYSIS_TEST(a_constant_calls_only_what_needs_no_variables),
        ANALYSIS_TEST(an_entity_that_can_never_fit_is_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
