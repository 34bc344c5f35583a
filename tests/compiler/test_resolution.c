/* Names, interfaces, inheritance and constructed types (ISO 10303-11, clauses 8 to 11). */
#include "compiler/analysis.h"

static const char *rule_text(analysis *run, const char *type, size_t index)
{
    return expression_text(run, type_named(run, type)->rules.items[index]->condition);
}

static const char *items_text(analysis *run, const char *type)
{
    string_vector items = type_named(run, type)->items;
    text out = {.memory = &run->memory};
    for (size_t i = 0; i < items.count; i++)
        text_format(&out, "%s%s", i ? " " : "", items.items[i]);
    return text_string(&out);
}

static void a_diamond_has_its_top_once(void **state)
{
    analysis *run = *state;
    assert_string_equal(
        analyse_declarations(
            run,
            "ENTITY d SUBTYPE OF (B, c); WHERE x > 0; END_ENTITY; ENTITY a; x : NUMBER; END_ENTITY;"
            "ENTITY b SUBTYPE OF (a); SELF\\a.x : INTEGER; END_ENTITY; ENTITY c SUBTYPE OF (a); "
            "END_ENTITY;"),
        "");
    assert_string_equal(type_list_text(run, type_named(run, "d")->lineage), "a b c d");
    assert_string_equal(type_list_text(run, type_named(run, "a")->subtypes), "b c");
    assert_string_equal(rule_text(run, "d", 0), "(> (. a.x SELF) 0)");
    const ir_rule *rule = type_named(run, "d")->rules.items[0];
    assert_int_equal(rule->condition->operands.items[0]->type->kind, IR_INTEGER);
    assert_string_equal(rule->label, "1");
}

static void redeclarations_lead_to_their_origin(void **state)
{
    analysis *run = *state;
    assert_string_equal(
        analyse_declarations(
            run, "ENTITY c SUBTYPE OF (b); DERIVE SELF\\b.y : INTEGER := 1; UNIQUE y; END_ENTITY;"
                 "ENTITY b SUBTYPE OF (a); SELF\\a.x RENAMED y : REAL; WHERE y > 0; END_ENTITY;"
                 "ENTITY a; x : OPTIONAL NUMBER; END_ENTITY;"),
        "");
    const ir_attribute *origin = type_named(run, "a")->attributes.items[0];
    const ir_attribute *derived = type_named(run, "c")->attributes.items[0];
    assert_ptr_equal(derived->origin, origin);
    assert_string_equal(derived->name, "y");
    assert_int_equal(derived->number, 0);
    assert_int_equal(origin->redeclarations.count, 2);
    assert_ptr_equal(type_named(run, "c")->uniques.items[0]->attributes.items[0], origin);
    assert_string_equal(rule_text(run, "b", 0), "(> (. a.x SELF) 0)");
}

static void a_group_tells_namesakes_apart(void **state)
{
    analysis *run = *state;
    assert_string_equal(
        analyse_declarations(
            run, "ENTITY a; n : REAL; END_ENTITY; ENTITY b; n : REAL; END_ENTITY;"
                 "ENTITY c SUBTYPE OF (a, b); WHERE SELF\\a.n < SELF\\b.n; n > 0; END_ENTITY;"),
        "ambiguous-attribute: 'n' is inherited from both a and b; choose one with '\\'");
    assert_string_equal(rule_text(run, "c", 0), "(< (. a.n (\\ a SELF)) (. b.n (\\ b SELF)))");
    assert_string_equal(rule_text(run, "c", 1), "(> untyped 0)");
}

static void an_inverse_finds_an_inherited_attribute(void **state)
{
    analysis *run = *state;
    assert_string_equal(
        analyse_declarations(
            run,
            "ENTITY a; parts : SET OF p; END_ENTITY; ENTITY b SUBTYPE OF (a); END_ENTITY;"
            "ENTITY p; INVERSE one : b FOR parts; many : BAG [0:2] OF b FOR a.parts; END_ENTITY;"),
        "");
    ir_attributes inverses = type_named(run, "p")->attributes;
    assert_ptr_equal(inverses.items[0]->inverted, type_named(run, "a")->attributes.items[0]);
    assert_ptr_equal(inverses.items[1]->inverted, inverses.items[0]->inverted);
    assert_int_equal(inverses.items[1]->type->high->integer, 2);
}

