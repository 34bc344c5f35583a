/* Deleting instances, and long runs of edits of every kind. */
#include <stdlib.h>

#include "workbench.h"
#include "workshop.h"

static void no_reference_outlives_its_target(void **state)
{
    (void)state;
    xp_model *model = read_records(&workshop_schema,
                                   "#1=PART($,1.,$,#1);\n#2=PART($,2.,$,#1);\n"
                                   "#3=KIT($,(#1,#2,#1,#2,#1),#1);\n#4=GIFT($,(#1),#1);\n"
                                   "#5=RACK((#2,#1),((#1,#2),(#1)),(#1,PARTS((#2,#1)),MASS(1.)));");
    const workshop_part *doomed = workshop_as_part(xp_find(model, 1));
    assert_ok(xp_delete(model, &doomed->self, NULL));
    assert_string_equal(written_records(model, NULL),
                        "#2=PART($,2.,$,$);\n#3=KIT($,(#2,#2),$);\n#4=GIFT($,(),$);\n"
                        "#5=RACK((#2,$),((#2),()),(PARTS((#2)),MASS(1.)));\n");
    assert_string_equal(findings_of(model),
                        "#4 favourite: expected part, found $, but a value is required\n"
                        "#4 content: expected at least 1 element for LIST [1:?] OF part, found 0\n"
                        "#5 hooks: expected ARRAY [1:2] OF part, found $ among its elements, but a "
                        "value is required\n");
    expect_same_after_writing(model);

    assert_true(xp_is_deleted(&doomed->self));
    assert_null(doomed->spare);
    assert_null(xp_find(model, 1));
    assert_null(workshop_as_part(&doomed->self));
    assert_int_equal(xp_referrers(&doomed->self).count, 0);
    assert_int_equal(xp_instance_count(model), 4);
    assert_int_equal(xp_instance_at(model, 0)->name, 2);
    assert_null(xp_instance_at(model, 4));
    assert_int_equal(xp_delete(model, &doomed->self, NULL), XP_INVALID_ARGUMENT);
    assert_int_equal(xp_validate_instance(&doomed->self, NULL, NULL, NULL), XP_INVALID_ARGUMENT);
    assert_int_equal(
        xp_set(model, xp_find(model, 2), WORKSHOP_part_spare, xp_ref(&doomed->self), NULL),
        XP_INVALID_ARGUMENT);
    xp_free(model);
}

static void a_deleted_record_that_was_not_read_excuses_nothing(void **state)
{
    (void)state;
    xp_model *model = read_records(&workshop_schema, "#1=LID();#2=JRA(#1);#3=PART($,1.,$,$);");
    assert_string_equal(findings_of(model), "#2 JRA is not an entity of workshop\n");
    assert_ok(xp_delete(model, xp_find(model, 2), NULL));
    assert_string_equal(
        findings_of(model),
        "#1 breaks lid.closes: expected exactly 1 jar to refer to it by top, found 0\n");
    xp_free(model);
}

static xp_refs ask(const xp_model *model, size_t question)
{
    const xp_instance *hub = xp_find(model, 1);
    return question == 0   ? xp_instances_of(model, WORKSHOP_part)
           : question == 1 ? workshop_part_spare_for(hub)
                           : workshop_kit_content(xp_find(model, 2));
}

/* A rebuilt index or a copied list for each edit would take gigabytes. */
static void loops_that_edit_what_they_run_over_take_linear_memory(void **state)
{
    (void)state;
    enum { MANY = 20000 };
    for (size_t question = 0; question < 3; question++) {
        budget spent = {0};
        xp_allocator allocator = allocator_within(&spent);
        xp_model *model = xp_new(&workshop_schema, &allocator, NULL);
        const xp_instance *hub = xp_create(model, WORKSHOP_part, NULL, NULL);
        const xp_instance *kit = xp_create(model, WORKSHOP_kit, NULL, NULL);
        for (size_t i = 1; i <= MANY; i++) {
            const xp_instance *part =
                xp_create(model, WORKSHOP_part, SETTINGS({WORKSHOP_part_spare, xp_ref(hub)}), NULL);
            assert_ok(xp_add_element(model, kit, WORKSHOP_kit_content, xp_ref(part), NULL));
            assert_int_equal(workshop_part_kits(part).count, 1);
            assert_int_equal(ask(model, question).count, i + (question == 0));
        }
        xp_refs all = ask(model, question);
        for (size_t i = question == 0; i < all.count; i++) {
            assert_ok(xp_delete(model, xp_ref_at(all, i), NULL));
            assert_int_equal(ask(model, question).count, all.count - i - (question != 0));
        }
        assert_int_equal(xp_instance_count(model), 2);
        assert_in_range(spent.taken, 1, MANY * 2000);
        xp_free(model);
    }
}

