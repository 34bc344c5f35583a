/* Creating instances, and changing their values. */
#include <math.h>

#include "sampler.h"
#include "workbench.h"
#include "workshop.h"

static const xp_instance *create_part(xp_model *model, double weight)
{
    return xp_create(model, WORKSHOP_part, SETTINGS({WORKSHOP_part_weight, xp_real(weight)}), NULL);
}

static void a_value_of_each_kind_is_copied_and_written(void **state)
{
    (void)state;
    xp_model *model = xp_new(&sampler_schema, NULL, NULL);
    char name[] = "n";
    const xp_instance *node =
        xp_create(model, SAMPLER_node, SETTINGS({SAMPLER_node_name, xp_string(name)}), NULL);
    name[0] = 'x';
    const struct {
        xp_id entity;
        xp_value content;
    } cases[] = {
        {SAMPLER_whole, xp_integer(-INT64_MAX)},
        {SAMPLER_fraction, xp_integer(2)},
        {SAMPLER_quantity, xp_integer(2)},
        {SAMPLER_bits, xp_binary("1F")},
        {SAMPLER_choice, xp_item(sampler_side_left)},
        {SAMPLER_holder, xp_typed(xp_real(0.5), SAMPLER_positive_distance)},
        {SAMPLER_holder, xp_typed(xp_string("a"), SAMPLER_label)},
        {SAMPLER_holder, xp_typed(xp_integer_list((int64_t[]){1, 2}, 2), SAMPLER_pair)},
        {SAMPLER_holder,
         xp_typed(LIST(xp_ref(node), xp_typed(xp_truth(XP_TRUE), SAMPLER_flag)), SAMPLER_nest)},
        {SAMPLER_points, LIST(xp_real_list((double[]){1, -0.0}, 2), xp_real_list(NULL, 0))},
        {SAMPLER_texts, xp_string_list((const char *[]){"a", ""}, 2)},
        {SAMPLER_sparse, LIST(xp_unset(), xp_integer(7), xp_unset())},
        {SAMPLER_grid, LIST(xp_ref_list(&node, 1))},
        {SAMPLER_colour_box, LIST(xp_item(sampler_colour_red))},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const xp_instance *instance = xp_create(model, cases[i].entity, NULL, NULL);
        assert_ok(xp_set_named(model, instance, "CONTENT", cases[i].content, NULL));
    }
    assert_string_equal(written_records(model, NULL),
                        "#1=NODE('n',$,$);\n#2=WHOLE(-9223372036854775807);\n#3=FRACTION(2.);\n"
                        "#4=QUANTITY(2);\n#5=BITS(\"1F\");\n#6=CHOICE(.LEFT.);\n"
                        "#7=HOLDER(POSITIVE_DISTANCE(0.5));\n#8=HOLDER(RENAMED(LABEL('a')));\n"
                        "#9=HOLDER(PAIR((1,2)));\n#10=HOLDER(NEST((#1,FLAG(.T.))));\n"
                        "#11=POINTS(((1.,-0.),()));\n#12=TEXTS(('a',''));\n#13=SPARSE(($,7,$));\n"
                        "#14=GRID(((#1)));\n#15=COLOUR_BOX((.RED.));\n");
    assert_string_equal(findings_of(model), "");
    expect_same_after_writing(model);
    xp_free(model);
}

