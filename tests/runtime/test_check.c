/* The checker: the order of findings, its options, and values that the reader could not read. */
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(findings_come_in_file_order),
        cmocka_unit_test(strict_makes_an_undecided_rule_an_error),
        cmocka_unit_test(a_bad_value_costs_one_finding),
        cmocka_unit_test(every_verdict_can_be_seen),
        cmocka_unit_test(a_cancelled_validation_reports_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