static xp_value any_part(const xp_model *model, uint64_t *seed)
{
    xp_refs parts = xp_instances_of(model, WORKSHOP_part);
    return xp_ref(xp_ref_at(parts, seeded_below(seed, parts.count + 1)));
}

/* Some of these are refused, which must change nothing. */
static void edit_at_random(xp_model *model, uint64_t *seed)
{
    static const xp_id entities[] = {WORKSHOP_part, WORKSHOP_part, WORKSHOP_kit,
                                     WORKSHOP_gift, WORKSHOP_rack, WORKSHOP_offer};
    const xp_instance *instance =
        xp_instance_at(model, seeded_below(seed, xp_instance_count(model) + 1));
    xp_value a = any_part(model, seed);
    xp_value b = any_part(model, seed);
    xp_value values[] = {a,
                         xp_unset(),
                         LIST(a, b),
                         LIST(b, a, b),
                         LIST(LIST(a), LIST(b, a)),
                         xp_real(20),
                         xp_typed(LIST(a, a), WORKSHOP_parts)};
    xp_id attribute = xp_instance_attribute_at(instance, seeded_below(seed, 4));
    size_t choice = seeded_below(seed, 12);
    if (choice == 0)
        xp_delete(model, instance, NULL);
    else if (choice == 1)
        xp_create(model, entities[seeded_below(seed, 6)], NULL, NULL);
    else if (choice == 2)
        xp_create(model, WORKSHOP_kit, SETTINGS({WORKSHOP_kit_content, LIST(a, b, a)}), NULL);
    for (size_t tries = 0; choice > 2 && tries < 5; tries++) {
        xp_value value = values[seeded_below(seed, sizeof values / sizeof *values)];
        if ((choice % 3 ? xp_set : xp_add_element)(model, instance, attribute, value, NULL) ==
            XP_OK)
            break;
    }
}

static const char start[] = SAMPLER("#1=PART($,1.,$,#2);#2=PART($,20.,$,$);#3=PART($,3.,$,#2);"
                                    "#4=KIT($,(#1,#99,#2,#1),#2);#5=GIFT($,(#3),#3);"
                                    "#6=RACK((#1,#3),((#97,#3,#2)),(#96,#1,PARTS((#2))));");

/* The model that is read again builds every index afresh. */
static void indexes_that_edits_keep_up_equal_fresh_ones(void **state)
{
    (void)state;
    for (uint64_t run = 1; run <= 40; run++) {
        uint64_t seed = run;
        xp_model *model = read_text(&workshop_schema, start);
        for (size_t edit = 0; edit < 200; edit++) {
            edit_at_random(model, &seed);
            if (seeded_below(&seed, 20) == 0)
                expect_same_after_writing(model);
        }
        xp_free(model);
    }
}

static void any_allocation_may_fail(void **state)
{
    (void)state;
    budget spent = {0};
    xp_allocator allocator = allocator_within(&spent);
    xp_read_options options = {.schema = &workshop_schema, .allocator = &allocator, .threads = 1};
    for (size_t failing = 1; spent.calls >= spent.failing_call; failing++) {
        uint64_t seed = 7;
        spent = (budget){0};
        xp_model *model = xp_read_memory(start, strlen(start), &options, NULL);
        expect_same_after_writing(model);
        spent.failing_call = spent.calls + failing;
        xp_free(xp_new(&workshop_schema, &allocator, NULL));
        for (size_t edit = 0; edit < 300; edit++)
            edit_at_random(model, &seed);
        page text = {0};
        xp_status outcomes[] = {xp_validate_instance(xp_instance_at(model, 0), NULL, NULL, NULL),
                                xp_validate_rule(model, "mass.positive", NULL, NULL, NULL, NULL),
                                xp_write_stream(model, write_to_page, &text, NULL, NULL)};
        for (size_t i = 0; i < sizeof outcomes / sizeof *outcomes; i++)
            assert_in_range(outcomes[i], XP_OK, XP_OUT_OF_MEMORY);
        free(text.bytes);

        budget before = spent;
        spent.failing_call = 0;
        expect_same_after_writing(model);
        xp_free(model);
        assert_int_equal(spent.held, 0);
        spent = before;
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_reference_outlives_its_target),
        cmocka_unit_test(a_deleted_record_that_was_not_read_excuses_nothing),
        cmocka_unit_test(loops_that_edit_what_they_run_over_take_linear_memory),
        cmocka_unit_test(indexes_that_edits_keep_up_equal_fresh_ones),
        cmocka_unit_test(any_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
