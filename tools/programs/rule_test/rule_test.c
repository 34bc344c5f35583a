/* The program behind `expressc test`: runs each file, then sums up. */
#include "rule_test/rule_test.h"

#include <stdlib.h>

#include "common/failure.h"
#include "common/program.h"
#include "rule_test/run.h"
#include "support/escape.h"
#include "support/junit.h"
#include "validator/report/text_parts.h"
#include "validator/validator.h"

#define PROGRAM "expressc test"

static void write_coverage_suite(const test_session *session)
{
    text_writer listing = {0};
    coverage_write(&listing, &session->seen);
    junit_suite suite = {0};
    junit_add_case(&suite, &(junit_case){.class_name = "coverage",
                                         .name = "rules never seen false",
                                         .details = writer_string(&listing)});
    junit_write_suite(session->report.out, "coverage", &suite);
    writer_take_error(session->report.out, &listing);
    writer_free(&listing);
}

static void write_summary(const test_session *session, const size_t outcomes[])
{
    text_writer *out = session->report.out;
    writer_count(out, outcomes[TEST_PASSED] + outcomes[TEST_FAILED] + outcomes[TEST_NOT_RUN],
                 "test");
    writer_format(out, ": %zu passed, %zu failed", outcomes[TEST_PASSED], outcomes[TEST_FAILED]);
    if (outcomes[TEST_NOT_RUN])
        writer_format(out, ", %zu not run", outcomes[TEST_NOT_RUN]);
    writer_text(out, " (");
    text_write_schema(out, session->schema);
    writer_text(out, ")\n");
}

static int run_all(test_session *session, char **paths, bool with_coverage)
{
    text_writer *out = session->report.out;
    size_t outcomes[TEST_NOT_RUN + 1] = {0};
    if (session->junit)
        junit_begin(out, PROGRAM);
    for (; *paths && !out->error; paths++)
        outcomes[run_rule_test(session, *paths)]++;
    if (session->junit) {
        if (with_coverage)
            write_coverage_suite(session);
        junit_end(out);
    } else {
        if (with_coverage)
            coverage_write(out, &session->seen);
        write_summary(session, outcomes);
    }
    if (!flush_report(out, PROGRAM) || outcomes[TEST_NOT_RUN])
        return VALIDATOR_FAILED;
    return outcomes[TEST_FAILED] ? VALIDATOR_FOUND_ERRORS : VALIDATOR_PASSED;
}

int rule_test_main(int argc, char **argv, const xp_schema *schema)
{
    let_writes_fail();
    text_writer out = {.file = stdout};
    const char **rule_sets = all_rule_sets(schema);
    test_session session = {.schema = schema,
                            .rule_sets = rule_sets,
                            .report = {&out, wants_colour(stdout)},
                            .junit = has_flag(argc, argv, "--junit"),
                            .strict = has_flag(argc, argv, "--strict")};
    int status = VALIDATOR_FAILED;
    if (rule_sets && coverage_start(&session.seen, schema)) {
        session.seen.lists_never_true = has_flag(argc, argv, "--full-coverage");
        if (has_flag(argc, argv, "--only-overlays"))
            coverage_keep_only(&session.seen, argv + 1);
        bool with_coverage = session.seen.lists_never_true || has_flag(argc, argv, "--coverage");
        status = run_all(&session, operands_of(argc, argv), with_coverage);
    } else {
        print_failure(PROGRAM, "out of memory");
    }
    coverage_free(&session.seen);
    free((void *)rule_sets);
    writer_free(&out);
    return status;
}