static void a_subtype_constraint_joins_its_entity(void **state)
{
    analysis *run = *state;
    assert_string_equal(
        analyse_declarations(run, "SUBTYPE_CONSTRAINT k FOR e; ABSTRACT SUPERTYPE; TOTAL_OVER (a, "
                                  "b); ONEOF (a, b); END_SUBTYPE_CONSTRAINT;"
                                  "ENTITY e; x : GENERIC; END_ENTITY; ENTITY a SUBTYPE OF (e); "
                                  "END_ENTITY; ENTITY b SUBTYPE OF (e); END_ENTITY;"),
        "");
    const ir_type *entity = type_named(run, "e");
    assert_true(entity->abstract);
    assert_int_equal(entity->constraints.items[0]->kind, IR_TOTAL_OVER);
    assert_int_equal(entity->constraints.items[1]->kind, IR_ONEOF);
}

static void a_defined_type_repeats_what_it_stands_for(void **state)
{
    analysis *run = *state;
    assert_string_equal(analyse_declarations(
                            run, "TYPE c = b; END_TYPE; TYPE b = a; END_TYPE; TYPE a = ARRAY [-1:2 "
                                 "* 3] OF OPTIONAL t; END_TYPE;"
                                 "TYPE t = STRING(8) FIXED; END_TYPE; TYPE r = REAL(6); END_TYPE;"),
                        "");
    const ir_type *type = type_named(run, "c");
    assert_int_equal(type->kind, IR_ARRAY);
    assert_true(type->optional_elements && type->element->fixed_width);
    assert_string_equal(expression_text(run, type->low), "-1");
    assert_string_equal(expression_text(run, type->high), "6");
    assert_string_equal(type_list_text(run, type->type_of), "c b a");
    assert_null(type_named(run, "r")->high);
}

static void extensions_reach_their_bases_but_not_their_siblings(void **state)
{
    analysis *run = *state;
    assert_string_equal(
        analyse_declarations(
            run,
            "TYPE base = EXTENSIBLE ENUMERATION OF (a); END_TYPE; TYPE other_name = base; END_TYPE;"
            "TYPE left = EXTENSIBLE ENUMERATION BASED_ON base WITH (b); END_TYPE;"
            "TYPE right = ENUMERATION BASED_ON base WITH (c); END_TYPE;"
            "TYPE leaf = ENUMERATION BASED_ON left WITH (d); END_TYPE;"
            "TYPE any = EXTENSIBLE GENERIC_ENTITY SELECT; END_TYPE;"
            "TYPE some = SELECT BASED_ON any WITH (e); END_TYPE; ENTITY e; END_ENTITY;"),
        "");
    assert_string_equal(items_text(run, "other_name"), "a b c d");
    assert_string_equal(items_text(run, "left"), "a b d");
    assert_string_equal(items_text(run, "right"), "a c");
    assert_string_equal(type_list_text(run, type_named(run, "any")->members), "e");
    assert_true(type_named(run, "some")->entities_only);
}

static void the_typeof_table_follows_selects(void **state)
{
    analysis *run = *state;
    assert_string_equal(
        analyse_declarations(
            run, "ENTITY a; END_ENTITY; ENTITY b SUBTYPE OF (a); END_ENTITY; TYPE unrelated = "
                 "SELECT (t); END_TYPE;"
                 "TYPE inner = SELECT (a, outer); END_TYPE; TYPE outer = SELECT (inner); END_TYPE;"
                 "TYPE again = outer; END_TYPE; TYPE t = REAL; END_TYPE;"),
        "");
    assert_string_equal(type_list_text(run, type_named(run, "b")->type_of),
                        "b a inner outer again");
}

static void interfaces_may_rename_chain_and_form_cycles(void **state)
{
    analysis *run = *state;
    assert_string_equal(
        analyse_text(
            run,
            "SCHEMA top; USE FROM middle; REFERENCE FROM bottom (f AS g, k);"
            "  ENTITY t SUBTYPE OF (alias_of_b); WHERE g(k) = red; END_ENTITY; END_SCHEMA;"
            "SCHEMA middle; USE FROM bottom (b AS alias_of_b); USE FROM top; END_SCHEMA;"
            "SCHEMA bottom; REFERENCE FROM middle (t); CONSTANT k : INTEGER := 2; END_CONSTANT;"
            "  TYPE colour = ENUMERATION OF (red); END_TYPE; ENTITY b; next : t; END_ENTITY;"
            "  FUNCTION f (n : INTEGER) : colour; RETURN (red); END_FUNCTION; END_SCHEMA;"),
        "");
    assert_string_equal(type_list_text(run, type_named(run, "t")->lineage), "b t");
    assert_string_equal(rule_text(run, "t", 0), "(= (call f 2) colour.red)");
    const ir_type *type = type_named(run, "b");
    assert_int_equal(type->aliases.count, 2);
    assert_string_equal(type->aliases.items[0].schema->name, "top");
    assert_string_equal(type->aliases.items[0].name, "alias_of_b");
}

