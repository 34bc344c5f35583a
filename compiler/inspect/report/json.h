/* Writes the compiler's lists and places as JSON. */
#ifndef EXPRESSC_INSPECT_REPORT_JSON_H
#define EXPRESSC_INSPECT_REPORT_JSON_H

#include "base/source.h"
#include "support/json_writer.h"

static inline void json_put_strings(json_writer *json, const char *key, string_vector values)
{
    json_open(json, key, '[');
    for (size_t i = 0; i < values.count; i++)
        json_put_string(json, NULL, values.items[i]);
    json_close(json, ']');
}

/* The keys "path", "line" and "column". */
static inline void json_put_place(json_writer *json, source_range at)
{
    source_position position = source_locate(at);
    json_put_string(json, "path", at.file ? at.file->path : NULL);
    json_put_ordinal(json, "line", position.line);
    json_put_ordinal(json, "column", position.column);
}

#endif
