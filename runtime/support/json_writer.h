/* Writes JSON, with its commas and indentation. */
#ifndef XP_SUPPORT_JSON_WRITER_H
#define XP_SUPPORT_JSON_WRITER_H

#include "support/writer.h"

/* Starts as `{.out = out}`. Nests 64 deep at most. */
typedef struct json_writer {
    text_writer *out;
    bool compact; /* only what json_open_lines opens has a line for each value */
    bool after_value;
    size_t depth, indent;
    uint64_t in_lines; /* a bit for each open object or array; the innermost is the lowest */
} json_writer;

/* `key` is NULL in an array and at the top, and is not escaped. `bracket` is one of { [ } ]. */
void json_open(json_writer *json, const char *key, char bracket);
void json_open_lines(json_writer *json, const char *key, char bracket);
void json_close(json_writer *json, char bracket);

/* NULL gives null. */
void json_put_string(json_writer *json, const char *key, const char *value);
/* What a writer to memory holds. Frees that writer, and takes over its error. */
void json_put_written(json_writer *json, const char *key, text_writer *value);
void json_put_bool(json_writer *json, const char *key, bool value);
void json_put_count(json_writer *json, const char *key, uint64_t value);
/* For what counts from 1: 0 gives null. */
void json_put_ordinal(json_writer *json, const char *key, uint64_t value);

#endif
