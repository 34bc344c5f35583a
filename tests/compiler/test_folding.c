/* Constant folding, and the strings that name types and roles. */
#include "compiler/analysis.h"

static const ir_expression *folded(analysis *run, const char *expression, const char *warnings)
{
    const char *declarations =
        arena_format(&run->memory,
                     "CONSTANT beam_name : STRING := prefix + 'BEAM'; prefix : STRING := 'S.'; one "
                     ": metres := 1;"
                     "  both : SET OF STRING := [beam_name, 's.item']; END_CONSTANT;"
                     "TYPE metres = REAL; END_TYPE; ENTITY item; next : item; DERIVE last : item "
                     ":= next; END_ENTITY;"
                     "ENTITY beam SUBTYPE OF (item); END_ENTITY;"
                     "FUNCTION f (x : GENERIC; t : STRING) : GENERIC; LOCAL types : SET OF STRING "
                     ":= TYPEOF(x); END_LOCAL;"
                     "RETURN (%s); END_FUNCTION;",
                     expression);
    assert_string_equal(analyse_declarations(run, declarations), warnings);
    return algorithm_named(run, "f")->body.items[0]->value;
}

/* Each case is an expression, its form and its warnings. */
static void check_forms(analysis *run, const char *const (*cases)[3], size_t count)
{
    for (size_t i = 0; i < count; i++)
        assert_string_equal(
            expression_text(run, folded(run, cases[i][0], cases[i][2] ? cases[i][2] : "")),
            cases[i][1]);
}

static void constants_become_literals(void **state)
{
    static const char *const cases[][3] = {
        {"beam_name + '.' + 'X'", "'S.BEAM.X'"},
        {"%01 + %1", "%011"},
        {"2 * 3 - 10", "-4"},
        {"1 / 4 + one", "1.25"},
        {"1 / 0", "(/ 1 0)"},
        {"9223372036854775807 + 1", "(+ 9223372036854775807 1)"},
        {"t + 'a' + 'b'", "(+ (+ t 'a') 'b')"},
    };
    check_forms(*state, cases, COUNT_OF(cases));
    assert_int_equal(folded(*state, "1.E308 * 10", "")->operation, IR_MULTIPLY);
}

static void a_folded_constant_keeps_its_type_and_counts_as_used(void **state)
{
    analysis *run = *state;
    const ir_expression *value = folded(run, "one", "");
    assert_int_equal(value->operation, IR_REAL_LITERAL);
    assert_ptr_equal(value->type, type_named(run, "metres"));
    assert_true(run->program->constants.items[2]->referenced);
    assert_false(run->program->constants.items[3]->referenced);
}

static void type_tests_need_no_strings(void **state)
{
    static const char *const cases[][3] = {
        {"beam_name IN TYPEOF(x)", "(is {beam} x)"},
        {"'s.Beam' IN TYPEOF(x)", "(is {beam} x)"},
        {"'REAL' IN TYPEOF(x)", "(is {REAL} x)"},
        {"SIZEOF(['S.BEAM', 'LIST', 's.beam'] * TYPEOF(x))", "(count {beam LIST OF GENERIC} x)"},
        {"SIZEOF(TYPEOF(x) * both)", "(count {beam item} x)"},
        {"t IN TYPEOF(x)", "(in t (typeof x))"},
        {"SIZEOF(TYPEOF(x) * [t, 's.item'])", "(sizeof (* (typeof x) (list t 'S.ITEM')))"},
    };
    check_forms(*state, cases, COUNT_OF(cases));
}

static void strings_that_meet_a_real_set_are_spelt_as_it_is(void **state)
{
    static const char *const cases[][3] = {
        {"'s.beam' IN types", "(in 'S.BEAM' types)"},
        {"'other' IN types", "(in 'other' types)"},
        {"['s.item'] <= TYPEOF(x)", "(<= (list 'S.ITEM') (typeof x))"},
        {"TYPEOF(x) - 's.item'", "(- (typeof x) 'S.ITEM')"},
        {"QUERY(n <* TYPEOF(x) | n = 's.item')", "(query n (typeof x) (= n 'S.ITEM'))"},
        {"'s.item.next' IN ROLESOF(x)", "(in 'S.ITEM.NEXT' (rolesof x))"},
        {"'s.beam' IN [t]", "(in 's.beam' (list t))"},
    };
    check_forms(*state, cases, COUNT_OF(cases));
}

static void roles_become_attributes(void **state)
{
    static const char *const cases[][3] = {
        {"USEDIN(x, prefix + 'ITEM.NEXT')", "(users item item.next x)"},
        {"USEDIN(x, 'S.BEAM.NEXT')", "(users beam item.next x)"},
        {"USEDIN(x, '')", "(usedin x '')"},
        {"USEDIN(x, t)", "(usedin x t)"},
    };
    check_forms(*state, cases, COUNT_OF(cases));
}

