/* Reflection, and validation of one instance or one rule. */
#include <stdlib.h>

#include "sampler.h"
#include "workbench.h"
#include "workshop.h"

static const xp_schema *const schema = &workshop_schema;

static void types_are_listed_and_described(void **state)
{
    (void)state;
    assert_int_equal(xp_type_at(schema, 0), WORKSHOP_code);
    assert_int_equal(xp_type_at(schema, 15), WORKSHOP_offer);
    assert_int_equal(xp_type_at(schema, 16), 0);
    assert_int_equal(xp_type_at(schema, SIZE_MAX), 0);
    xp_type_info code = xp_about_type(schema, xp_type_named(schema, "Code"));
    assert_true(code.kind == XP_TYPE_STRING && code.high == 4 && code.has_fixed_width);
    assert_true(xp_about_type(schema, WORKSHOP_item).is_abstract);
    assert_false(xp_about_type(schema, WORKSHOP_part).is_abstract);
    assert_int_equal(xp_about_type(schema, WORKSHOP_light_mass).underlying, WORKSHOP_mass);
    assert_int_equal(xp_about_type(schema, 60000).kind, XP_TYPE_NONE);
    assert_string_equal(xp_about_type(schema, XP_TYPE_REAL).name, "REAL");

    xp_type_info list =
        xp_about_type(schema, xp_about_attribute(schema, WORKSHOP_kit_content).type);
    assert_true(!list.name && list.kind == XP_TYPE_LIST && list.element == WORKSHOP_part);
    assert_true(list.low == 1 && list.high == XP_UNBOUNDED);
}

static void types_are_related(void **state)
{
    (void)state;
    assert_true(xp_type_is_a(schema, WORKSHOP_gift, WORKSHOP_item));
    assert_true(xp_type_is_a(schema, WORKSHOP_light_mass, WORKSHOP_load));
    assert_false(xp_type_is_a(schema, WORKSHOP_item, WORKSHOP_gift));
    assert_false(xp_type_is_a(schema, WORKSHOP_mass, WORKSHOP_light_mass));
    assert_false(xp_type_is_a(schema, 0, 0));
    assert_int_equal(xp_supertype_at(schema, WORKSHOP_gift, 0), WORKSHOP_item);
    assert_int_equal(xp_supertype_at(schema, WORKSHOP_gift, 1), WORKSHOP_kit);
    assert_int_equal(xp_supertype_at(schema, WORKSHOP_gift, 2), 0);
    assert_int_equal(xp_member_at(schema, WORKSHOP_load, 1), WORKSHOP_parts);
    assert_int_equal(xp_member_at(schema, WORKSHOP_finish, 0), 0);
    assert_int_equal(xp_item_at(schema, WORKSHOP_finish, 1), workshop_finish_painted);
    assert_int_equal(xp_item_at(schema, WORKSHOP_finish, 2), 0);
    assert_int_equal(xp_item_named(schema, "Painted"), workshop_finish_painted);
    assert_int_equal(xp_item_named(schema, "paint"), 0);
}

static void attributes_are_given_as_they_are_in_force(void **state)
{
    (void)state;
    page names = {0};
    xp_id id;
    for (size_t i = 0; (id = xp_attribute_at(schema, WORKSHOP_gift, i)) != 0; i++) {
        xp_attribute_info attribute = xp_about_attribute(schema, id);
        page_printf(&names, "%s.%s%s ", xp_type_name(schema, attribute.entity), attribute.name,
                    attribute.kind == XP_DERIVED ? "*"
                    : attribute.is_optional      ? "?"
                                                 : "");
    }
    assert_string_equal(names.bytes,
                        "item.tag? kit.content gift.surprise kit.weight* kit.heavy_parts* ");
    free(names.bytes);
    id = xp_attribute_named(schema, WORKSHOP_gift, "FAVOURITE");
    assert_int_equal(id, WORKSHOP_gift_surprise);
    assert_int_equal(xp_about_attribute(schema, id).redeclares, WORKSHOP_kit_favourite);
    assert_int_equal(xp_attribute_named(schema, WORKSHOP_kit, "surprise"), 0);
    assert_int_equal(xp_attribute_named(schema, WORKSHOP_load, "tag"), 0);
    assert_int_equal(xp_about_attribute(schema, WORKSHOP_part_kits).inverts, WORKSHOP_kit_content);
}

