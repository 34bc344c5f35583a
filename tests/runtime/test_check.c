/* The checker: the order of findings, its options, values that the reader could not read, and a
 * lack of memory. */
#include <stdlib.h>

#include "evaluation.h"
#include "runtime/workbench.h"

static void note_briefly(void *text, const xp_finding *finding)
{
    page_printf(text, "%s#%d %s;", finding->severity == XP_WARNING ? "warning " : "",
                finding->instance ? (int)finding->instance->name : 0,
                finding->rule ? finding->rule : finding->attribute);
}

static void expect_findings(const char *records, xp_validate_options options, const char *expected)
{
    xp_model *model = read_records(&evaluation_schema, records);
    page found = {0};
    page_printf(&found, "%s", "");
    options.on_finding = note_briefly;
    options.context = &found;
    assert_ok(xp_validate(model, &options, NULL, NULL));
    assert_string_equal(found.bytes, expected);
    free(found.bytes);
    xp_free(model);
}

static void findings_come_in_file_order(void **state)
{
    (void)state;
    expect_findings("#9=THING(());\n#8=MEMBER(1,$);\n#7=MEMBER(1,$);\n#6=RUNAWAY(.NONE.);",
                    (xp_validate_options){0},
                    "#7 member.by_id;#6 runaway.ends;#6 runaway.still_checked;"
                    "#0 placed.in_one_space;");
}

static void strict_makes_an_undecided_rule_an_error(void **state)
{
    (void)state;
    expect_findings("#1=LINK(#1,$);", (xp_validate_options){0},
                    "warning #1 link.no_round_distance;");
    expect_findings("#1=LINK(#1,$);", (xp_validate_options){.strict = true},
                    "#1 link.no_round_distance;");
}

static void a_bad_value_costs_one_finding(void **state)
{
    (void)state;
    expect_findings("#1=MEMBER('x',$);\n#2=MEMBER('x',$);", (xp_validate_options){0},
                    "#1 id;#2 id;");
}

static void note_verdict(void *text, const char *rule, xp_logical verdict)
{
    if (strcmp(rule, "comparison.differ") == 0)
        page_printf(text, "%c", "FTU"[verdict]);
}

static void every_verdict_can_be_seen(void **state)
{
    (void)state;
    xp_model *model = read_records(&evaluation_schema,
                                   "#1=BEAD($,1);#2=BEAD($,1);#3=BEAD($,2);#4=COMPARISON(#1,#1);"
                                   "#5=COMPARISON(#1,#2);#6=COMPARISON(#1,#3);");
    page verdicts = {0};
    xp_validate_options options = {.on_verdict = note_verdict, .context = &verdicts, .threads = 1};
    xp_totals totals;
    assert_ok(xp_validate(model, &options, &totals, NULL));
    assert_string_equal(verdicts.bytes, "FUT");
    assert_int_equal(totals.errors, 1);
    assert_int_equal(totals.warnings, 0);
    free(verdicts.bytes);
    xp_free(model);
}

static bool cancel(void *context, double done)
{
    (void)context;
    (void)done;
    return false;
}

static void a_cancelled_validation_reports_nothing(void **state)
{
    (void)state;
    xp_model *model = read_records(&evaluation_schema, "#1=RUNAWAY(.NONE.);");
    page found = {0};
    xp_validate_options options = {
        .on_finding = note_briefly, .progress = cancel, .context = &found};
    assert_int_equal(xp_validate(model, &options, NULL, NULL), XP_CANCELLED);
    assert_null(found.bytes);
    xp_free(model);
}

/* Large enough for hash tables, remembered calls and probes. */
static page busy_model(void)
{
    enum { MEMBERS = 600, LINKS = 200, SPACES = 8 };
    page text = {0};
    page_printf(&text, "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');"
                       "FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('EVALUATION'));ENDSEC;"
                       "DATA;#1=NOTE('a',('x'));#2=NOTE('a',('y'));#3=NOTE('b',('x','x'));"
                       "#4=LINK(#4,$);#5=CLUB((#1000");
    for (int i = 1; i < MEMBERS; i++)
        page_printf(&text, ",#%d", 1000 + i);
    page_printf(&text, "));");
    for (int i = 0; i < MEMBERS; i++)
        page_printf(&text, "#%d=MEMBER(%d,#5);", 1000 + i, i);
    for (int i = 0; i < LINKS; i++)
        page_printf(&text, "#%d=BEAD(#%d,0);", 2000 + i, 2000 + (i + 1) % LINKS);
    page_printf(&text, "#6=COMPARISON(#2000,#2001);#7=THING(());");
    for (int i = 0; i < SPACES; i++)
        page_printf(&text, "#%d=SPACE();#%d=SCENE(#%d,(#7));", 3000 + i, 4000 + i, 3000 + i);
    page_printf(&text, "ENDSEC;END-ISO-10303-21;");
    return text;
}

/* Validation either fails for memory, or gives every finding. */
static page validate_within(const page *text, budget *spent, size_t failing)
{
    xp_allocator allocator = allocator_within(spent);
    xp_read_options reading = {.schema = &evaluation_schema, .threads = 1, .allocator = &allocator};
    xp_model *model = xp_read_memory(text->bytes, text->length, &reading, NULL);
    assert_non_null(model);

    page found = {0};
    xp_validate_options options = {.on_finding = note_finding, .context = &found, .threads = 1};
    spent->failing_call = failing ? spent->calls + failing : 0;
    xp_status status = xp_validate(model, &options, NULL, NULL);
    if (status != XP_OK) {
        assert_int_equal(status, XP_OUT_OF_MEMORY);
        assert_true(failing && spent->calls >= spent->failing_call);
        assert_null(found.bytes);
        /* What failed has left nothing half built in the model. */
        assert_ok(xp_validate(model, &options, NULL, NULL));
    }
    xp_free(model);
    assert_int_equal(spent->held, 0);
    return found;
}

static void any_allocation_may_fail(void **state)
{
    (void)state;
    page text = busy_model();
    page expected = validate_within(&text, &(budget){0}, 0);
    static const char *const rules[] = {"note.typed",        "note.used",           "note.tagged",
                                        "note.by_heading",   "club.as_copies",      "club.distinct",
                                        "comparison.differ", "placed.in_one_space", "undecided"};
    for (size_t i = 0; i < sizeof rules / sizeof *rules; i++)
        assert_non_null(strstr(expected.bytes, rules[i]));

    size_t failing = 0;
    for (bool has_failed = true; has_failed;) {
        budget spent = {0};
        page found = validate_within(&text, &spent, ++failing);
        assert_string_equal(found.bytes, expected.bytes);
        free(found.bytes);
        has_failed = spent.calls >= spent.failing_call;
    }
    assert_true(failing > 10);
    free(expected.bytes);
    free(text.bytes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(findings_come_in_file_order),
        cmocka_unit_test(strict_makes_an_undecided_rule_an_error),
        cmocka_unit_test(a_bad_value_costs_one_finding),
        cmocka_unit_test(every_verdict_can_be_seen),
        cmocka_unit_test(a_cancelled_validation_reports_nothing),
        cmocka_unit_test(any_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
