/* Writes JSON, with its commas and indentation. */
#include "support/json_writer.h"

#include "support/escape.h"

static void new_line(const json_writer *json)
{
    writer_text(json->out, "\n");
    writer_spaces(json->out, 2 * json->indent);
}

static void begin_value(json_writer *json, const char *key)
{
    if (json->in_lines & 1) {
        writer_bytes(json->out, ",", json->after_value);
        new_line(json);
    } else if (json->after_value) {
        writer_text(json->out, ", ");
    }
    if (key) {
        writer_text(json->out, "\"");
        writer_text(json->out, key);
        writer_text(json->out, "\": ");
    }
    json->after_value = true;
}

static void open_bracket(json_writer *json, const char *key, char bracket, bool in_lines)
{
    begin_value(json, key);
    writer_bytes(json->out, &bracket, 1);
    json->depth++;
    json->indent += in_lines;
    json->in_lines = json->in_lines << 1 | in_lines;
    json->after_value = false;
}

void json_open(json_writer *json, const char *key, char bracket)
{
    open_bracket(json, key, bracket, !json->compact);
}

void json_open_lines(json_writer *json, const char *key, char bracket)
{
    open_bracket(json, key, bracket, true);
}

void json_close(json_writer *json, char bracket)
{
    bool in_lines = json->in_lines & 1;
    json->depth--;
    json->indent -= in_lines;
    json->in_lines >>= 1;
    if (in_lines && json->after_value)
        new_line(json);
    writer_bytes(json->out, &bracket, 1);
    if (!json->depth)
        writer_text(json->out, "\n");
    json->after_value = true;
}

void json_put_string(json_writer *json, const char *key, const char *value)
{
    begin_value(json, key);
    write_json_string(json->out, value);
}

void json_put_written(json_writer *json, const char *key, text_writer *value)
{
    json_put_string(json, key, writer_string(value));
    writer_take_error(json->out, value);
    writer_free(value);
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
