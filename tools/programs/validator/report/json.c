/* The json and jsonl formats. Totals follow the findings, so that those need not be held. */
#include "support/escape.h"
#include "validator/report/report.h"

static void write_text(text_writer *out, const char *lead, const char *text)
{
    writer_text(out, lead);
    write_json_string(out, text);
}

static void write_number(text_writer *out, const char *lead, uint64_t number, bool applies)
{
    writer_text(out, lead);
    if (applies)
        writer_number(out, number);
    else
        writer_text(out, "null");
}

void json_write_model(text_writer *out, const run_report *run, const file_result *result)
{
    const xp_schema *schema = result->schema;
    const char *name = NULL;
    write_text(out, "\"schema\": ", schema ? xp_schema_name(schema) : NULL);
    if (result->member[0])
        write_text(out, ", \"member\": ", result->member);
    writer_text(out, ", \"overlays\": [");
    for (size_t i = 0; schema && (name = xp_schema_overlay(schema, i)) != NULL; i++)
        write_text(out, i ? ", " : "", name);
    writer_text(out, "], \"rule_sets\": [");
    for (size_t i = 0; (name = report_rule_set(run->settings, schema, i)) != NULL; i++)
        write_text(out, i ? ", " : "", name);
    write_number(out, "], \"instances\": ", result->instances, true);
}

void json_write_totals(text_writer *out, const file_result *result)
{
    writer_format(out,
                  "\"errors\": %zu, \"warnings\": %zu, \"unlisted\": %zu, \"ignored\": %zu, "
                  "\"known\": %zu",
                  result->errors, result->warnings,
                  result->errors + result->warnings - result->listed, result->ignored,
                  result->known);
    if (result->failure.status != XP_OK)
        write_text(out, ", \"failure\": ", result->failure.message);
}

void json_write_subject(text_writer *out, const finding_details *details)
{
    const xp_instance *instance = details->finding->instance;
    write_number(out, "\"instance\": ", instance ? instance->name : 0, instance != NULL);
    write_text(out, ", \"entity\": ", known_entity_name(instance));
    write_text(out, ", \"global_id\": ", details->global_id);
    write_text(out, ", \"name\": ", details->name);
    write_text(out, ", \"attribute\": ", details->finding->attribute);
    writer_text(out, ", \"values\": [");
    for (size_t i = 0; i < details->value_count; i++) {
        writer_text(out, i ? ", " : "");
        write_text(out, "{\"expression\": ", details->values[i].expression);
        write_text(out, ", \"value\": ", details->values[i].text);
        writer_text(out, "}");
    }
    writer_text(out, "]");
}

void json_write_fingerprint(text_writer *out, uint64_t fingerprint)
{
    char text[] = "\"0123456789abcdef\"";
    for (size_t i = 16; i > 0; i--, fingerprint >>= 4)
        text[i] = "0123456789abcdef"[fingerprint & 0xF];
    writer_text(out, text);
}

static bool is_jsonl(const file_report *file)
{
    return file->run->settings->format == &jsonl_format;
}

static void begin_run(run_report *run)
{
    writer_format(&run->out, "{\"format\": %d, \"files\": [", REPORT_FORMAT_VERSION);
}

static void begin_file(file_report *file)
{
    report_begin_item(file);
    if (is_jsonl(file))
        writer_format(file->out, "{\"format\": %d, ", REPORT_FORMAT_VERSION);
    else
        writer_text(file->out, "\n  {");
    write_text(file->out, "\"path\": ", file->result->path);
    writer_text(file->out, ", ");
    json_write_model(file->out, file->run, file->result);
    writer_text(file->out, ", \"findings\": [");
}

static void add_finding(file_report *file, const finding_details *details)
{
    text_writer *out = file->out;
    const xp_finding *finding = details->finding;
    writer_text(out, file->result->listed ? "," : "");
    writer_text(out, is_jsonl(file) ? "{" : "\n    {");
    write_text(out, "\"severity\": ", finding_severity_name(finding->severity));
    write_text(out, ", \"kind\": ", finding_kind_name(finding->kind));
    write_text(out, ", \"rule\": ", finding->rule);
    writer_text(out, ", ");
    json_write_subject(out, details);
    write_number(out, ", \"line\": ", finding->line, finding->line != 0);
    write_number(out, ", \"column\": ", finding->column, finding->column != 0);
    write_text(out, ", \"message\": ", report_message(file, details));
    writer_text(out, ", \"fingerprint\": ");
    json_write_fingerprint(out, details->fingerprint);
    writer_text(out, "}");
}

static void end_file(file_report *file)
{
    writer_text(file->out, file->result->listed && !is_jsonl(file) ? "\n  ], " : "], ");
    json_write_totals(file->out, file->result);
    writer_text(file->out, is_jsonl(file) ? "}\n" : "}");
}

static void end_run(run_report *run)
{
    writer_text(&run->out, "\n]}\n");
}

const report_format json_format = {.name = "json",
                                   .separator = ",",
                                   .has_fingerprints = true,
                                   .begin_run = begin_run,
                                   .begin_file = begin_file,
                                   .add_finding = add_finding,
                                   .end_file = end_file,
                                   .end_run = end_run};

const report_format jsonl_format = {.name = "jsonl",
                                    .separator = "",
                                    .has_fingerprints = true,
                                    .begin_file = begin_file,
                                    .add_finding = add_finding,
                                    .end_file = end_file};