static void a_named_import_settles_a_clash(void **state)
{
    analysis *run = *state;
    assert_string_equal(
        analyse_text(
            run,
            "SCHEMA a; TYPE t = REAL; END_TYPE; END_SCHEMA; SCHEMA b; TYPE t = STRING; END_TYPE; "
            "END_SCHEMA;"
            "SCHEMA c; USE FROM a; USE FROM b; USE FROM b (t); TYPE u = t; END_TYPE; END_SCHEMA;"),
        "");
    assert_int_equal(type_named(run, "u")->kind, IR_STRING);
}

static void an_implicit_supertype_can_be_constructed(void **state)
{
    assert_string_equal(
        analyse_text(
            *state,
            "SCHEMA a; ENTITY top; END_ENTITY; ENTITY sub SUBTYPE OF (top); END_ENTITY; END_SCHEMA;"
            "SCHEMA b; REFERENCE FROM a (sub); CONSTANT k : sub := top() || sub(); END_CONSTANT; "
            "END_SCHEMA;"),
        "implicit-interface: 'top' is only implicitly interfaced; add it to a REFERENCE FROM a");
}

static void inner_names_hide_values_but_not_types(void **state)
{
    analysis *run = *state;
    assert_string_equal(
        analyse_declarations(
            run, "TYPE side = ENUMERATION OF (left, size); END_TYPE; TYPE hand = ENUMERATION OF "
                 "(Left); END_TYPE;"
                 "ENTITY e; side : side; size : REAL; hand : hand;"
                 "WHERE side = side.size; size > 0; left = hand; side IN [LEFT]; END_ENTITY;"),
        "");
    assert_string_equal(rule_text(run, "e", 0), "(= (. e.side SELF) side.size)");
    assert_string_equal(rule_text(run, "e", 1), "(> (. e.size SELF) 0)");
    assert_string_equal(rule_text(run, "e", 2), "(= hand.Left (. e.hand SELF))");
    assert_string_equal(rule_text(run, "e", 3), "(in (. e.side SELF) (list side.left))");
}

static void nested_declarations_see_outwards(void **state)
{
    analysis *run = *state;
    assert_string_equal(
        analyse_declarations(
            run,
            "TYPE t = STRING; END_TYPE;"
            "FUNCTION outer (p : t) : t; TYPE t = INTEGER; END_TYPE;"
            "  FUNCTION inner : t; RETURN (p + k); END_FUNCTION; CONSTANT k : t := 1; END_CONSTANT;"
            "  RETURN (inner); END_FUNCTION;"),
        "");
    const ir_algorithm *outer = algorithm_named(run, "outer"),
                       *inner = algorithm_named(run, "inner");
    assert_ptr_equal(inner->parent, outer);
    assert_int_equal(inner->result->kind, IR_INTEGER);
    assert_string_equal(statements_text(run, inner->body), "return (+ p 1)");
    assert_string_equal(statements_text(run, outer->body), "return (call inner)");
    assert_ptr_equal(run->program->constants.items[0]->owner, outer);
}

static void a_rule_names_its_populations(void **state)
{
    analysis *run = *state;
    assert_string_equal(
        analyse_declarations(run, "ENTITY a; END_ENTITY; ENTITY b; END_ENTITY; RULE r FOR (a); "
                                  "WHERE SIZEOF(a) = SIZEOF(b); END_RULE;"),
        "population: 'b' is an entity that no FOR list names here; it is taken as the set of all "
        "its instances");
    assert_string_equal(expression_text(run, algorithm_named(run, "r")->rules.items[0]->condition),
                        "(= (sizeof (all a)) (sizeof (all b)))");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ANALYSIS_TEST(a_diamond_has_its_top_once),
        ANALYSIS_TEST(redeclarations_lead_to_their_origin),
        ANALYSIS_TEST(a_group_tells_namesakes_apart),
        ANALYSIS_TEST(an_inverse_finds_an_inherited_attribute),
        ANALYSIS_TEST(a_subtype_constraint_joins_its_entity),
        ANALYSIS_TEST(a_defined_type_repeats_what_it_stands_for),
        ANALYSIS_TEST(extensions_reach_their_bases_but_not_their_siblings),
        ANALYSIS_TEST(the_typeof_table_follows_selects),
        ANALYSIS_TEST(interfaces_may_rename_chain_and_form_cycles),
        ANALYSIS_TEST(a_named_import_settles_a_clash),
        ANALYSIS_TEST(an_implicit_supertype_can_be_constructed),
        ANALYSIS_TEST(inner_names_hide_values_but_not_types),
        ANALYSIS_TEST(nested_declarations_see_outwards),
        ANALYSIS_TEST(a_rule_names_its_populations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
