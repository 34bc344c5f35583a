/* The SARIF 2.1.0 format: one run, with each file as an artifact. Clauses are those of SARIF. */
#include "validator/report/report.h"

#include <errno.h>

#include "support/pen.h"

static void begin_run(run_report *run)
{
    run->json = (json_writer){.out = &run->out, .compact = true};
    sarif_begin(&run->json);
}

static void begin_file(file_report *file)
{
    report_continue_json(file);
    file->text = (model_text){.path = file->result->path, .member = file->result->member};
}

static void put_related(file_report *file, const xp_why *why)
{
    json_open(&file->json, "relatedLocations", '[');
    for (size_t i = 0; i < related_listed(why); i++) {
        sarif_region region = {.start_line = why->related[i]->line};
        file->scratch.length = 0;
        write_instance(&file->scratch, why->related[i]);
        sarif_put_location(&file->json, file->result->path, &region, writer_string(&file->scratch));
    }
    json_close(&file->json, ']');
}

/* Code hosts drop a result without a line, so one about the whole model is put at the first. */
static void add_finding(file_report *file, const finding_details *details)
{
    json_writer *json = &file->json;
    const xp_finding *finding = details->finding;
    sarif_region region = model_text_region(&file->text, finding->line ? finding->line : 1,
                                            finding->column ? finding->column : 1,
                                            finding->kind == XP_FINDING_SYNTAX);
    const hashed_line *line = line_numbered(&file->text.lines, region.start_line);
    json_open(json, NULL, '{');
    json_put_string(json, "ruleId", finding_label(finding));
    json_put_string(json, "level", finding_severity_name(finding->severity));
    sarif_put_message(json, "message", report_message(file, details));
    json_open(json, "locations", '[');
    sarif_put_location(json, file->result->path, &region, NULL);
    json_close(json, ']');
    if (details->why.related_count)
        put_related(file, &details->why);
    json_open(json, "partialFingerprints", '{');
    json_put_fingerprint(json, "expressc/v1", details->fingerprint);
    put_line_hash(json,
                  line ? line : &(hashed_line){.hash = details->fingerprint, .occurrence = 1});
    json_close(json, '}');
    json_open(json, "properties", '{');
    json_put_string(json, "kind", finding_kind_name(finding->kind));
    json_put_subject(json, details);
    json_close(json, '}');
    json_close(json, '}');
    file->has_items = true;
}

static void end_file(file_report *file)
{
    if (file->text.lines.out_of_memory && !file->out->error)
        file->out->error = ENOMEM;
    model_text_close(&file->text);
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
        [XP_FINDING_UNDECIDED] = "A rule's evaluation can finish",
        [XP_FINDING_CONCEPT] = "A concept of a model view is used as the view requires"};
    return descriptions[kind];
}

static void put_rule(json_writer *json, const tally_row *row)
{
    text_writer help = {0};
    writer_format(&help, row->description ? "%s" : "%s.",
                  row->description ? row->description : describe_kind(row->kind));
    if (row->rule_text)
        writer_format(&help, " %s demands: %s", row->label, row->rule_text);
    if (row->rule_file) {
        writer_text(&help, "\nIt is declared at ");
        pen_declaration((pen){.out = &help}, row->rule_file, row->rule_line);
        writer_text(&help, ".");
    }
    const char *demand = row->description ? row->description : row->rule_text;
    sarif_put_rule(json, row->label, demand ? demand : describe_kind(row->kind),
                   writer_string(&help));
    writer_take_error(json->out, &help);
    writer_free(&help);
}

/* Artifacts must differ from each other (3.14.15), which "argument" sees to. */
static void put_artifacts(json_writer *json, const run_report *run)
{
    json_open_lines(json, "artifacts", '[');
    for (size_t i = 0; i < run->settings->models.count; i++) {
        json_open(json, NULL, '{');
        sarif_put_artifact(json, "location", run->files[i].path);
        json_open(json, "roles", '[');
        json_put_string(json, NULL, "analysisTarget");
        json_close(json, ']');
        json_open(json, "properties", '{');
        json_put_count(json, "argument", i + 1);
        json_put_model(json, run, &run->files[i]);
        json_put_totals(json, &run->files[i]);
        json_close(json, '}');
        json_close(json, '}');
    }
    json_close(json, ']');
}

/* A file that could not be checked is a notification, not a result (3.20.21). */
static void put_invocation(json_writer *json, const run_report *run)
{
    bool successful = true;
    json_open(json, "invocations", '[');
    json_open(json, NULL, '{');
    json_open_lines(json, "toolExecutionNotifications", '[');
    for (size_t i = 0; i < run->settings->models.count; i++) {
        const file_result *result = &run->files[i];
        if (result->failure.status == XP_OK)
            continue;
        json_open(json, NULL, '{');
        json_put_string(json, "level", "error");
        sarif_put_message(json, "message", result->failure.message);
        json_open(json, "locations", '[');
        sarif_put_location(json, result->path, NULL, NULL);
        json_close(json, ']');
        json_close(json, '}');
        successful = false;
    }
    json_close(json, ']');
    json_put_bool(json, "executionSuccessful", successful);
    json_close(json, '}');
    json_close(json, ']');
}

static void end_run(run_report *run)
{
    json_writer *json = &run->json;
    const char *program = run->settings->setup->program;
    size_t results = 0;
    for (size_t i = 0; i < run->settings->models.count; i++)
        results += run->files[i].listed;
    json->after_value = results > 0;
    sarif_begin_rules(json, program);
    const tally_row *rows = run->rules.rows;
    for (size_t i = 0; i < run->rules.count; i++)
        if (i == 0 || strcmp(rows[i - 1].label, rows[i].label) != 0)
            put_rule(json, &rows[i]);
    sarif_end_rules(json);
    put_artifacts(json, run);
    put_invocation(json, run);
    sarif_end(json, program, results, "--max-findings N lists at most N of each file");
}

const report_format sarif_format = {.name = "sarif",
                                    .separator = ",",
                                    .has_fingerprints = true,
                                    .begin_run = begin_run,
                                    .begin_file = begin_file,
                                    .add_finding = add_finding,
                                    .end_file = end_file,
                                    .end_run = end_run};
