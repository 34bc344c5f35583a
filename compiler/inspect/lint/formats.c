/* Writes diagnostics as JSON or as SARIF 2.1.0. */
#include "inspect/lint/lint.h"

#include <errno.h>

#include "base/name_map.h"
#include "inspect/report/json.h"
#include "support/line_hashes.h"
#include "support/sarif.h"

static const char *severity_name(const diagnostic *item)
{
    return item->severity == SEVERITY_ERROR ? "error" : "warning";
}

void write_diagnostics_json(text_writer *out, const diagnostics *report)
{
    json_writer json = {.out = out};
    json_open(&json, NULL, '{');
    json_put_count(&json, "format", 1);
    json_put_count(&json, "errors", report->errors);
    json_put_count(&json, "warnings", report->warnings);
    json_open(&json, "findings", '[');
    for (size_t i = 0; i < report->all.count; i++) {
        const diagnostic *item = report->all.items[i];
        json_open(&json, NULL, '{');
        json_put_string(&json, "severity", severity_name(item));
        json_put_string(&json, "code", item->code);
        json_put_place(&json, item->at);
        json_put_string(&json, "message", item->message);
        if (item->note) {
            json_open(&json, "note", '{');
            json_put_place(&json, item->note_at);
            json_put_string(&json, "message", item->note);
            json_close(&json, '}');
        }
        json_close(&json, '}');
    }
    json_close(&json, ']');
    json_close(&json, '}');
}

static void put_locations(json_writer *json, const char *key, source_range at, const char *note)
{
    if (!at.file)
        return;
    source_position start = source_locate(at);
    source_position end = source_locate((source_range){at.file, at.end, at.end});
    json_open(json, key, '[');
    sarif_put_location(json, at.file->path,
                       &(sarif_region){start.line, start.column, end.line, end.column}, note);
    json_close(json, ']');
}

/* `lines` are those of the file that was last asked for. */
static void put_fingerprint(json_writer *json, line_hashes *lines, source_range at)
{
    if (lines->text != at.file->text) {
        line_hashes_free(lines);
        *lines = (line_hashes){.text = at.file->text, .length = at.file->length};
    }
    const hashed_line *line = line_numbered(lines, source_line_of(at));
    json_open(json, "partialFingerprints", '{');
    if (line)
        put_line_hash(json, line);
    else
        json->out->error = ENOMEM;
    json_close(json, '}');
}

static void put_rules(json_writer *json, const diagnostics *report)
{
    name_map codes = {0};
    for (size_t i = 0; i < report->all.count; i++) {
        diagnostic *item = report->all.items[i];
        if (name_map_add(report->memory, &codes, item->code, item))
            continue;
        if (item->severity == SEVERITY_ERROR)
            sarif_put_rule(json, item->code, "The schema follows ISO 10303-11",
                           "The schema cannot be compiled until this is mended.");
        else
            sarif_put_rule(json, item->code, "The schema says what its author means",
                           arena_format(report->memory,
                                        "This is legal, but is unlikely to be meant. If it is, "
                                        "'expressc lint --ignore %s' leaves it out.",
                                        item->code));
    }
}

void write_diagnostics_sarif(text_writer *out, const diagnostics *report)
{
    json_writer json = {.out = out};
    line_hashes lines = {0};
    sarif_begin(&json);
    for (size_t i = 0; i < report->all.count; i++) {
        const diagnostic *item = report->all.items[i];
        json_open(&json, NULL, '{');
        json_put_string(&json, "ruleId", item->code);
        json_put_string(&json, "level", severity_name(item));
        sarif_put_message(&json, "message", item->message);
        put_locations(&json, "locations", item->at, NULL);
        put_locations(&json, "relatedLocations", item->note_at, item->note);
        if (item->at.file)
            put_fingerprint(&json, &lines, item->at);
        json_close(&json, '}');
    }
    line_hashes_free(&lines);
    sarif_begin_rules(&json, "expressc lint");
    put_rules(&json, report);
    sarif_end_rules(&json);
    sarif_end(&json, "expressc lint", report->all.count, "--ignore NAME leaves out a kind");
}
