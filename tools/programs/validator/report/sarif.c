/* The SARIF 2.1.0 format: one run, with each file as an artifact. Clauses are those of SARIF. */
#include "support/escape.h"
#include "validator/report/report.h"

static void write_artifact_location(text_writer *out, const char *path)
{
    writer_text(out, "{\"uri\": \"");
    write_path_as_uri(out, path);
    writer_text(out, "\"}");
}

/* `finding` is NULL for the file as a whole. Code hosts drop a result without a line, so one about
 * the whole model is put at the first. */
static void write_locations(text_writer *out, const char *path, const xp_finding *finding)
{
    writer_text(out, "\"locations\": [{\"physicalLocation\": {\"artifactLocation\": ");
    write_artifact_location(out, path);
    if (finding) {
        writer_text(out, ", \"region\": {\"startLine\": ");
        writer_number(out, finding->line ? finding->line : 1);
        writer_text(out, ", \"startColumn\": ");
        writer_number(out, finding->column ? finding->column : 1);
        writer_text(out, "}");
    }
    writer_text(out, "}}]");
}

/* In a message, braces mark placeholders unless doubled (3.11.5), and "](" makes a link (3.11.6).
 */
static void write_literally(text_writer *out, const char *text)
{
    while (*text) {
        size_t length = strcspn(text, "{}]");
        length += text[length] != '\0';
        writer_bytes(out, text, length);
        text += length;
        if (text[-1] == '{' || text[-1] == '}')
            writer_bytes(out, text - 1, 1);
        else if (*text == '(')
            writer_text(out, " ");
    }
}

static void write_message(text_writer *out, const char *key, const char *text)
{
    text_writer literal = {0};
    write_literally(&literal, text);
    writer_text(out, key);
    writer_text(out, ": {\"text\": ");
    write_json_string(out, writer_string(&literal));
    writer_text(out, "}");
    writer_take_error(out, &literal);
    writer_free(&literal);
}

static void begin_run(run_report *run)
{
    writer_text(&run->out, "{\"version\": \"2.1.0\", \"$schema\": \"https://docs.oasis-open.org/"
                           "sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json\",\n"
                           " \"runs\": [{\n  \"results\": [");
}

static void add_finding(file_report *file, const finding_details *details)
{
    text_writer *out = file->out;
    const xp_finding *finding = details->finding;
    report_begin_item(file);
    writer_text(out, "\n    {\"ruleId\": ");
    write_json_string(out, finding_label(finding));
    writer_text(out, ", \"level\": ");
    write_json_string(out, finding_severity_name(finding->severity));
    write_message(out, ", \"message\"", report_message(file, details));
    writer_text(out, ", ");
    write_locations(out, file->result->path, finding);
    writer_text(out, ", \"partialFingerprints\": {\"expressc/v1\": ");
    json_write_fingerprint(out, details->fingerprint);
    writer_text(out, "}, \"properties\": {\"kind\": ");
    write_json_string(out, finding_kind_name(finding->kind));
    writer_text(out, ", ");
    json_write_subject(out, details);
    writer_text(out, "}}");
}

static const char *describe_kind(xp_finding_kind kind)
{
    static const char *const descriptions[] = {
        [XP_FINDING_SYNTAX] = "The file follows the syntax of ISO 10303-21",
        [XP_FINDING_HEADER] = "The header has the entities and values that ISO 10303-21 asks for",
        [XP_FINDING_STRUCTURE] = "Each instance has the attributes and types of its entity",
        [XP_FINDING_INVERSE] = "An instance is referred to as often as its inverse allows",
        [XP_FINDING_UNIQUE] = "No two instances have the same values for a UNIQUE rule",
        [XP_FINDING_WHERE] = "A WHERE rule is not false",
        [XP_FINDING_GLOBAL] = "A global rule is not false",
        [XP_FINDING_TEMPLATE] = "A set of properties or quantities follows its template",
        [XP_FINDING_UNDECIDED] = "A rule's evaluation can finish"};
    return descriptions[kind];
}

static void write_tool(text_writer *out, const run_report *run)
{
    writer_text(out, "  \"tool\": {\"driver\": {\"name\": ");
    write_json_string(out, run->settings->setup->program);
    writer_text(out, ", \"version\": \"" XP_VERSION "\", \"rules\": [");
    for (size_t i = 0; i < run->rules.count; i++) {
        const tally_row *row = &run->rules.rows[i];
        if (i > 0 && strcmp(row[-1].label, row->label) == 0)
            continue;
        writer_text(out, i ? ",\n    {\"id\": " : "\n    {\"id\": ");
        write_json_string(out, row->label);
        write_message(out, ", \"shortDescription\"", row->label);
        write_message(out, ", \"fullDescription\"",
                      row->rule_text ? row->rule_text : describe_kind(row->kind));
        writer_text(out, "}");
    }
    writer_text(out, "]}},\n");
}

/* Artifacts must differ from each other (3.14.15), which "argument" sees to. */
static void write_artifacts(text_writer *out, const run_report *run)
{
    writer_text(out, "  \"artifacts\": [");
    for (size_t i = 0; i < run->settings->models.count; i++) {
        writer_text(out, i ? ",\n    {\"location\": " : "\n    {\"location\": ");
        write_artifact_location(out, run->files[i].path);
        writer_format(
            out, ", \"roles\": [\"analysisTarget\"], \"properties\": {\"argument\": %zu, ", i + 1);
        json_write_model(out, run, &run->files[i]);
        writer_text(out, ", ");
        json_write_totals(out, &run->files[i]);
        writer_text(out, "}}");
    }
    writer_text(out, "],\n");
}

/* A file that could not be checked is a notification, not a result (3.20.21). */
static void write_invocation(text_writer *out, const run_report *run)
{
    bool successful = true;
    writer_text(out, "  \"invocations\": [{\"toolExecutionNotifications\": [");
    for (size_t i = 0; i < run->settings->models.count; i++) {
        const file_result *result = &run->files[i];
        if (result->failure.status == XP_OK)
            continue;
        writer_text(out, successful ? "" : ",");
        write_message(out, "\n    {\"level\": \"error\", \"message\"", result->failure.message);
        writer_text(out, ", ");
        write_locations(out, result->path, NULL);
        writer_text(out, "}");
        successful = false;
    }
    writer_format(out, "], \"executionSuccessful\": %s}],\n", successful ? "true" : "false");
}

static void end_run(run_report *run)
{
    writer_text(&run->out, "],\n");
    write_tool(&run->out, run);
    write_artifacts(&run->out, run);
    write_invocation(&run->out, run);
    writer_text(&run->out, "  \"columnKind\": \"unicodeCodePoints\"\n}]}\n");
}

const report_format sarif_format = {.name = "sarif",
                                    .separator = ",",
                                    .has_fingerprints = true,
                                    .begin_run = begin_run,
                                    .add_finding = add_finding,
                                    .end_run = end_run};
