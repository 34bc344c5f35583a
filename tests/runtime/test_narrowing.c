/* The types that a select lists, and the values of redeclared attributes. */
#include "model/value.h"
#include "narrowing.h"
#include "runtime/workbench.h"

static void expect_findings(const char *records, const char *expected)
{
    xp_model *model = read_records(&narrowing_schema, records);
    assert_string_equal(findings_of(model), expected);
    xp_free(model);
}

static void a_select_takes_the_types_that_it_lists(void **state)
{
    (void)state;
    expect_findings("#1=NOTE(SPAN(1.));#2=NOTE(LEGEND(WORD('a')));#3=GAP(SHORT_SPAN(1.));"
                    "#4=NOTES((BUNDLE((SPAN(1.)))));",
                    "");
    expect_findings(
        "#1=NOTE(TINY_SPAN(1.));\n#2=GAP(TINY_SPAN(1.));\n"
        "#3=NOTES((SPAN(1.),BUNDLE((SHORT_SPAN(1.),SHORT_SPAN(2.)))));",
        "#1 content: expected a type that entry lists, found TINY_SPAN(...); write SPAN(...)\n"
        "#2 content: expected a type that either_span lists, found TINY_SPAN(...); write "
        "SHORT_SPAN(...)\n"
        "#3 content: expected a type that entry lists, found SHORT_SPAN(...); write SPAN(...)\n");
}

static void a_renamed_select_is_named_where_it_is_listed(void **state)
{
    (void)state;
    expect_findings(
        "#1=NOTE(WORD('a'));\n#2=NOTE(LEGEND(MOTTO('a')));\n#3=SIGN(LEGEND(WORD('a')));",
        "#1 content: expected a type that entry lists, found WORD(...); write LEGEND(WORD(...))\n"
        "#2 content: expected a type that legend lists, found MOTTO(...); write WORD(...)\n"
        "#3 content: expected a type that wording lists, found LEGEND(...); write only the value "
        "inside it\n");
}

static void an_unlisted_value_is_read_edited_and_written(void **state)
{
    const char *finding =
        "#1 content: expected a type that entry lists, found SHORT_SPAN(...); write SPAN(...)\n";
    (void)state;
    xp_model *model = read_records(&narrowing_schema, "#1=NOTES((SHORT_SPAN(2.)));");
    const xp_instance *notes = xp_find(model, 1);
    xp_value value = xp_at(xp_get_named(notes, "content"), 0);
    assert_true(value.type == NARROWING_short_span && xp_real_of(value) == 2);
    assert_string_equal(written_records(model, NULL), "#1=NOTES((SHORT_SPAN(2.)));\n");
    assert_ok(xp_add_element(model, notes, NARROWING_notes_content, value, NULL));
    assert_string_equal(findings_of(model), finding);

    assert_ok(xp_set_named(model, notes, "content", LIST(xp_typed(xp_string("a"), NARROWING_word)),
                           NULL));
    assert_string_equal(findings_of(model), "");
    expect_same_after_writing(model);
    xp_free(model);
}

static void an_edit_stores_the_type_that_the_select_lists(void **state)
{
    (void)state;
    xp_model *model = read_records(&narrowing_schema, "#1=NOTES(());#2=GAP($);#3=SHORT_NOTE($);");
    xp_value tiny = xp_typed(xp_real(2), NARROWING_tiny_span);
    xp_value all =
        LIST(xp_typed(LIST(tiny), NARROWING_bundle), xp_typed(xp_string("a"), NARROWING_motto));
    assert_ok(xp_set_named(model, xp_find(model, 1), "content", all, NULL));
    assert_ok(xp_set_named(model, xp_find(model, 2), "content", tiny, NULL));
    assert_ok(xp_set_named(model, xp_find(model, 3), "content", tiny, NULL));
    assert_string_equal(written_records(model, NULL),
                        "#1=NOTES((BUNDLE((SPAN(2.))),LEGEND(WORD('a'))));\n"
                        "#2=GAP(SHORT_SPAN(2.));\n#3=SHORT_NOTE(SPAN(2.));\n");
    assert_string_equal(findings_of(model), "");
    expect_same_after_writing(model);
    xp_free(model);
}

static void a_redeclared_number_is_written_as_its_first_type(void **state)
{
    (void)state;
    expect_findings("#1=TALLY(3.,((1.,-5.),(7.,1.1E1)));#2=TALLY(3,());", "");
    expect_findings("#1=TALLY(3,((1)));",
                    "#1 an integer stands for a REAL, which is written with a "
                    "point (only the first is reported)\n");
    expect_findings("#1=TALLY(3.5,());\n#2=TALLY(3.,((1.),(1.5)));\n#3=WHOLE_CRATE(3.);",
                    "#1 one: expected odd_count, as tally redeclares it, found 3.5\n"
                    "#2 rows: expected LIST [0:?] OF LIST [0:?] OF odd_count, as tally redeclares "
                    "it, found 1.5\n"
                    "#3 content: expected INTEGER, as whole_crate redeclares it, found 3.\n");
    expect_findings("#1=TALLY(4.,((1.,2.)));\n#2=TALLY(19.,());",
                    "#1 breaks odd_count.is_odd in one\n#1 breaks odd_count.is_odd in rows\n"
                    "#2 breaks tally.not_nine\n");
}

static void a_redeclared_select_is_written_as_its_first_type(void **state)
{
    (void)state;
    expect_findings(
        "#1=SHORT_NOTE(SPAN(1.));\n#2=SHORT_GAP(SHORT_SPAN(1.));\n#3=SHORT_GAP(SPAN(1.));",
        "#3 content: expected short_extent, as short_gap redeclares it, found span(1.)\n");
    expect_findings("#1=SHORT_NOTE(SPAN(11.));", "#1 breaks short_span.is_short in content\n");
}

static void an_array_in_a_select_gets_its_first_index(void **state)
{
    (void)state;
    xp_model *model = read_records(&narrowing_schema, "#1=NOTES((WINDOW((1.,2.))));");
    const xp_instance *notes = xp_find(model, 1);
    xp_value window = xp_at(xp_get_named(notes, "content"), 0);
    assert_int_equal(xp_first_index(window), 5);
    assert_ok(xp_add_element(model, notes, NARROWING_notes_content, window, NULL));
    assert_int_equal(xp_first_index(xp_at(xp_get_named(notes, "content"), 1)), 5);
    xp_free(model);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_select_takes_the_types_that_it_lists),
        cmocka_unit_test(a_renamed_select_is_named_where_it_is_listed),
        cmocka_unit_test(an_unlisted_value_is_read_edited_and_written),
        cmocka_unit_test(an_edit_stores_the_type_that_the_select_lists),
        cmocka_unit_test(a_redeclared_number_is_written_as_its_first_type),
        cmocka_unit_test(a_redeclared_select_is_written_as_its_first_type),
        cmocka_unit_test(an_array_in_a_select_gets_its_first_index),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
