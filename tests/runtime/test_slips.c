/* Mistakes of a caller that must not pass in silence. */
#include <string.h>

#include "estate.h"
#include "orchard.h"
#include "workbench.h"

static void the_ids_of_another_schema_mean_nothing(void **state)
{
    (void)state;
    const xp_schema *schema = &orchard_schema;
    xp_model *model = read_records(schema, "#1=TREE('a',.PEAR.,1.,2,.T.,.T.,3,\"0\");");
    const xp_instance *tree = xp_find(model, 1);
    xp_error error;
    xp_id entity;
    for (size_t i = 0; (entity = xp_type_at(&estate_schema, i)) != 0; i++) {
        assert_null(xp_create(model, entity, NULL, &error));
        assert_non_null(strstr(error.message, "its id may be of another schema"));
        assert_null(xp_create_complex(model, (xp_id[]){entity, 0}, NULL, NULL));
        assert_int_equal(xp_instances_of(model, entity).count, 0);
        assert_false(xp_is_a(tree, entity) || xp_type_is_a(schema, ORCHARD_Tree, entity));
        assert_null(xp_cast(tree, schema, entity));
        assert_null(xp_type_name(schema, entity));
        assert_int_equal(xp_about_type(schema, entity).kind, XP_TYPE_NONE);
        assert_int_equal(xp_attribute_at(schema, entity, 0), 0);
        xp_id id;
        for (size_t k = 0; (id = xp_attribute_at(&estate_schema, entity, k)) != 0; k++) {
            assert_int_equal(xp_get(tree, id).kind, XP_UNSET);
            assert_int_equal(xp_set(model, tree, id, xp_unset(), NULL), XP_INVALID_ARGUMENT);
            assert_null(xp_about_attribute(schema, id).name);
            assert_false(xp_may_be_lost(tree, id));
        }
    }
    assert_null(estate_Keyed_Key(tree));
    assert_null(estate_Thing_create(model, NULL, &error));
    assert_non_null(strstr(error.message, "Thing was generated from estate"));
    estate_each_Keyed (keyed, model)
        fail_msg("%s", "not reached");
    assert_int_equal(xp_instance_count(model), 1);
    xp_free(model);
}

static void ids_are_constants_that_equal_what_functions_give(void **state)
{
    (void)state;
    static const xp_id table[] = {ORCHARD_Plant, ORCHARD_Support, ORCHARD_Metres};
    const xp_schema *schema = &orchard_schema;
    for (size_t i = 0; i < sizeof table / sizeof *table; i++)
        assert_int_equal(xp_type_named(schema, xp_type_name(schema, table[i])), table[i]);
    assert_int_equal(xp_supertype_at(schema, ORCHARD_Sapling, 1), ORCHARD_Tree);
    assert_int_equal(xp_member_at(schema, ORCHARD_Remark, 1), ORCHARD_Measure);
    assert_int_equal(xp_about_type(schema, ORCHARD_Grove).element, ORCHARD_Tree);
    assert_int_equal(xp_about_attribute(schema, ORCHARD_Sapling_Age).redeclares, ORCHARD_Tree_Age);

    xp_model *model = xp_new(schema, NULL, NULL);
    const xp_instance *post = xp_create(model, ORCHARD_Post, NULL, NULL);
    switch (xp_entity_of(post)) {
    case ORCHARD_Post:
        break;
    default:
        fail_msg("%s", "not reached");
    }
    xp_value typed = xp_typed(xp_ref(post), ORCHARD_Post);
    assert_non_null(xp_create(model, ORCHARD_Vine, SETTINGS({ORCHARD_Vine_Climbs, typed}), NULL));
    xp_free(model);
}

