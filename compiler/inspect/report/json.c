/* Writes JSON, with its commas and indentation. */
#include "inspect/report/json.h"

#include "support/escape.h"

static void new_line(const json_writer *json)
{
    writer_text(json->out, "\n");
    writer_spaces(json->out, 2 * json->depth);
}

static void begin_value(json_writer *json, const char *key)
{
    writer_text(json->out, json->after_value ? "," : "");
    if (json->depth)
        new_line(json);
    if (key)
        writer_format(json->out, "\"%s\": ", key);
    json->after_value = true;
}

void json_open(json_writer *json, const char *key, char bracket)
{
    begin_value(json, key);
    writer_bytes(json->out, &bracket, 1);
    json->depth++;
    json->after_value = false;
}

void json_close(json_writer *json, char bracket)
{
    json->depth--;
    if (json->after_value)
        new_line(json);
    writer_bytes(json->out, &bracket, 1);
    writer_text(json->out, json->depth ? "" : "\n");
    json->after_value = true;
}

void json_put_string(json_writer *json, const char *key, const char *value)
{
    begin_value(json, key);
    write_json_string(json->out, value);
}

void json_put_strings(json_writer *json, const char *key, string_vector values)
{
    json_open(json, key, '[');
    for (size_t i = 0; i < values.count; i++)
        json_put_string(json, NULL, values.items[i]);
    json_close(json, ']');
}

void json_put_bool(json_writer *json, const char *key, bool value)
{
    begin_value(json, key);
    writer_text(json->out, value ? "true" : "false");
}

void json_put_count(json_writer *json, const char *key, uint64_t value)
{
    begin_value(json, key);
    writer_number(json->out, value);
}

void json_put_ordinal(json_writer *json, const char *key, uint64_t value)
{
    if (value)
        json_put_count(json, key, value);
    else
        json_put_string(json, key, NULL);
}

void json_put_place(json_writer *json, source_range at)
{
    source_position position = source_locate(at);
    json_put_string(json, "path", at.file ? at.file->path : NULL);
    json_put_ordinal(json, "line", position.line);
    json_put_ordinal(json, "column", position.column);
}
