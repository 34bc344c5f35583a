/* The grammar, and the recovery from syntax errors (ISO 10303-11, annex A). */
#include "compiler/analysis.h"
#include "syntax/parse.h"

static const char *grouping_of(analysis *run, const char *expression)
{
    const char *function = arena_format(
        &run->memory, "FUNCTION f (a, b, c, d : GENERIC) : GENERIC; RETURN (%s); END_FUNCTION;",
        expression);
    assert_string_equal(analyse_declarations(run, function), "");
    return expression_text(run, algorithm_named(run, "f")->body.items[0]->value);
}

static void operators_bind_as_the_standard_says(void **state)
{
    static const char *const cases[][2] = {
        {"a + b * c", "(+ a (* b c))"},
        {"a - b - c", "(- (- a b) c)"},
        {"a DIV b MOD c / d", "(/ (mod (div a b) c) d)"},
        {"-a ** b", "(** (negate a) b)"},
        {"a * b ** c", "(* a (** b c))"},
        {"NOT a IN b", "(in (not a) b)"},
        {"a = b OR c", "(= a (or b c))"},
        {"a OR b AND c XOR d", "(xor (or a (and b c)) d)"},
        {"a || b :=: c", "(:=: (|| a b) c)"},
        {"-a[b][c:d]", "(negate (substring (index a b) c d))"},
        {"{a <= b < c + d}", "(interval [) a b (+ c d))"},
        {"[a, b : c]", "(list a (: b c))"},
        {"QUERY(x <* a + b | x LIKE c)", "(query x (+ a b) (like x c))"},
        {"+a", "a"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(grouping_of(*state, cases[i][0]), cases[i][1]);
}

static void and_binds_tighter_than_andor(void **state)
{
    analysis *run = *state;
    assert_string_equal(
        analyse_declarations(
            run, "ENTITY e SUPERTYPE OF (a ANDOR b AND ONEOF (c, d)); END_ENTITY;"
                 "ENTITY a SUBTYPE OF (e); END_ENTITY; ENTITY b SUBTYPE OF (e); END_ENTITY;"
                 "ENTITY c SUBTYPE OF (e); END_ENTITY; ENTITY d SUBTYPE OF (e); END_ENTITY;"),
        "");
    const ir_constraint *all = type_named(run, "e")->constraints.items[0],
                        *both = all->operands.items[1];
    assert_int_equal(all->kind, IR_ANDOR);
    assert_int_equal(both->kind, IR_BOTH);
    assert_int_equal(both->operands.items[1]->kind, IR_ONEOF);
    assert_string_equal(both->operands.items[1]->operands.items[1]->subtype->name, "d");
}

static void words_reserved_in_2004_are_still_names(void **state)
{
    assert_string_equal(
        analyse_declarations(*state, "TYPE generic_entity = INTEGER; END_TYPE;"
                                     "ENTITY extensible; with, renamed, based_on, total_over, "
                                     "subtype_constraint : generic_entity;"
                                     "WHERE with < renamed + subtype_constraint; END_ENTITY;"),
        "");
}

static void nodes_know_their_text(void **state)
{
    analysis *run = *state;
    assert_string_equal(
        analyse_declarations(run, "ENTITY e; a : REAL; WHERE w : (a + 1) > 0 ; END_ENTITY;"), "");
    const ir_type *entity = type_named(run, "e");
    const ir_rule *rule = entity->rules.items[0];
    assert_string_equal(source_excerpt(&run->memory, entity->at),
                        "ENTITY e; a : REAL; WHERE w : (a + 1) > 0 ; END_ENTITY;");
    assert_string_equal(source_excerpt(&run->memory, entity->attributes.items[0]->at), "a : REAL;");
    assert_string_equal(source_excerpt(&run->memory, rule->at), "w : (a + 1) > 0");
    assert_string_equal(source_excerpt(&run->memory, rule->condition->operands.items[0]->at),
                        "a + 1");
}

static void an_error_costs_only_its_declaration(void **state)
{
    analysis *run = *state;
    ast_file file = parse_schemas(
        &run->memory, &run->report,
        source_of(run, "SCHEMA s; ENTITY a; x REAL; y : ; END_ENTITY; ENTITY b; END_ENTITY;"
                       "FUNCTION c : REAL; FUNCTION inner : REAL; RETURN (1 +); END_FUNCTION; "
                       "RETURN (1); END_FUNCTION;"
                       "TYPE d = REAL; END_TYPE; END_SCHEMA;"));
    assert_int_equal(run->report.errors, 3);
    ast_declarations kept = file.schemas.items[0]->declarations;
    assert_int_equal(kept.count, 2);
    assert_string_equal(kept.items[0]->name.text, "b");
    assert_string_equal(kept.items[1]->name.text, "d");
}

static void a_lost_declaration_sets_off_no_more_errors(void **state)
{
    assert_string_equal(
        analyse_declarations(*state, "ENTITY a; x REAL; END_ENTITY;"
                                     "ENTITY b SUBTYPE OF (a); z : absent; WHERE x > SELF\\a.x; "
                                     "'S.A' IN TYPEOF(SELF); END_ENTITY;"),
        "syntax: expected ',' or ':', found 'REAL'\nunknown-name: unknown type 'absent'");
}

static void other_kinds_of_file_are_named(void **state)
{
    assert_string_equal(analyse_text(*state, ""),
                        "syntax: expected SCHEMA, found the end of the file");
    assert_string_equal(
        analyse_text(*state, "ISO-10303-21;\nHEADER;"),
        "syntax: expected SCHEMA, found 'ISO'; this is a STEP physical file, not a schema");
    assert_string_equal(analyse_text(*state, "ENTITY e; END_ENTITY;"),
                        "syntax: expected SCHEMA, found 'ENTITY'; a bare list of declarations is "
                        "an overlay, not a schema");
}

static void every_cut_of_a_schema_is_an_error(void **state)
{
    analysis *run = *state;
    static const char whole[] =
        "SCHEMA s 'v'; CONSTANT k : REAL := 1.; END_CONSTANT; ENTITY e; a : LIST [1:?] OF REAL;"
        "WHERE w : a[1] > k; END_ENTITY; RULE r FOR (e); LOCAL n : INTEGER; END_LOCAL;"
        "IF TRUE THEN n := 1; END_IF; WHERE n > 0; END_RULE; END_SCHEMA;";
    for (size_t length = 0; length < sizeof whole - 1; length++) {
        analyse_text(run, arena_copy(&run->memory, whole, length));
        assert_null(run->program);
    }
    assert_string_equal(analyse_text(run, whole), "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ANALYSIS_TEST(operators_bind_as_the_standard_says),
        ANALYSIS_TEST(and_binds_tighter_than_andor),
        ANALYSIS_TEST(words_reserved_in_2004_are_still_names),
        ANALYSIS_TEST(nodes_know_their_text),
        ANALYSIS_TEST(an_error_costs_only_its_declaration),
        ANALYSIS_TEST(a_lost_declaration_sets_off_no_more_errors),
        ANALYSIS_TEST(other_kinds_of_file_are_named),
        ANALYSIS_TEST(every_cut_of_a_schema_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