static void a_value_that_no_file_could_hold_is_refused(void **state)
{
    (void)state;
    const char *records =
        "#1=NODE('n',$,$);\n#2=TEXT('');\n#3=FRACTION(1.);\n#4=BITS(\"0\");\n"
        "#5=CHOICE(.LEFT.);\n#6=HOLDER(#1);\n#7=WHOLES((1));\n#8=TRUTH(.T.,.U.);\n"
        "#9=SI_UNIT(*,$);\n";
    xp_model *model = read_records(&sampler_schema, records);
    xp_model *other = read_records(&sampler_schema, records);
    xp_value endless = xp_typed(xp_list(&endless, 1), SAMPLER_nest);
    const struct {
        uint64_t name;
        const char *attribute;
        xp_value value;
        const char *message;
    } cases[] = {
        {1, "name", xp_integer(1), "node.name: expected label, found 1"},
        {1, "next", xp_ref(xp_find(model, 2)), "node.next: expected node, found #2 text"},
        {1, "next", xp_ref(xp_find(other, 1)), "not to an instance of this model"},
        {1, "nmae", xp_unset(), "node has no attribute 'nmae'"},
        {2, "content", xp_string("\xE9"), "not UTF-8"},
        {2, "content", xp_string("\xED\xA0\x80"), "not UTF-8"},
        {3, "content", xp_real(INFINITY), "infinite"},
        {4, "content", xp_binary("0\");#10=X("), "hexadecimal"},
        {5, "content", xp_item(sampler_colour_red), "expected side, found .RED."},
        {5, "content", xp_item(999), "not one of this schema"},
        {6, "content", xp_real(1), "without its type"},
        {6, "content", xp_typed(xp_item(sampler_colour_red), SAMPLER_colour), "does not list"},
        {6, "content", xp_typed(xp_string("far"), SAMPLER_distance), "expected distance"},
        {6, "content", endless, "nests deeper than the limit of 64"},
        {7, "content", LIST(xp_integer(1), xp_real(2.5)), "expected INTEGER, found 2.5"},
        {7, "content", LIST(xp_unset()), "an element is unset"},
        {8, "sure", xp_truth(XP_UNKNOWN), "expected BOOLEAN, found .U."},
        {9, "power", xp_integer(1), "derived"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        xp_error error;
        assert_int_equal(xp_set_named(model, xp_find(model, cases[i].name), cases[i].attribute,
                                      cases[i].value, &error),
                         XP_INVALID_ARGUMENT);
        if (!strstr(error.message, cases[i].message))
            fail_msg("'%s' lacks '%s'", error.message, cases[i].message);
    }
    assert_int_equal(xp_set(other, xp_find(model, 1), SAMPLER_node_name, xp_unset(), NULL),
                     XP_INVALID_ARGUMENT);
    assert_string_equal(written_records(model, NULL), records);
    xp_free(other);
    xp_free(model);
}

static void what_cannot_be_created_leaves_no_trace(void **state)
{
    (void)state;
    xp_error error;
    xp_model *model = xp_new(&workshop_schema, NULL, NULL);
    assert_null(xp_create(model, WORKSHOP_item, NULL, &error));
    assert_non_null(strstr(error.message, "abstract"));
    assert_null(xp_create(model, WORKSHOP_mass, NULL, &error));
    assert_string_equal(error.message, "mass is not an entity of workshop");
    assert_null(
        xp_create(model, WORKSHOP_kit, SETTINGS({WORKSHOP_part_weight, xp_real(1)}), &error));
    assert_string_equal(error.message, "kit has no attribute part.weight");
    assert_null(
        xp_create(model, WORKSHOP_part, SETTINGS({WORKSHOP_part_kits, xp_unset()}), &error));
    assert_string_equal(error.message, "part.kits: it is an inverse, and cannot be set");
    assert_int_equal(xp_instance_count(model), 0);
    assert_int_equal(create_part(model, 1)->name, 1);
    xp_free(model);
}

static void a_complex_instance_gets_its_supertypes(void **state)
{
    (void)state;
    xp_model *model = xp_new(&sampler_schema, NULL, NULL);
    assert_null(
        xp_create_complex(model, (xp_id[]){SAMPLER_mass_unit, SAMPLER_length_unit, 0}, NULL, NULL));
    const xp_instance *gram =
        xp_create_complex(model, (xp_id[]){SAMPLER_si_unit, SAMPLER_mass_unit, 0},
                          SETTINGS({SAMPLER_mass_unit_weight, xp_real(0.001)}), NULL);
    assert_int_equal(sampler_unit_power(gram), 1);
    assert_string_equal(written_records(model, NULL), "#1=(MASS_UNIT(0.001)SI_UNIT($)UNIT(*));\n");
    expect_same_after_writing(model);
    xp_free(model);
}

static void inverses_derived_values_and_rules_follow_each_edit(void **state)
{
    (void)state;
    xp_model *model = read_records(&workshop_schema, "#1=PART($,5.,$,$);#2=KIT($,(#1),$);");
    const xp_instance *kit = xp_find(model, 2);
    assert_string_equal(findings_of(model), "");
    assert_string_equal(described(model, workshop_kit_heavy_parts(kit)), "()");

    const xp_instance *anvil = create_part(model, 2000);
    assert_ok(xp_add_element(model, kit, WORKSHOP_kit_content, xp_ref(anvil), NULL));
    assert_ok(xp_add_element(model, kit, WORKSHOP_kit_content, xp_ref(anvil), NULL));
    xp_refs heavy = workshop_kit_heavy_parts(kit);
    assert_true(workshop_kit_weight(kit) == 4005);
    assert_string_equal(described(model, workshop_part_kits(anvil)), "(#2)");
    assert_string_equal(described(model, workshop_part_uses(anvil)), "(#2,#2)");
    assert_string_equal(findings_of(model), "#3 breaks part.below_a_tonne\n");

    assert_ok(xp_set(model, anvil, WORKSHOP_part_weight, xp_unset(), NULL));
    assert_string_equal(findings_of(model),
                        "#3 weight: expected mass, found $, but a value is required\n");
    assert_ok(xp_set(model, kit, WORKSHOP_kit_content, LIST(xp_ref(xp_find(model, 1))), NULL));
    assert_int_equal(workshop_part_kits(anvil).count, 0);
    assert_int_equal(workshop_kit_heavy_parts(kit).count, 0);
    assert_string_equal(described(model, heavy), "(#3,#3)");
    xp_free(model);
}

static void delete_culprit(void *model, const xp_finding *finding)
{
    xp_delete(model, finding->instance, NULL);
}

static void a_finding_may_be_answered_with_an_edit(void **state)
{
    (void)state;
    xp_model *model = read_records(&workshop_schema, "#1=PART($,5000.,.X.,#1);#2=PART($,1.,$,#1);");
    xp_validate_options options = {.on_finding = delete_culprit, .context = model};
    assert_ok(xp_validate(model, &options, NULL, NULL));
    assert_string_equal(written_records(model, NULL), "#2=PART($,1.,$,$);\n");
    assert_string_equal(findings_of(model), "");
    xp_free(model);
}

static void a_copy_made_by_a_cast_stands_for_the_instance(void **state)
{
    (void)state;
    xp_model *model = read_records(&workshop_schema, "#1=PART($,5.,$,$);#2=OFFER(1.,'a',#1);");
    const workshop_named *named = workshop_as_named(xp_find(model, 2));
    assert_ptr_not_equal(&named->self, xp_find(model, 2));
    assert_ok(xp_set(model, &named->self, WORKSHOP_named_name, xp_string("b"), NULL));
    assert_string_equal(named->name, "b");
    assert_ok(xp_delete(model, xp_find(model, 1), NULL));
    assert_null(named->maker);
    assert_string_equal(written_records(model, NULL), "#2=OFFER(1.,'b',$);\n");
    assert_ok(xp_delete(model, &named->self, NULL));
    assert_true(xp_is_deleted(&named->self));
    assert_null(named->name);
    xp_free(model);
}

static void a_name_that_two_attributes_have_sets_neither(void **state)
{
    (void)state;
    xp_model *model = xp_new(&workshop_schema, NULL, NULL);
    const xp_instance *both =
        xp_create_complex(model, (xp_id[]){WORKSHOP_part, WORKSHOP_gift, 0}, NULL, NULL);
    xp_error error;
    assert_int_equal(xp_set_named(model, both, "weight", xp_real(1), &error), XP_INVALID_ARGUMENT);
    assert_string_equal(error.message,
                        "part and kit both have an attribute 'weight': choose one with xp_set");
    assert_ok(xp_set(model, both, WORKSHOP_part_weight, xp_real(1), NULL));
    assert_ok(xp_set_named(model, both, "surprise", xp_ref(both), NULL));
    xp_free(model);
}

static void elements_are_added_to_any_storage(void **state)
{
    (void)state;
    xp_model *model = read_records(&sampler_schema, "#1=WHOLES((1,2));#2=FACES(((1,2),(3,4)));"
                                                    "#3=NODE('n',$,$);#4=HOLDER(NODES((#3)));"
                                                    "#5=SPARSE((1,2,3));");
    const xp_value node = xp_ref(xp_find(model, 3));
    const xp_value large = xp_integer(5000000000);
    assert_ok(xp_add_element(model, xp_find(model, 1), SAMPLER_wholes_content, large, NULL));
    assert_ok(xp_add_element(model, xp_find(model, 2), SAMPLER_faces_content, LIST(large), NULL));
    assert_ok(xp_add_element(model, xp_find(model, 3), SAMPLER_node_others, node, NULL));
    assert_ok(xp_add_element(model, xp_find(model, 4), SAMPLER_holder_content, node, NULL));
    assert_int_equal(xp_add_element(model, xp_find(model, 5), SAMPLER_sparse_content, large, NULL),
                     XP_INVALID_ARGUMENT);
    assert_int_equal(xp_add_element(model, xp_find(model, 3), SAMPLER_node_next, node, NULL),
                     XP_INVALID_ARGUMENT);
    assert_string_equal(written_records(model, NULL),
                        "#1=WHOLES((1,2,5000000000));\n#2=FACES(((1,2),(3,4),(5000000000)));\n"
                        "#3=NODE('n',$,(#3));\n#4=HOLDER(NODES((#3,#3)));\n#5=SPARSE((1,2,3));\n");
    xp_free(model);
}

static void an_array_starts_where_its_bounds_now_say(void **state)
{
    (void)state;
    xp_model *model = xp_new(&sampler_schema, NULL, NULL);
    const xp_instance *shifted =
        xp_create(model, SAMPLER_shifted,
                  SETTINGS({SAMPLER_shifted_content, LIST(xp_real(1), xp_real(2))},
                           {SAMPLER_shifted_first, xp_integer(4)}),
                  NULL);
    assert_string_equal(findings_of(model), "");
    assert_ok(xp_set(model, shifted, SAMPLER_shifted_first, xp_integer(-3), NULL));
    assert_string_equal(findings_of(model), "");
    xp_free(model);
}

static void a_new_name_is_above_all_that_the_file_mentions(void **state)
{
    (void)state;
    const struct {
        const char *records;
        uint64_t name;
    } cases[] = {{"#7=NODE($,#90,$);", 91},
                 {"#7=ALIEN(#80,'#999',/* #999 */$);", 81},
                 {"#7=NOTHING();#9000000000=NOTHING();", 9000000001},
                 {"#18446744073709551615=NOTHING();", 0}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        xp_error error;
        xp_model *model = read_records(&sampler_schema, cases[i].records);
        const xp_instance *created = xp_create(model, SAMPLER_nothing, NULL, &error);
        assert_int_equal(created ? created->name : 0, cases[i].name);
        assert_ptr_equal(xp_find(model, cases[i].name), created);
        assert_true(created || error.status == XP_LIMIT_EXCEEDED);
        xp_free(model);
    }
}

static void the_header_is_read_set_and_mended(void **state)
{
    (void)state;
    xp_model *model = xp_new(&sampler_schema, NULL, NULL);
    assert_string_equal(described(model, xp_get_header(model, "schema_identifiers")),
                        "('SAMPLER')");
    assert_int_equal(strlen(xp_text_of(xp_get_header(model, "time_stamp"))), 20);
    assert_int_equal(xp_set_header(model, "author", xp_string("me"), NULL), XP_INVALID_ARGUMENT);
    assert_int_equal(xp_set_header(model, "name", xp_unset(), NULL), XP_INVALID_ARGUMENT);
    assert_int_equal(xp_set_header(model, "title", xp_string(""), NULL), XP_INVALID_ARGUMENT);
    xp_free(model);

    model = read_text(&sampler_schema, "ISO-10303-21;HEADER;FILE_DESCRIPTION(7,'2;1');"
                                       "FILE_SCHEMA(('SAMPLER'));ENDSEC;DATA;" SAMPLER_END);
    assert_non_null(strstr(written(model, NULL), "FILE_DESCRIPTION(7,"));
    assert_ok(xp_set_header(model, "description", LIST(xp_string("")), NULL));
    assert_string_equal(findings_of(model), "the header lacks FILE_NAME\n");
    assert_ok(xp_set_header(model, "name", xp_string(""), NULL));
    assert_string_equal(findings_of(model), "");
    assert_string_equal(written(model, NULL), SAMPLER_START "ENDSEC;\nEND-ISO-10303-21;\n");
    xp_free(model);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_value_of_each_kind_is_copied_and_written),
        cmocka_unit_test(a_value_that_no_file_could_hold_is_refused),
        cmocka_unit_test(what_cannot_be_created_leaves_no_trace),
        cmocka_unit_test(a_complex_instance_gets_its_supertypes),
        cmocka_unit_test(inverses_derived_values_and_rules_follow_each_edit),
        cmocka_unit_test(a_finding_may_be_answered_with_an_edit),
        cmocka_unit_test(a_copy_made_by_a_cast_stands_for_the_instance),
        cmocka_unit_test(a_name_that_two_attributes_have_sets_neither),
        cmocka_unit_test(elements_are_added_to_any_storage),
        cmocka_unit_test(an_array_starts_where_its_bounds_now_say),
        cmocka_unit_test(a_new_name_is_above_all_that_the_file_mentions),
        cmocka_unit_test(the_header_is_read_set_and_mended),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
