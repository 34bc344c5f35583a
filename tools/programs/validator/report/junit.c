/* The junit format: a suite for each file and a case for each finding. */
#include "validator/report/report.h"

static void begin_run(run_report *run)
{
    junit_begin(&run->out, run->settings->setup->program);
}

/* Adds a text's end to the scratch space, and returns where the next starts. */
static size_t end_text(text_writer *scratch)
{
    writer_bytes(scratch, "", 1);
    return scratch->length;
}

static void write_place(text_writer *out, const xp_finding *finding)
{
    if (finding->line) {
        writer_text(out, ":");
        writer_number(out, finding->line);
        writer_text(out, ":");
        writer_number(out, finding->column);
    }
}

/* Viewers merge cases of one name, so each name starts with the finding's number. */
static void write_case_name(text_writer *out, size_t number, const xp_finding *finding)
{
    writer_number(out, number);
    writer_text(out, ". ");
    if (finding->code)
        writer_format(out, "%s ", finding->code);
    writer_text(out, finding_label(finding));
    if (finding->instance) {
        writer_text(out, " at #");
        writer_number(out, finding->instance->name);
    }
}

static void add_finding(file_report *file, const finding_details *details)
{
    const xp_finding *finding = details->finding;
    text_writer *texts = &file->scratch;
    texts->length = 0;
    write_case_name(texts, file->result->listed + 1, finding);
    size_t headline = end_text(texts);
    finding_write_headline(texts, details);
    size_t whole = end_text(texts);
    writer_text(texts, file->result->path);
    write_place(texts, finding);
    writer_text(texts, finding->severity == XP_ERROR ? ": error: " : ": warning: ");
    finding_write_message(texts, details);
    end_text(texts);
    if (texts->error)
        return;
    junit_add_case(
        &file->suite,
        &(junit_case){.class_name = file->result->path,
                      .name = texts->bytes,
                      .outcome = finding->severity == XP_ERROR ? JUNIT_FAILURE : JUNIT_PASSED,
                      .type = finding_kind_name(finding->kind),
                      .message = texts->bytes + headline,
                      .details = texts->bytes + whole});
}

static void add_count(junit_suite *suite, const char *name, size_t count)
{
    char digits[24];
    (void)snprintf(digits, sizeof digits, "%zu", count);
    junit_add_property(suite, name, digits);
}

static void add_properties(file_report *file)
{
    const file_result *result = file->result;
    junit_suite *suite = &file->suite;
    const char *name = NULL;
    junit_add_property(suite, "schema", xp_schema_name(result->schema));
    if (result->member[0])
        junit_add_property(suite, "member", result->member);
    for (size_t i = 0; (name = xp_schema_overlay(result->schema, i)) != NULL; i++)
        junit_add_property(suite, "overlay", name);
    for (size_t i = 0; (name = report_rule_set(file->run->settings, result->schema, i)) != NULL;
         i++)
        junit_add_property(suite, "rule_set", name);
    add_count(suite, "instances", result->instances);
    add_count(suite, "errors", result->errors);
    add_count(suite, "warnings", result->warnings);
    add_count(suite, "ignored", result->ignored);
    add_count(suite, "known", result->known);
}

/* Gives the file's verdict a case, unless the listed errors tell all of it. */
static void add_verdict(file_report *file)
{
    const file_result *result = file->result;
    junit_case verdict = {.class_name = result->path, .name = "validation"};
    size_t unlisted = result->errors - file->suite.failures;
    char message[80];
    if (result->failure.status != XP_OK) {
        verdict.outcome = JUNIT_ERROR;
        verdict.type = "failure";
        verdict.message = result->failure.message;
    } else if (unlisted) {
        (void)snprintf(message, sizeof message, "--max-findings leaves out %zu of the %zu errors",
                       unlisted, result->errors);
        verdict.outcome = JUNIT_FAILURE;
        verdict.type = "unlisted";
        verdict.message = message;
    } else if (result->errors) {
        return;
    }
    junit_add_case(&file->suite, &verdict);
}

static void end_file(file_report *file)
{
    if (file->result->schema)
        add_properties(file);
    add_verdict(file);
    junit_write_suite(file->out, file->result->path, &file->suite);
}

static void end_run(run_report *run)
{
    junit_end(&run->out);
}

const report_format junit_format = {.name = "junit",
                                    .separator = "",
                                    .begin_run = begin_run,
                                    .add_finding = add_finding,
                                    .end_file = end_file,
                                    .end_run = end_run};
