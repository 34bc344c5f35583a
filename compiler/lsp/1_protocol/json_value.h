/* The JSON of a message, as a tree. */
#ifndef EXPRESSC_LSP_PROTOCOL_JSON_VALUE_H
#define EXPRESSC_LSP_PROTOCOL_JSON_VALUE_H

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"

typedef enum json_kind {
    JSON_ABSENT,
    JSON_NULL,
    JSON_FALSE,
    JSON_TRUE,
    JSON_NUMBER,
    JSON_STRING,
    JSON_ARRAY,
    JSON_OBJECT
} json_kind;

typedef struct json_value {
    json_kind kind;
    const char *key;  /* in an object */
    const char *text; /* of a string, or a number as it is written */
    VECTOR(const struct json_value *) parts;
} json_value;

/* A zero byte must follow the text. NULL if it is no JSON; `why` then says so. */
const json_value *parse_json(arena *memory, char *bytes, size_t length, const char **why);

/* Follows keys that are joined by dots. Never NULL: what is not there is JSON_ABSENT. */
const json_value *json_at(const json_value *value, const char *path);
/* NULL unless it is a string. */
const char *string_at(const json_value *value, const char *path);
/* False unless it is a whole number that fits. */
bool count_at(const json_value *value, const char *path, uint32_t *count);

#endif
