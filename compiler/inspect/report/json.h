/* Writes JSON, with its commas and indentation. */
#ifndef EXPRESSC_INSPECT_REPORT_JSON_H
#define EXPRESSC_INSPECT_REPORT_JSON_H

#include "base/source.h"
#include "support/writer.h"

/* Starts as `{.out = out}`. */
typedef struct json_writer {
    text_writer *out;
    size_t depth;
    bool after_value;
} json_writer;

/* `key` is NULL in an array and at the top. `bracket` is one of { [ } ]. */
void json_open(json_writer *json, const char *key, char bracket);
void json_close(json_writer *json, char bracket);

/* NULL gives null. */
void json_put_string(json_writer *json, const char *key, const char *value);
void json_put_strings(json_writer *json, const char *key, string_vector values);
void json_put_bool(json_writer *json, const char *key, bool value);
void json_put_count(json_writer *json, const char *key, uint64_t value);
/* For what counts from 1: 0 gives null. */
void json_put_ordinal(json_writer *json, const char *key, uint64_t value);
/* The keys "path", "line" and "column". */
void json_put_place(json_writer *json, source_range at);

#endif
