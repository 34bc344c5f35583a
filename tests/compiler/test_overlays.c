/* Overlays and rule sets. */
#include "compiler/analysis.h"

#include <string.h>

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

static const char family[] =
    "ENTITY part SUPERTYPE OF (ONEOF (pile)); Tag : STRING; DERIVE two : INTEGER := 2; END_ENTITY;"
    "ENTITY pile SUBTYPE OF (part); size : REAL; WHERE Small : size < 1; END_ENTITY;"
    "ENTITY cap; top : pile; END_ENTITY;"
    "TYPE kind = ENUMERATION OF (BORED, TAG); END_TYPE;"
    "TYPE thing = SELECT (pile); END_TYPE;"
    "TYPE label = STRING; END_TYPE;"
    "FUNCTION top_of(c : cap) : pile; RETURN (c.top); END_FUNCTION;"
    "FUNCTION is_bored(k : kind) : LOGICAL; RETURN (k = kind.BORED); END_FUNCTION;";

static void added_attributes_come_last_of_their_kind(void **state)
{
    analysis *run = *state;
    add_overlay(run,
                "extend ENTITY part; batch : code; DERIVE three : INTEGER := two + 1;"
                "INVERSE caps : SET OF cap FOR top; UNIQUE\n-- No two share it.\nOne : Tag;"
                "WHERE Few : SIZEOF(caps) < three; END_ENTITY; TYPE code = STRING; END_TYPE;",
                NULL);
    assert_string_equal(analyse_declarations(run, family), "");
    const ir_type *part = type_named(run, "part");
    string_vector names = {0};
    for (size_t i = 0; i < part->attributes.count; i++)
        PUSH(&run->memory, names, part->attributes.items[i]->name);
    assert_string_equal(join_names(&run->memory, names, " "), "Tag batch two three caps");
    assert_string_equal(part->uniques.items[0]->description, "No two share it.");
    assert_string_equal(rules_text(run, part->rules), "Few : SIZEOF(caps) < three");
}

static void a_type_takes_items_members_and_rules(void **state)
{
    analysis *run = *state;
    add_overlay(run,
                "EXTEND TYPE kind = ENUMERATION OF (\n-- Turned in.\nSCREWED); END_TYPE;"
                "EXTEND TYPE thing = SELECT (cap); WHERE Any : EXISTS(SELF); END_TYPE;",
                NULL);
    add_overlay(run, "EXTEND TYPE label; WHERE Said : SELF <> ''; END_TYPE;", "house");
    assert_string_equal(analyse_declarations(run, family), "");
    const ir_type *kind = type_named(run, "kind");
    assert_string_equal(join_names(&run->memory, kind->items, " "), "BORED TAG SCREWED");
    assert_string_equal(kind->item_descriptions.items[2], "Turned in.");
    assert_string_equal(type_list_text(run, type_named(run, "thing")->members), "pile cap");
    assert_string_equal(rules_text(run, type_named(run, "label")->rules),
                        "Said : SELF <> '' in house");
}

static void an_extension_may_be_for_other_schemas(void **state)
{
    analysis *run = *state;
    add_overlay(run,
                "EXTEND ENTITY absent; UNIQUE\n--@for t\nOne : x; END_ENTITY;\n"
                "--@for t\nEXTEND ENTITY pile; x : REAL; END_ENTITY;\n"
                "--@for s, t\nEXTEND ENTITY pile; y : REAL; END_ENTITY;",
                NULL);
    assert_string_equal(analyse_declarations(run, family), "");
    assert_int_equal(type_named(run, "pile")->attributes.count, 2);
    assert_string_equal(type_named(run, "pile")->attributes.items[1]->name, "y");
}