static void a_name_that_matches_nothing_is_a_warning(void **state)
{
    static const char *const cases[][3] = {
        {"'S.BAEM' IN TYPEOF(x)", "(is {} x)",
         "unknown-type-name: 'S.BAEM' names no type, so it never matches; did you mean 'S.BEAM'?"},
        {"'BEAM' IN TYPEOF(x)", "(is {} x)",
         "unknown-type-name: 'BEAM' names no type, so it never matches; did you mean 'S.BEAM'?"},
        {"SIZEOF(['S.F', 'S.ITEM'] * TYPEOF(x))", "(count {item} x)",
         "unknown-type-name: 'S.F' names no type, so it never matches"},
        {"USEDIN(x, 'S.ITEM.NXT')", "(users x)",
         "unknown-role: 'S.ITEM.NXT' names no role, so it never matches; did you mean "
         "'S.ITEM.NEXT'?"},
        {"USEDIN(x, 'S.ITEM.LAST')", "(users x)",
         "unknown-role: 'S.ITEM.LAST' names no role, so it never matches: item.last is not an "
         "explicit attribute"},
        {"USEDIN(x, 'ITEM')", "(users x)",
         "unknown-role: 'ITEM' names no role, so it never matches"},
    };
    check_forms(*state, cases, COUNT_OF(cases));
}

static const char loose_names[] =
    "['OLD.BEAM' IN TYPEOF(x), 'OLD.ITEM' IN TYPEOF(x), 'S.Beam' IN TYPEOF(x)]";

static void a_foreign_prefix_is_ignored_with_one_warning(void **state)
{
    analysis *run = *state;
    const ir_expression *list =
        folded(run, loose_names,
               "wrong-prefix: the prefix of 'OLD.BEAM' names no schema; it is read as 'S.BEAM'");
    assert_string_equal(expression_text(run, list),
                        "(list (is {beam} x) (is {item} x) (is {beam} x))");
    assert_int_equal(run->program->name_strings.count, 3);
    assert_string_equal(run->program->name_strings.items[1].written, "OLD.ITEM");
    assert_string_equal(run->program->name_strings.items[1].meant, "S.ITEM");
}

static void a_pedantic_analysis_reports_every_place(void **state)
{
    analysis *run = *state;
    run->sources.pedantic = true;
    folded(run, loose_names,
           "wrong-prefix: the prefix of 'OLD.BEAM' names no schema; it is read as 'S.BEAM'\n"
           "wrong-prefix: the prefix of 'OLD.ITEM' names no schema; it is read as 'S.ITEM'\n"
           "wrong-case: 'S.Beam' is not in upper case; write 'S.BEAM'");
}

static void literal_typeof_compares_exactly(void **state)
{
    analysis *run = *state;
    run->sources.literal_typeof = true;
    static const char *const cases[][3] = {
        {"'S.BEAM' IN TYPEOF(x)", "(is {beam} x)"},
        {"'OLD.BEAM' IN TYPEOF(x)", "(is {} x)",
         "wrong-prefix: the prefix of 'OLD.BEAM' names no schema, so it never matches; write "
         "'S.BEAM'"},
        {"SIZEOF(TYPEOF(x) * both)", "(count {beam} x)",
         "wrong-case: 's.item' is not in upper case, so it never matches; write 'S.ITEM'"},
    };
    check_forms(run, cases, COUNT_OF(cases));
}

static void a_prefix_chooses_among_schemas(void **state)
{
    analysis *run = *state;
    assert_string_equal(
        analyse_text(
            run,
            "SCHEMA a; ENTITY e; END_ENTITY; END_SCHEMA;"
            "SCHEMA b; USE FROM a (e AS theirs); ENTITY e; WHERE"
            " SIZEOF(['B.E', 'B.THEIRS', 'A.THEIRS'] * TYPEOF(SELF)) > 0; END_ENTITY; END_SCHEMA;"),
        "unknown-type-name: 'A.THEIRS' names no type, so it never matches");
    ir_types all = run->program->types;
    ir_types counted = all.items[1]->rules.items[0]->condition->operands.items[0]->types;
    assert_int_equal(counted.count, 2);
    assert_ptr_equal(counted.items[0], all.items[1]);
    assert_ptr_equal(counted.items[1], all.items[0]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ANALYSIS_TEST(constants_become_literals),
        ANALYSIS_TEST(a_folded_constant_keeps_its_type_and_counts_as_used),
        ANALYSIS_TEST(type_tests_need_no_strings),
        ANALYSIS_TEST(strings_that_meet_a_real_set_are_spelt_as_it_is),
        ANALYSIS_TEST(roles_become_attributes),
        ANALYSIS_TEST(a_name_that_matches_nothing_is_a_warning),
        ANALYSIS_TEST(a_foreign_prefix_is_ignored_with_one_warning),
        ANALYSIS_TEST(a_pedantic_analysis_reports_every_place),
        ANALYSIS_TEST(literal_typeof_compares_exactly),
        ANALYSIS_TEST(a_prefix_chooses_among_schemas),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
