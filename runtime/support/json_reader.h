/* Reads JSON (RFC 8259) from a file, a value at a time. */
#ifndef XP_SUPPORT_JSON_READER_H
#define XP_SUPPORT_JSON_READER_H

#include "support/writer.h"

typedef enum json_encoding { JSON_UTF8, JSON_UTF16_LITTLE, JSON_UTF16_BIG } json_encoding;

/* After a fault every call does nothing and every loop ends, so one check at the end is enough. */
typedef struct json_reader {
    FILE *file;
    json_encoding encoding;
    char character[4]; /* the last of a UTF-16 file, as UTF-8 */
    size_t character_length, character_taken;
    int next; /* the byte ahead, or EOF */
    uint64_t line, column;
    text_writer text;  /* the last string or key */
    const char *fault; /* what is wrong at `line` and `column`, or NULL */
} json_reader;

void json_start(json_reader *json, FILE *file);
void json_finish(json_reader *json);
void json_reject(json_reader *json, const char *fault);

/* The first byte of the next value, or EOF. */
int json_peek(json_reader *json);

/* For loops over an object's keys and an array's elements; `index` counts the rounds from 0. The
 * caller reads or skips each value. A key or a string is valid until the next is read. */
const char *json_next_key(json_reader *json, size_t index);
bool json_next_element(json_reader *json, size_t index);

const char *json_read_string(json_reader *json);
/* A whole number from 0. */
uint64_t json_read_count(json_reader *json);
void json_skip_value(json_reader *json);

#endif
