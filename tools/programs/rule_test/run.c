/* Runs one rule test, and reports it. */
#include "rule_test/run.h"

#include "common/failure.h"
#include "rule_test/match.h"
#include "support/escape.h"
#include "support/junit.h"
#include "validator/report/text_parts.h"

typedef struct rule_test {
    test_session *session;
    const char *path;
    xp_model *model;
    expectations expected;
    matcher index;
    size_t missing, unexpected;
    junit_suite suite;
    text_writer surprises; /* for JUnit: the findings that were not expected */
} rule_test;

static bool read_whole(const char *path, text_writer *content, xp_error *error)
{
    enum { STEP = 64 * 1024 };
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (!file)
        return fail_to(error, "open");
    for (size_t count = STEP; count == STEP && writer_reserve(content, STEP);) {
        count = fread(content->bytes + content->length, 1, STEP, file);
        content->length += count;
    }
    bool fine = !ferror(file) || fail_to(error, "read");
    if (file != stdin)
        (void)fclose(file);
    return fine && (!content->error || fail_for_memory(error));
}

static bool load(rule_test *test, xp_error *error)
{
    text_writer content = {0};
    xp_read_options options = {.schema = test->session->schema};
    if (read_whole(test->path, &content, error))
        test->model = xp_read_memory(content.bytes, content.length, &options, error);
    bool fine =
        test->model && expectations_scan(&test->expected, content.bytes, content.length, error);
    writer_free(&content);
    return fine && (matcher_start(&test->index, &test->expected) || fail_for_memory(error));
}

static void on_verdict(void *context, const char *name, xp_logical verdict)
{
    coverage_add(&((rule_test *)context)->session->seen, name, verdict);
}

static void on_finding(void *context, const xp_finding *found)
{
    rule_test *test = context;
    const test_session *session = test->session;
    if (found->kind == XP_FINDING_UNIQUE)
        coverage_add(&session->seen, found->rule, XP_FALSE);
    if (matcher_meet(&test->index, found))
        return;
    xp_finding finding = *found;
    if (session->strict)
        finding.severity = XP_ERROR;
    test->unexpected += finding.severity == XP_ERROR;
    finding_details details;
    finding_look_up(&details, test->model, &finding, NULL);
    text_write_finding(session->junit ? (pen){&test->surprises, false} : session->report,
                       test->path, &details);
}

static void write_absence(text_writer *out, const rule_test *test, const expectation *item)
{
    const coverage *seen = &test->session->seen;
    writer_text(out, "expected that ");
    write_expectation(out, item);
    writer_text(out, ", but it does not");
    bool is_unknown = item->rule && !coverage_find(seen, item->rule) &&
                      !names_inverse(test->session->schema, item->rule);
    const char *nearest = is_unknown ? coverage_nearest(seen, item->rule) : NULL;
    if (nearest)
        writer_format(out, "; did you mean %s?", nearest);
    else if (is_unknown)
        writer_text(out, "; the schema has no such rule");
    else if (!item->subject.is_instance && item->rule && item->kind != XP_FINDING_GLOBAL)
        writer_text(out, "; unless the rule is global, the comment must stand before an instance");
}

static void report_missing(rule_test *test, const expectation *item)
{
    pen p = test->session->report;
    text_writer message = {0};
    write_absence(&message, test, item);
    pen_place(p, test->path, item->line, item->column);
    pen_text(p, RED, "error:");
    writer_text(p.out, " ");
    write_terminal_text(p.out, writer_string(&message));
    writer_text(p.out, "\n");
    writer_take_error(p.out, &message);
    writer_free(&message);
}

static void add_junit_case(rule_test *test, const expectation *item)
{
    text_writer name = {0};
    text_writer message = {0};
    writer_format(&name, "line %llu: ", (unsigned long long)item->line);
    write_expectation(&name, item);
    if (!item->met)
        write_absence(&message, test, item);
    junit_add_case(&test->suite, &(junit_case){.class_name = test->path,
                                               .name = writer_string(&name),
                                               .outcome = item->met ? JUNIT_PASSED : JUNIT_FAILURE,
                                               .type = "missing",
                                               .message = writer_string(&message)});
    writer_take_error(&test->suite.cases, name.error ? &name : &message);
    writer_free(&name);
    writer_free(&message);
}

static bool check(rule_test *test, xp_error *error)
{
    xp_validate_options options = {.on_finding = on_finding,
                                   .on_verdict = on_verdict,
                                   .context = test,
                                   .rule_sets = test->session->rule_sets,
                                   .threads = 1};
    if (xp_validate(test->model, &options, NULL, error) != XP_OK)
        return false;
    coverage_add_unique_rules(&test->session->seen, test->model);
    for (size_t i = 0; i < test->expected.count; i++) {
        const expectation *item = &test->expected.items[i];
        test->missing += !item->met;
        if (test->session->junit)
            add_junit_case(test, item);
        else if (!item->met)
            report_missing(test, item);
    }
    return true;
}

/* `failure` is NULL if the test ran. */
static void write_suite(rule_test *test, const xp_error *failure)
{
    const test_session *session = test->session;
    const char *overlay = NULL;
    junit_add_property(&test->suite, "schema", xp_schema_name(session->schema));
    for (size_t i = 0; (overlay = xp_schema_overlay(session->schema, i)) != NULL; i++)
        junit_add_property(&test->suite, "overlay", overlay);
    junit_case rest = {.class_name = test->path,
                       .name = "no other errors",
                       .outcome = test->unexpected ? JUNIT_FAILURE : JUNIT_PASSED,
                       .type = "unexpected",
                       .message = "the model has errors that no comment expects",
                       .details = test->surprises.length ? writer_string(&test->surprises) : NULL};
    if (failure) {
        rest.outcome = JUNIT_ERROR;
        rest.type = "failure";
        rest.message = failure->message;
    }
    junit_add_case(&test->suite, &rest);
    writer_take_error(session->report.out, &test->surprises);
    junit_write_suite(session->report.out, test->path, &test->suite);
}

static void write_verdict(const rule_test *test)
{
    pen p = test->session->report;
    pen_place(p, test->path, 0, 0);
    if (test->missing || test->unexpected) {
        pen_text(p, RED, "FAILED");
        writer_format(p.out, " (%zu missing, %zu unexpected)\n", test->missing, test->unexpected);
    } else {
        pen_text(p, GREEN, "passed");
        writer_text(p.out, " (");
        writer_count(p.out, test->expected.count, "expectation");
        writer_text(p.out, ")\n");
    }
}

test_outcome run_rule_test(test_session *session, const char *path)
{
    rule_test test = {.session = session, .path = path};
    xp_error error = {0};
    bool ran = load(&test, &error) && check(&test, &error);
    if (session->junit)
        write_suite(&test, ran ? NULL : &error);
    else if (ran)
        write_verdict(&test);
    writer_flush(session->report.out);
    if (!ran)
        print_failure(path, error.message);
    writer_free(&test.surprises);
    matcher_free(&test.index);
    expectations_free(&test.expected);
    xp_free(test.model);
    if (!ran)
        return TEST_NOT_RUN;
    return test.missing || test.unexpected ? TEST_FAILED : TEST_PASSED;
}
