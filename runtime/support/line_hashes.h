/* Where the lines of a text start, and the hashes by which GitHub's code scanning knows them. */
#ifndef XP_SUPPORT_LINE_HASHES_H
#define XP_SUPPORT_LINE_HASHES_H

#include "support/json_writer.h"

typedef struct hashed_line {
    size_t start;
    uint64_t hash;
    size_t occurrence; /* from 1, among the lines with this hash */
} hashed_line;

/* Starts as `{.text = text, .length = length}`. Reads only as far as it is asked. */
typedef struct line_hashes {
    const char *text;
    size_t length;
    hashed_line *lines;
    size_t *latest; /* a hash table of twice the capacity: the last line with each hash */
    size_t count, capacity;
    bool out_of_memory;
} line_hashes;

/* `number` counts from 1. NULL if the text has fewer lines. Valid until the next call. */
const hashed_line *line_numbered(line_hashes *all, uint64_t number);
void line_hashes_free(line_hashes *all);

/* The member "primaryLocationLineHash" of a SARIF result's "partialFingerprints". */
void put_line_hash(json_writer *json, const hashed_line *line);

#endif