static void a_run_stops_at_its_first_failure(void **state)
{
    (void)state;
    static const char records[] = "#1=POST();\n#2=VINE($,#1,$,$);\n";
    xp_model *model = read_records(&orchard_schema, records);
    const xp_instance *vine = xp_find(model, 2);
    xp_error error = {XP_IO_ERROR, "stale"};
    xp_begin_run(model, &error);
    assert_ok(xp_set(model, vine, ORCHARD_Plant_Name, xp_unset(), &error));
    const orchard_Tree *tree =
        orchard_Tree_create(model, &(orchard_Tree_init){.Name = "\xFF"}, &error);
    assert_int_equal(orchard_Vine_set_Climbs(model, orchard_as_Vine(vine), tree, &error),
                     XP_INVALID_ARGUMENT);
    xp_set_named(model, vine, "absent", xp_unset(), &error);
    xp_set_at(model, vine, 1, xp_unset(), &error);
    xp_add_element(model, NULL, 0, xp_unset(), &error);
    xp_set_header(model, "name", xp_string("late"), &error);
    xp_create(model, ORCHARD_Post, NULL, &error);
    xp_create_complex(model, (xp_id[]){ORCHARD_Post, 0}, NULL, &error);
    xp_delete(model, vine, &error);
    xp_remove(model, vine, &error);
    assert_int_equal(xp_end_run(model, &error), XP_INVALID_ARGUMENT);
    assert_string_equal(error.message, "Tree.Name: the string is not UTF-8");
    assert_string_equal(written_records(model, NULL), records);
    assert_string_equal(xp_text_of(xp_get_header(model, "name")), "");

    assert_non_null(xp_create(model, ORCHARD_Post, NULL, &error));
    assert_int_equal(xp_end_run(model, &error), XP_INVALID_ARGUMENT);
    assert_string_equal(error.message, "no run of edits began with this xp_error");
    xp_free(model);
}

static void a_deleted_instance_is_refused_after_a_conversion(void **state)
{
    (void)state;
    xp_model *model = xp_new(&orchard_schema, NULL, NULL);
    const orchard_Shed *shed = orchard_Shed_create(model, NULL, NULL);
    assert_ok(xp_delete(model, xp_self(shed), NULL));
    xp_error error;
    assert_null(orchard_Delivery_create(
        model, &(orchard_Delivery_init){.Target = orchard_to_Store(shed)}, &error));
    assert_string_equal(error.message, "Delivery.Target: the reference is to a deleted instance");
    xp_free(model);
}

static void positions_are_those_of_the_record(void **state)
{
    (void)state;
    xp_model *model = read_records(&orchard_schema, "#1=SAPLING('a',$,$,*,$,$,$,$,'North');");
    const xp_instance *young = xp_find(model, 1);
    assert_int_equal(xp_integer_of(xp_get_at(young, 3)), 1);
    assert_int_equal(xp_explicit_attribute_at(young, 8), ORCHARD_Sapling_Nursery);
    assert_ok(xp_set_at(model, young, 8, xp_string("South"), NULL));
    assert_string_equal(xp_text_of(xp_get_at(young, 8)), "South");
    assert_int_equal(xp_get_at(young, 9).kind, XP_UNSET);
    xp_error error;
    assert_int_equal(xp_set_at(model, young, 9, xp_unset(), &error), XP_INVALID_ARGUMENT);
    assert_string_equal(error.message,
                        "Sapling has 9 explicit attributes, so none at 9, counted from 0");
    xp_free(model);
}

static void keep_message(void *message, const xp_finding *finding)
{
    strcpy(message, finding->message);
}

static void an_unknown_rule_set_costs_a_warning(void **state)
{
    (void)state;
    xp_model *model = read_records(&orchard_schema, "#1=POST();");
    char message[300] = "";
    xp_validate_options options = {.on_finding = keep_message,
                                   .context = message,
                                   .rule_sets = (const char *[]){"deep", NULL},
                                   .strict = true};
    xp_totals totals;
    assert_ok(xp_validate_instance(xp_find(model, 1), &options, &totals, NULL));
    assert_string_equal(message, "orchard has no rule set 'deep', so that is not checked");
    assert_true(totals.warnings == 1 && !totals.errors);
    assert_ok(xp_validate(model, &options, &totals, NULL));
    assert_true(totals.warnings == 1 && !totals.errors);
    xp_free(model);
}

static void a_model_that_is_null_has_nothing(void **state)
{
    (void)state;
    assert_int_equal(xp_instance_count(NULL), 0);
    assert_int_equal(xp_instances_of(NULL, ORCHARD_Tree).count, 0);
    assert_false(xp_instance_at(NULL, 0) || xp_find(NULL, 1));
    assert_false(xp_schema_of(NULL) || xp_governing_schema(NULL));
    xp_each_lost_reference(NULL, NULL, NULL);
    orchard_each_Tree (tree, (xp_model *)NULL)
        fail_msg("%s", "not reached");
    assert_string_equal(described(NULL, LIST(xp_integer(1), xp_item(1))), "(1,.?.)");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_ids_of_another_schema_mean_nothing),
        cmocka_unit_test(ids_are_constants_that_equal_what_functions_give),
        cmocka_unit_test(a_run_stops_at_its_first_failure),
        cmocka_unit_test(a_deleted_instance_is_refused_after_a_conversion),
        cmocka_unit_test(positions_are_those_of_the_record),
        cmocka_unit_test(an_unknown_rule_set_costs_a_warning),
        cmocka_unit_test(a_model_that_is_null_has_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