static void a_complex_instance_has_the_attributes_of_all_its_parts(void **state)
{
    (void)state;
    xp_model *model = read_records(&sampler_schema, "#1=(MASS_UNIT(2.)SI_UNIT('k')UNIT(*));");
    const xp_instance *unit = xp_find(model, 1);
    const char *values[] = {"1", "2.", "'k'", "$"};
    for (size_t i = 0; i < sizeof values / sizeof *values; i++)
        assert_string_equal(described(model, xp_get(unit, xp_instance_attribute_at(unit, i))),
                            values[i]);
    assert_int_equal(xp_entity_of(unit), 0);
    xp_free(model);
}

static const char faulty[] = "#1=PART('abcd',2000.,.RUSTY.,#1);\n#2=PART('abcd',-1.,$,$);\n"
                             "#3=KIT($,(#1),$);\n#4=KIT($,(#1),$);\n#5=KIT($,(#1),#1);\n"
                             "#6=RACK((#1,#2),(),(MASS(0.)));\n#7=PART($,3000.,$,$);\n"
                             "#8=PART($,1.,$,$);\n#9=PART($,1.,$,$);";

static void note_rule(void *text, const xp_finding *finding)
{
    page_printf(text, "#%d %s ", finding->instance ? (int)finding->instance->name : 0,
                finding->rule ? finding->rule : finding->attribute);
}

static void part_of_a_model_is_validated(void **state)
{
    (void)state;
    const struct {
        const char *rule;
        uint64_t instance;
        const char *found;
    } cases[] = {
        {NULL, 1, "#1 part.kits #1 part.not_own_spare #1 part.below_a_tonne #1 surface "},
        {NULL, 2, "#2 mass.positive "},
        {NULL, 3, ""},
        {"PART.BELOW_A_TONNE", 0, "#1 part.below_a_tonne #7 part.below_a_tonne "},
        {"part.below_a_tonne", 7, "#7 part.below_a_tonne "},
        {"part.below_a_tonne", 3, ""},
        {"mass.positive", 0, "#2 mass.positive #6 mass.positive "},
        {"part.kits", 0, "#1 part.kits "},
        {"item.one_tag", 0, "#2 item.one_tag "},
        {"item.one_tag", 1, ""},
        {"stock.no_orphans", 0, "#0 stock.no_orphans "},
        {"stock.not_empty", 0, ""},
    };
    xp_model *model = read_records(schema, faulty);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        page found = {0};
        page_append(&found, "", 0);
        xp_totals totals;
        xp_validate_options options = {.on_finding = note_rule, .context = &found};
        const xp_instance *instance = xp_find(model, cases[i].instance);
        assert_ok(cases[i].rule
                      ? xp_validate_rule(model, cases[i].rule, instance, &options, &totals, NULL)
                      : xp_validate_instance(instance, &options, &totals, NULL));
        assert_string_equal(found.bytes, cases[i].found);
        assert_int_equal(totals.errors > 0, found.length > 0);
        free(found.bytes);
    }
    xp_free(model);
}

static bool cancel(void *context, double done)
{
    (void)context;
    (void)done;
    return false;
}

static void a_rule_that_cannot_be_run_is_an_error(void **state)
{
    (void)state;
    xp_error error;
    xp_model *model = read_records(schema, faulty);
    assert_int_equal(xp_validate_rule(model, "part.weight", NULL, NULL, NULL, &error),
                     XP_INVALID_ARGUMENT);
    assert_string_equal(error.message, "workshop has no rule 'part.weight'");
    assert_int_equal(
        xp_validate_rule(model, "stock.not_empty", xp_find(model, 1), NULL, NULL, NULL),
        XP_INVALID_ARGUMENT);
    xp_validate_options options = {.progress = cancel};
    assert_int_equal(xp_validate_rule(model, "mass.positive", NULL, &options, NULL, NULL),
                     XP_CANCELLED);
    xp_free(model);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(types_are_listed_and_described),
        cmocka_unit_test(types_are_related),
        cmocka_unit_test(attributes_are_given_as_they_are_in_force),
        cmocka_unit_test(a_complex_instance_has_the_attributes_of_all_its_parts),
        cmocka_unit_test(part_of_a_model_is_validated),
        cmocka_unit_test(a_rule_that_cannot_be_run_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
