/* Writes diagnostics as JSON or as SARIF 2.1.0. */
#include "inspect/lint/lint.h"

#include "base/name_map.h"
#include "base/text.h"
#include "expressc.h"
#include "inspect/report/json.h"
#include "support/escape.h"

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

/* In SARIF, braces mark placeholders unless doubled (3.11.5), and "](" makes a link (3.11.6). */
static void put_message(arena *memory, json_writer *json, const char *message)
{
    text literal = {.memory = memory};
    for (; *message; message++) {
        text_append(&literal, message, 1);
        if (*message == '{' || *message == '}')
            text_append(&literal, message, 1);
        else if (message[0] == ']' && message[1] == '(')
            text_add(&literal, " ");
    }
    json_open(json, "message", '{');
    json_put_string(json, "text", text_string(&literal));
    json_close(json, '}');
}

static void put_physical_location(json_writer *json, source_range at)
{
    text_writer uri = {0};
    write_path_as_uri(&uri, at.file->path);
    source_position start = source_locate(at);
    source_position end = source_locate((source_range){at.file, at.end, at.end});
    json_open(json, "physicalLocation", '{');
    json_open(json, "artifactLocation", '{');
    json_put_string(json, "uri", writer_string(&uri));
    json_close(json, '}');
    json_open(json, "region", '{');
    json_put_count(json, "startLine", start.line);
    json_put_count(json, "startColumn", start.column);
    json_put_count(json, "endLine", end.line);
    json_put_count(json, "endColumn", end.column);
    json_close(json, '}');
    json_close(json, '}');
    writer_take_error(json->out, &uri);
    writer_free(&uri);
}

static void put_locations(arena *memory, json_writer *json, const char *key, source_range at,
                          const char *note)
{
    if (!at.file)
        return;
    json_open(json, key, '[');
    json_open(json, NULL, '{');
    put_physical_location(json, at);
    if (note)
        put_message(memory, json, note);
    json_close(json, '}');
    json_close(json, ']');
}

static void put_tool(json_writer *json, const diagnostics *report)
{
    json_open(json, "tool", '{');
    json_open(json, "driver", '{');
    json_put_string(json, "name", "expressc lint");
    json_put_string(json, "version", XP_VERSION);
    json_open(json, "rules", '[');
    name_map codes = {0};
    for (size_t i = 0; i < report->all.count; i++) {
        diagnostic *item = report->all.items[i];
        if (name_map_add(report->memory, &codes, item->code, item))
            continue;
        json_open(json, NULL, '{');
        json_put_string(json, "id", item->code);
        json_close(json, '}');
    }
    json_close(json, ']');
    json_close(json, '}');
    json_close(json, '}');
}

void write_diagnostics_sarif(text_writer *out, const diagnostics *report)
{
    json_writer json = {.out = out};
    json_open(&json, NULL, '{');
    json_put_string(&json, "version", "2.1.0");
    json_put_string(&json, "$schema",
                    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
                    "sarif-schema-2.1.0.json");
    json_open(&json, "runs", '[');
    json_open(&json, NULL, '{');
    put_tool(&json, report);
    json_put_string(&json, "columnKind", "unicodeCodePoints");
    json_open(&json, "results", '[');
    for (size_t i = 0; i < report->all.count; i++) {
        const diagnostic *item = report->all.items[i];
        json_open(&json, NULL, '{');
        json_put_string(&json, "ruleId", item->code);
        json_put_string(&json, "level", severity_name(item));
        put_message(report->memory, &json, item->message);
        put_locations(report->memory, &json, "locations", item->at, NULL);
        put_locations(report->memory, &json, "relatedLocations", item->note_at, item->note);
        json_close(&json, '}');
    }
    json_close(&json, ']');
    json_close(&json, '}');
    json_close(&json, ']');
    json_close(&json, '}');
}
