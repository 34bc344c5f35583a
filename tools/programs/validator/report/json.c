/* The json and jsonl formats. Totals follow the findings, so that those need not be held. */
#include "validator/report/report.h"

void json_put_model(json_writer *json, const run_report *run, const file_result *result)
{
    const xp_schema *schema = result->schema;
    const char *name = NULL;
    json_put_string(json, "schema", schema ? xp_schema_name(schema) : NULL);
    if (result->member[0])
        json_put_string(json, "member", result->member);
    json_open(json, "overlays", '[');
    for (size_t i = 0; schema && (name = xp_schema_overlay(schema, i)) != NULL; i++)
        json_put_string(json, NULL, name);
    json_close(json, ']');
    json_open(json, "rule_sets", '[');
    for (size_t i = 0; (name = report_rule_set(run->settings, schema, i)) != NULL; i++)
        json_put_string(json, NULL, name);
    json_close(json, ']');
    json_put_count(json, "instances", result->instances);
}

void json_put_totals(json_writer *json, const file_result *result)
{
    json_put_count(json, "errors", result->errors);
    json_put_count(json, "warnings", result->warnings);
    json_put_count(json, "unlisted", result->errors + result->warnings - result->listed);
    json_put_count(json, "ignored", result->ignored);
    json_put_count(json, "known", result->known);
    if (result->failure.status != XP_OK)
        json_put_string(json, "failure", result->failure.message);
}

static void put_identity(json_writer *json, const xp_instance *instance)
{
    if (instance)
        json_put_count(json, "instance", instance->name);
    else
        json_put_string(json, "instance", NULL);
    json_put_string(json, "entity", known_entity_name(instance));
    json_put_string(json, "global_id", text_attribute(instance, "GlobalId"));
    json_put_string(json, "name", text_attribute(instance, "Name"));
}

static void put_instances(json_writer *json, const char *key, const xp_instance *const *instances,
                          size_t count)
{
    json_open(json, key, '[');
    for (size_t i = 0; i < count; i++) {
        json_open(json, NULL, '{');
        put_identity(json, instances[i]);
        json_put_ordinal(json, "line", instances[i]->line);
        json_close(json, '}');
    }
    json_close(json, ']');
}

void json_put_subject(json_writer *json, const finding_details *details)
{
    const xp_why *why = &details->why;
    put_identity(json, details->finding->instance);
    json_put_string(json, "attribute", details->finding->attribute);
    json_open(json, "values", '[');
    for (size_t i = 0; i < details->value_count; i++) {
        json_open(json, NULL, '{');
        json_put_string(json, "expression", details->values[i].expression);
        json_put_string(json, "value", details->values[i].text);
        json_close(json, '}');
    }
    json_close(json, ']');
    json_put_string(json, "code", details->finding->code);
    json_put_string(json, "description", why->description);
    json_put_string(json, "reason", why->reason[0] ? why->reason : NULL);
    put_instances(json, "related", why->related, related_listed(why));
    json_put_count(json, "related_count", why->related_count);
    put_instances(json, "owners", why->owners, why->owner_count);
}

void json_put_fingerprint(json_writer *json, const char *key, uint64_t fingerprint)
{
    char text[] = "0123456789abcdef";
    for (size_t i = 16; i > 0; i--, fingerprint >>= 4)
        text[i - 1] = "0123456789abcdef"[fingerprint & 0xF];
    json_put_string(json, key, text);
}

static void begin_run(run_report *run)
{
    run->json = (json_writer){.out = &run->out, .compact = true};
    json_open(&run->json, NULL, '{');
    json_put_count(&run->json, "format", REPORT_FORMAT_VERSION);
    json_open_lines(&run->json, "files", '[');
}

static void begin_file(file_report *file)
{
    report_continue_json(file);
    json_open(&file->json, NULL, '{');
    json_put_string(&file->json, "path", file->result->path);
    json_put_model(&file->json, file->run, file->result);
    json_open_lines(&file->json, "findings", '[');
    file->has_items = true;
}

static void begin_line(file_report *file)
{
    file->json = (json_writer){.out = file->out, .compact = true};
    json_open(&file->json, NULL, '{');
    json_put_count(&file->json, "format", REPORT_FORMAT_VERSION);
    json_put_string(&file->json, "path", file->result->path);
    json_put_model(&file->json, file->run, file->result);
    json_open(&file->json, "findings", '[');
}

static void add_finding(file_report *file, const finding_details *details)
{
    json_writer *json = &file->json;
    const xp_finding *finding = details->finding;
    json_open(json, NULL, '{');
    json_put_string(json, "severity", finding_severity_name(finding->severity));
    json_put_string(json, "kind", finding_kind_name(finding->kind));
    json_put_string(json, "rule", finding->rule);
    json_put_subject(json, details);
    json_put_ordinal(json, "line", finding->line);
    json_put_ordinal(json, "column", finding->column);
    json_put_string(json, "message", report_message(file, details));
    json_put_fingerprint(json, "fingerprint", details->fingerprint);
    json_close(json, '}');
}

static void end_file(file_report *file)
{
    json_close(&file->json, ']');
    json_put_totals(&file->json, file->result);
    json_close(&file->json, '}');
}

static void end_run(run_report *run)
{
    run->json.after_value = true;
    json_close(&run->json, ']');
    json_close(&run->json, '}');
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
                                    .begin_file = begin_line,
                                    .add_finding = add_finding,
                                    .end_file = end_file};
