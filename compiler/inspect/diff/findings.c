/* Compares the findings of two validators on the same models. */
#include "inspect/diff/diff.h"

#include <inttypes.h>

#include "base/name_map.h"
#include "support/json_reader.h"

typedef struct file_findings {
    const char *path, *failure;
    model_findings findings;
} file_findings;

typedef VECTOR(file_findings) report_files;

static bool skips_null(json_reader *json)
{
    if (json_peek(json) != 'n')
        return false;
    json_skip_value(json);
    return true;
}

static const char *read_text(arena *memory, json_reader *json)
{
    const char *value = skips_null(json) ? NULL : json_read_string(json);
    return value ? arena_copy(memory, value, strlen(value)) : NULL;
}

static model_finding read_finding(arena *memory, json_reader *json)
{
    model_finding found = {0};
    const struct {
        const char *key;
        const char **text;
        uint64_t *number;
    } fields[] = {{"severity", &found.severity, NULL},   {"kind", &found.kind, NULL},
                  {"rule", &found.rule, NULL},           {"entity", &found.entity, NULL},
                  {"attribute", &found.attribute, NULL}, {"message", &found.message, NULL},
                  {"instance", NULL, &found.instance},   {"line", NULL, &found.line},
                  {"column", NULL, &found.column},       {0}};
    const char *key = NULL;
    for (size_t i = 0; (key = json_next_key(json, i)) != NULL; i++) {
        size_t k = 0;
        while (fields[k].key && strcmp(fields[k].key, key) != 0)
            k++;
        if (fields[k].text)
            *fields[k].text = read_text(memory, json);
        else if (!fields[k].number)
            json_skip_value(json);
        else if (!skips_null(json))
            *fields[k].number = json_read_count(json);
    }
    if (!found.severity || !found.kind || !found.message)
        json_reject(json, "a finding is incomplete");
    return found;
}

static file_findings read_file(arena *memory, json_reader *json)
{
    file_findings file = {0};
    const char *key = NULL;
    for (size_t i = 0; (key = json_next_key(json, i)) != NULL; i++) {
        if (strcmp(key, "path") == 0)
            file.path = read_text(memory, json);
        else if (strcmp(key, "failure") == 0)
            file.failure = read_text(memory, json);
        else if (strcmp(key, "findings") == 0)
            for (size_t k = 0; json_next_element(json, k); k++)
                PUSH(memory, file.findings, read_finding(memory, json));
        else
            json_skip_value(json);
    }
    return file;
}

static bool read_report(arena *memory, FILE *stream, report_files *files)
{
    json_reader json;
    json_start(&json, stream);
    const char *key = NULL;
    for (size_t i = 0; (key = json_next_key(&json, i)) != NULL; i++) {
        if (strcmp(key, "files") == 0)
            for (size_t k = 0; json_next_element(&json, k); k++)
                PUSH(memory, *files, read_file(memory, &json));
        else
            json_skip_value(&json);
    }
    bool whole = !json.fault;
    json_finish(&json);
    return whole;
}

/* The message is left out, as it quotes the schema. */
static size_t *count_of(arena *memory, name_map *counts, const model_finding *finding)
{
    const char *key = arena_format(
        memory, "%s %s %s %s #%" PRIu64 " %" PRIu64 ":%" PRIu64, finding->severity, finding->kind,
        finding->rule ? finding->rule : "-", finding->attribute ? finding->attribute : "-",
        finding->instance, finding->line, finding->column);
    name_entry *entry = name_map_enter(memory, counts, key);
    if (!entry->value)
        entry->value = NEW(memory, size_t);
    return entry->value;
}

static model_findings without(arena *memory, model_findings all, model_findings others)
{
    name_map counts = {0};
    for (size_t i = 0; i < others.count; i++)
        ++*count_of(memory, &counts, &others.items[i]);
    model_findings rest = {0};
    for (size_t i = 0; i < all.count; i++) {
        size_t *count = count_of(memory, &counts, &all.items[i]);
        if (*count)
            --*count;
        else
            PUSH(memory, rest, all.items[i]);
    }
    return rest;
}

bool compare_reports(arena *memory, FILE *old, FILE *new, change_log *log)
{
    report_files before = {0}, after = {0};
    if (!read_report(memory, old, &before) || !read_report(memory, new, &after) ||
        before.count != after.count)
        return false;
    for (size_t i = 0; i < after.count; i++) {
        file_findings was = before.items[i], is = after.items[i];
        model_change model = {.path = is.path, .failure = is.failure ? is.failure : was.failure};
        if (!model.failure) {
            model.added = without(memory, is.findings, was.findings);
            model.removed = without(memory, was.findings, is.findings);
            model.unchanged = is.findings.count - model.added.count;
        }
        PUSH(memory, log->models, model);
    }
    return true;
}
