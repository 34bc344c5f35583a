/* Overlays and rule sets. */
#include "compiler/analysis.h"

static const char base[] =
    "ENTITY pile; size : REAL; WHERE Small : size < 1; Real_ : size > 0; END_ENTITY;"
    "TYPE label = STRING; END_TYPE;";

static const char *rules_text(analysis *run, ir_rules rules)
{
    text out = {.memory = &run->memory};
    for (size_t i = 0; i < rules.count; i++)
        text_format(
            &out, "%s%s%s%s", i ? ", " : "", source_excerpt(&run->memory, rules.items[i]->at),
            rules.items[i]->set ? " in " : "", rules.items[i]->set ? rules.items[i]->set : "");
    return text_string(&out);
}

static void a_declaration_replaces_in_place_or_comes_last(void **state)
{
    analysis *run = *state;
    add_overlay(run, "TYPE depth = REAL; END_TYPE; ENTITY PILE; reach : depth; END_ENTITY;", NULL);
    assert_string_equal(analyse_declarations(run, base), "");
    assert_string_equal(type_list_text(run, run->program->types), "PILE label depth");
    assert_int_equal(type_named(run, "PILE")->rules.count, 0);
    assert_ptr_equal(type_named(run, "PILE")->at.file, run->program->overlays.items[0]);
}

static void an_entity_with_only_rules_amends(void **state)
{
    analysis *run = *state;
    add_overlay(run, "ENTITY pile; WHERE Extra : size <> 3; SMALL : size < 2; END_ENTITY;", NULL);
    add_overlay(run, "ENTITY pile; WHERE Extra : size <> 4; size <> 5; END_ENTITY;", NULL);
    assert_string_equal(analyse_declarations(run, base), "");
    const ir_type *pile = type_named(run, "pile");
    assert_int_equal(pile->attributes.count, 1);
    assert_string_equal(rules_text(run, pile->rules),
                        "SMALL : size < 2, Real_ : size > 0, Extra : size <> 4, size <> 5");
    assert_string_equal(pile->rules.items[3]->label, "4");
}

static void a_rule_set_marks_the_rules_that_it_brings(void **state)
{
    analysis *run = *state;
    add_overlay(run,
                "ENTITY pile; WHERE Extra : size <> 3; END_ENTITY;"
                "RULE few FOR (pile); WHERE SIZEOF(pile) < 9; END_RULE;",
                "house");
    assert_string_equal(analyse_declarations(run, base), "");
    assert_string_equal(rules_text(run, type_named(run, "pile")->rules),
                        "Small : size < 1, Real_ : size > 0, Extra : size <> 3 in house");
    assert_string_equal(rules_text(run, algorithm_named(run, "few")->rules),
                        "SIZEOF(pile) < 9 in house");
}

static void additions_join_the_schema_that_they_build_on(void **state)
{
    analysis *run = *state;
    add_overlay(run,
                "TYPE extra = REAL; END_TYPE; ENTITY sub SUBTYPE OF (e); x : extra; END_ENTITY;",
                NULL);
    assert_string_equal(
        analyse_text(run, "SCHEMA a; END_SCHEMA; SCHEMA b; ENTITY e; END_ENTITY; END_SCHEMA;"), "");
    assert_string_equal(type_named(run, "extra")->schema->name, "b");
}

static void a_faulty_overlay_is_refused(void **state)
{
    static const char *const cases[][3] = {
        {"ENTITY pilee; WHERE size > 0; END_ENTITY;", NULL,
         "unknown-name: there is no entity 'pilee' to amend; did you mean 'pile'?"},
        {"ENTITY label; WHERE TRUE; END_ENTITY;", NULL,
         "overlay: 'label' is not an entity, so it cannot be amended"},
        {"ENTITY pile; WHERE a : TRUE; A : FALSE; END_ENTITY;", NULL,
         "duplicate-declaration: the label 'A' is declared twice"},
        {"TYPE t = REAL; END_TYPE; TYPE t = REAL; END_TYPE;", NULL,
         "duplicate-declaration: the name 't' is declared twice"},
        {"ENTITY pile; WHERE Small : TRUE; END_ENTITY;", "house",
         "overlay: the rule set 'house' cannot replace 'Small': a rule set only adds"},
        {"TYPE label = REAL; END_TYPE;", "house",
         "overlay: the rule set 'house' cannot replace 'label': a rule set only adds"},
        {"SCHEMA t; END_SCHEMA;", NULL,
         "syntax: expected a declaration, found 'SCHEMA'; an overlay is a bare list of "
         "declarations"},
        {"(* nothing *)", NULL, "overlay: this overlay holds no declaration"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        add_overlay(*state, cases[i][0], cases[i][1]);
        assert_string_equal(analyse_declarations(*state, base), cases[i][2]);
    }
}

static void a_name_of_two_schemas_is_refused(void **state)
{
    add_overlay(*state, "TYPE t = STRING; END_TYPE;", NULL);
    assert_string_equal(
        analyse_text(*state, "SCHEMA a; TYPE t = REAL; END_TYPE; END_SCHEMA; SCHEMA b; TYPE t = "
                             "REAL; END_TYPE; END_SCHEMA;"),
        "ambiguous-name: the schemas a and b both declare 't', so an overlay cannot name it");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ANALYSIS_TEST(a_declaration_replaces_in_place_or_comes_last),
        ANALYSIS_TEST(an_entity_with_only_rules_amends),
        ANALYSIS_TEST(a_rule_set_marks_the_rules_that_it_brings),
        ANALYSIS_TEST(additions_join_the_schema_that_they_build_on),
        ANALYSIS_TEST(a_faulty_overlay_is_refused),
        ANALYSIS_TEST(a_name_of_two_schemas_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
