/* xp_remove: what it takes with an instance, and what it leaves. */
#include <stdio.h>
#include <string.h>

#include "estate.h"
#include "workbench.h"

/* The names of the instances that are left, none of which has gained an error. */
static const char *left_after(const char *records, uint64_t removed)
{
    static char names[200];
    xp_model *model = read_records(&estate_schema, records);
    xp_totals before, after;
    assert_ok(xp_validate(model, NULL, &before, NULL));
    assert_ok(xp_remove(model, xp_find(model, removed), NULL));
    assert_ok(xp_validate(model, NULL, &after, NULL));
    assert_true(after.errors <= before.errors);
    size_t used = 0;
    names[0] = names[1] = 0;
    XP_EACH_INSTANCE (each, model)
        used += (size_t)snprintf(names + used, sizeof names - used, " %d", (int)each->name);
    xp_free(model);
    return names + 1;
}

static const char house[] = "#1=THING('floor',$,$);#2=THING('wall',#10,$);#3=THING('post',#11,$);"
                            "#4=HOLDING('a',#1,(#2,#3));#5=HOLE('hole',$,$);#6=CUT('b',#2,#5);"
                            "#7=SHEET('own');#8=DESCRIBING('c',#7,(#2));#9=BORDER('d',$,$,.T.,#2);"
                            "#10=OUTLINE((#12,#13,#12));#11=OUTLINE((#13,#13));#12=CORNER();"
                            "#13=CORNER();#14=PAINT((#10));#15=PAINT((#10,#11));";

static void it_takes_what_would_be_invalid_or_unused(void **state)
{
    (void)state;
    assert_string_equal(left_after(house, 2), "1 3 4 11 13 15");
    assert_string_equal(left_after(house, 5), "1 2 3 4 7 8 9 10 11 12 13 14 15");
}

static void things_with_keys_outlive_their_links(void **state)
{
    (void)state;
    static const char pair[] = "#1=THING('a',$,$);#2=THING('b',$,$);#3=HOLDING('c',#1,(#2));";
    assert_string_equal(left_after(pair, 1), "2");
    assert_string_equal(left_after(pair, 2), "1");
    assert_string_equal(left_after(pair, 3), "1 2");
    static const char described[] = "#1=THING('a',$,$);#2=THING('b',$,$);#3=SHEET('c');"
                                    "#4=DESCRIBING('d',#3,(#1,#2));";
    assert_string_equal(left_after(described, 1), "2 3 4");
    assert_string_equal(left_after(described, 3), "1 2");
}

static void an_instance_that_can_be_valid_stays(void **state)
{
    (void)state;
    assert_string_equal(left_after("#1=THING('a',$,(#2));#2=THING('b',$,$);", 2), "1");
    assert_string_equal(left_after("#1=BORDER('a',$,$,.F.,#2);#2=THING('b',$,$);", 2), "1");
    /* The outline is too short and goes, so the thing need not. */
    static const char line[] = "#1=THING('a',#2,$);#2=OUTLINE((#3,#3));#3=CORNER();";
    assert_string_equal(left_after(line, 3), "1");
    /* It had its error before. */
    assert_string_equal(left_after("#1=THING($,$,(#2,#1));#2=THING('b',$,$);", 2), "1");
}

static void an_error_that_is_mended_hides_no_new_one(void **state)
{
    (void)state;
    /* The link loses its duplicate, and its holder. */
    assert_string_equal(left_after("#1=HOLDING('a',#2,(#2,#2,#3));"
                                   "#2=THING('b',$,$);#3=THING('c',$,$);",
                                   2),
                        "3");
}

static void a_rule_may_break_from_afar(void **state)
{
    (void)state;
    assert_string_equal(left_after("#1=THING('a',#2,$);#2=OUTLINE((#3,#4,#5,#3));"
                                   "#3=CORNER();#4=CORNER();#5=CORNER();#6=THING('b',$,$);",
                                   3),
                        "6");
    /* The room breaks its rule while the link is still there. */
    assert_string_equal(
        left_after(
            "#1=THING('a',$,$);#2=ROOM('b',$,$);#3=THING('c',$,$);#4=HOLDING('d',#1,(#2,#3));", 1),
        "3");
}

static void a_record_that_was_not_understood_is_a_user(void **state)
{
    (void)state;
    assert_string_equal(
        left_after("#1=THING('a',#2,$);#2=OUTLINE((#3,#4,#3));#3=CORNER();#4=CORNER();#5=ODD(#4);",
                   1),
        "4 5");
}