static void only_a_group_with_for_or_code_holds_for_later_declarations(void **state)
{
    analysis *run = *state;
    add_overlay(run,
                "--@warning\nENTITY cap; WHERE FALSE; END_ENTITY;\n"
                "--@for *\n--@warning\nENTITY part; WHERE FALSE; END_ENTITY;",
                NULL);
    assert_string_equal(analyse_declarations(run, family), "");
    assert_false(type_named(run, "cap")->rules.items[0]->reporting.as_warning);
    assert_true(type_named(run, "part")->rules.items[0]->reporting.as_warning);
}

static void extend_is_no_reserved_word(void **state)
{
    add_overlay(*state, "EXTEND ENTITY extend; WHERE extend : extend > 0; END_ENTITY;", NULL);
    assert_string_equal(analyse_declarations(*state, "ENTITY extend; extend : REAL; END_ENTITY;"),
                        "");
    assert_string_equal(
        analyse_declarations(*state, "ENTITY e; END_ENTITY; EXTEND ENTITY e; END_ENTITY;"),
        "syntax: expected a declaration or END_SCHEMA, found 'EXTEND'; only an overlay can extend "
        "a declaration");
}

static void each_fault_is_named_in_the_overlay(void **state)
{
    static const char *const cases[][3] = {
        {"EXTEND TYPE kinds = ENUMERATION OF (a); END_TYPE;", NULL,
         "unknown-name: there is no type 'kinds' to extend; did you mean 'kind'?"},
        {"EXTEND TYPE pile; END_TYPE;", NULL, "overlay: 'pile' is an entity; write EXTEND ENTITY"},
        {"EXTEND TYPE thing = ENUMERATION OF (a); END_TYPE;", NULL,
         "overlay: 'thing' is not declared as an ENUMERATION, so it takes no items"},
        {"EXTEND ENTITY part; TWO : REAL; END_ENTITY;", NULL,
         "duplicate-declaration: 'part' has the attribute 'two' already, and EXTEND only adds"},
        {"EXTEND ENTITY pile; UNIQUE Small : size; END_ENTITY;", NULL,
         "duplicate-declaration: 'pile' has the rule 'Small' already, and EXTEND only adds"},
        {"EXTEND TYPE thing = SELECT (pile); END_TYPE;", NULL,
         "duplicate-declaration: 'thing' has the member 'pile' already, and EXTEND only adds"},
        {"EXTEND ENTITY pile; x : REAL; END_ENTITY;", "house",
         "overlay: the rule set 'house' can add only rules to 'pile', as it may be off; put "
         "this attribute in an --overlay"},
        {"EXTEND ENTITY part; size : REAL; END_ENTITY;", NULL,
         "duplicate-declaration: 'size' cannot be added to 'part', as something based on it has "
         "that name"},
        {"ENTITY cap; END_ENTITY;", NULL,
         "impossible-attribute: replacing 'cap' breaks another declaration: no value of cap has an "
         "attribute 'top'; to add to it, write EXTEND ENTITY cap"},
        {"TYPE label = REAL; END_TYPE; ENTITY pile; size : REAL; END_ENTITY;", NULL,
         "not-a-subtype: replacing 'pile' breaks another declaration: 'pile' is not a subtype of "
         "'part'; to add to it, write EXTEND ENTITY pile"},
        {"TYPE kind = ENUMERATION OF (a); END_TYPE; TYPE label = REAL; END_TYPE;", NULL,
         "unknown-item: replacing 'kind' breaks another declaration: kind has no item 'BORED'; to "
         "add to it, write EXTEND TYPE kind"},
        {"EXTEND pile; END_ENTITY;", NULL,
         "syntax: expected a declaration, found 'EXTEND'; write EXTEND ENTITY or EXTEND TYPE"},
        {"TYPE label; WHERE SELF <> ''; END_TYPE;", NULL,
         "syntax: expected '=', found ';'; to add rules to a type, write EXTEND TYPE"},
        {"EXTEND TYPE label = STRING; END_TYPE;", NULL,
         "syntax: expected ENUMERATION or SELECT, found 'STRING'; to add only rules, write the "
         "name alone"},
        {"EXTEND ENTITY pile SUBTYPE OF (part); END_ENTITY;", NULL,
         "syntax: expected ';', found 'SUBTYPE'; EXTEND takes the name alone, and keeps the "
         "supertypes and subtypes"},
        {"EXTEND ENTITY pile; WHERE size > 0; UNIQUE size; END_ENTITY;", NULL,
         "syntax: expected an expression, found 'UNIQUE'; the order is attributes, DERIVE, "
         "INVERSE, UNIQUE, WHERE, each once"},
        {"ENTITY pile; WHERE A : size > 0 B : size < 9; END_ENTITY;", NULL,
         "syntax: a semicolon is missing before 'B'"},
        {"EXTEND ENTITY pile; x : REAL END_ENTITY;", NULL,
         "syntax: a semicolon is missing before 'END_ENTITY'"},
        {"ENTITY pile; WHERE EXISTS(tagg); END_ENTITY;", NULL,
         "unknown-name: unknown name 'tagg'; did you mean 'Tag'?"},
    };
    analysis *run = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        add_overlay(run, cases[i][0], cases[i][1]);
        assert_string_equal(analyse_declarations(run, family), cases[i][2]);
        assert_string_equal(run->report.all.items[0]->at.file->text, cases[i][0]);
    }
}