static void an_optional_list_of_repeats_becomes_unset(void **state)
{
    (void)state;
    assert_string_equal(left_after("#1=THING('a',$,(#2,#2));#2=THING('b',$,$);", 2), "1");
}

typedef struct account {
    xp_model *model;
    char text[200];
} account;

static void note(account *told, const xp_instance *instance, const char *what)
{
    size_t used = strlen(told->text);
    snprintf(told->text + used, sizeof told->text - used, "%d %s, ", (int)instance->name, what);
}

static void note_deletion(void *told, const xp_instance *instance)
{
    const char *key = estate_Keyed_Key(instance);
    note(told, instance, key ? key : xp_entity_name(instance));
}

static void note_gap_and_remove_border(void *context, const xp_instance *instance, xp_id attribute)
{
    account *told = context;
    note(told, instance, xp_about_attribute(&estate_schema, attribute).name);
    if (attribute == ESTATE_Border_Fence)
        assert_ok(xp_remove(told->model, instance, NULL));
}

static void the_caller_is_told_what_goes_and_what_becomes_unset(void **state)
{
    (void)state;
    account told = {read_records(&estate_schema,
                                 "#1=THING('wall',#2,$);#2=OUTLINE((#3,#3));#3=CORNER();"
                                 "#4=THING('a',$,(#1));#5=THING('b',$,(#1,#4));"
                                 "#6=BORDER('loose',$,$,.F.,#1);#7=BORDER('built',$,$,.T.,#1);"),
                    ""};
    xp_remove_options options = {note_deletion, note_gap_and_remove_border, &told};
    assert_ok(xp_remove_with(told.model, xp_find(told.model, 1), &options, NULL));
    assert_string_equal(told.text, "1 wall, 7 built, 2 Outline, 3 Corner, 4 Spares, 6 Fence, ");
    assert_int_equal(xp_instance_count(told.model), 2);
    xp_free(told.model);
}

static void a_loop_over_a_model_meets_each_that_is_left_once(void **state)
{
    (void)state;
    xp_model *model = read_records(&estate_schema, house);
    char met[100] = "";
    estate_each_Thing (thing, model) {
        snprintf(met + strlen(met), sizeof met - strlen(met), "%s ", thing->Key);
        assert_non_null(estate_Thing_create(model, &(estate_Thing_init){.Key = "new"}, NULL));
        if (thing->self.name == 3)
            assert_ok(xp_remove(model, xp_find(model, 2), NULL));
    }
    assert_string_equal(met, "floor wall post ");
    XP_EACH_INSTANCE (each, model)
        assert_ok(xp_delete(model, each, NULL));
    assert_int_equal(xp_instance_count(model), 0);
    xp_free(model);
}

static void any_allocation_may_fail(void **state)
{
    (void)state;
    xp_model *model = read_records(&estate_schema, house);
    const char *text = written(model, NULL);
    xp_free(model);
    budget spent = {0};
    xp_allocator allocator = allocator_within(&spent);
    xp_read_options options = {.schema = &estate_schema, .allocator = &allocator, .threads = 1};
    xp_status status = XP_OUT_OF_MEMORY;
    for (size_t failing = 1; status != XP_OK || spent.calls >= spent.failing_call; failing++) {
        spent = (budget){0};
        model = xp_read_memory(text, strlen(text), &options, NULL);
        spent.failing_call = spent.calls + failing;
        status = xp_remove(model, xp_find(model, 2), NULL);
        assert_in_range(status, XP_OK, XP_OUT_OF_MEMORY);
        assert_true(status != XP_OK || xp_instance_count(model) == 6);
        xp_free(model);
        assert_int_equal(spent.held, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_takes_what_would_be_invalid_or_unused),
        cmocka_unit_test(things_with_keys_outlive_their_links),
        cmocka_unit_test(an_instance_that_can_be_valid_stays),
        cmocka_unit_test(an_error_that_is_mended_hides_no_new_one),
        cmocka_unit_test(a_rule_may_break_from_afar),
        cmocka_unit_test(a_record_that_was_not_understood_is_a_user),
        cmocka_unit_test(an_optional_list_of_repeats_becomes_unset),
        cmocka_unit_test(the_caller_is_told_what_goes_and_what_becomes_unset),
        cmocka_unit_test(a_loop_over_a_model_meets_each_that_is_left_once),
        cmocka_unit_test(any_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