static void a_fault_of_the_schema_is_not_blamed_on_an_overlay(void **state)
{
    add_overlay(*state, "ENTITY e; y : REAL; END_ENTITY;", NULL);
    assert_string_equal(analyse_declarations(
                            *state, "ENTITY e; x : REAL; END_ENTITY; ENTITY f; y : x; END_ENTITY;"),
                        "unknown-name: unknown type 'x'");
}

static void a_replacement_is_blamed_for_what_can_no_longer_be_typed(void **state)
{
    analysis *run = *state;
    add_overlay(run, "ENTITY e; x, y : REAL; END_ENTITY;", NULL);
    assert_string_equal(
        analyse_declarations(run, "CONSTANT one : e := e(1.0); END_CONSTANT;"
                                  "ENTITY e; x : REAL; END_ENTITY;"),
        "untyped: replacing 'e' breaks another declaration: the constructor e takes the 2 explicit "
        "attributes that the entity itself declares, not 1; to add to it, write EXTEND ENTITY e");
}

static void missing_parentheses_are_suggested_once(void **state)
{
    static const char *const cases[][2] = {
        {"EXISTS(Tag) AND Tag <> ''", "EXISTS(Tag) AND (Tag <> '')"},
        {"size + 1 > 2 OR (size < 0)", "(size + 1 > 2) OR (size < 0)"},
        {"NOT 'S.PILE' IN TYPEOF(SELF) AND TRUE", "NOT ('S.PILE' IN TYPEOF(SELF)) AND TRUE"},
    };
    analysis *run = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        add_overlay(run,
                    arena_format(&run->memory, "ENTITY pile; WHERE %s; END_ENTITY;", cases[i][0]),
                    NULL);
        const char *said = analyse_declarations(run, family);
        assert_int_equal(run->report.all.count, 1);
        assert_non_null(strstr(said, "add parentheses: "));
        assert_string_equal(strrchr(said, ':') + 2, cases[i][1]);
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
        ANALYSIS_TEST(added_attributes_come_last_of_their_kind),
        ANALYSIS_TEST(a_type_takes_items_members_and_rules),
        ANALYSIS_TEST(an_extension_may_be_for_other_schemas),
        ANALYSIS_TEST(only_a_group_with_for_or_code_holds_for_later_declarations),
        ANALYSIS_TEST(extend_is_no_reserved_word),
        ANALYSIS_TEST(each_fault_is_named_in_the_overlay),
        ANALYSIS_TEST(a_fault_of_the_schema_is_not_blamed_on_an_overlay),
        ANALYSIS_TEST(a_replacement_is_blamed_for_what_can_no_longer_be_typed),
        ANALYSIS_TEST(missing_parentheses_are_suggested_once),
        ANALYSIS_TEST(a_name_of_two_schemas_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
