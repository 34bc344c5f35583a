/* Schema files as UTF-8 text, and places in them. */
#ifndef EXPRESSC_BASE_SOURCE_H
#define EXPRESSC_BASE_SOURCE_H

#include <stdint.h>

#include "base/arena.h"

typedef struct source_file {
    const char *path;
    const char *text; /* UTF-8 with LF line ends, whatever the file had */
    size_t length;
    VECTOR(uint32_t) line_starts;
    const uint32_t *character_counts; /* before each block of the text, for columns in long lines */
    size_t number;                    /* diagnostics are ordered by it */
} source_file;

typedef struct source_range {
    const source_file *file;
    uint32_t start, end; /* byte offsets in `file->text` */
} source_range;

typedef struct source_position {
    uint32_t line, column; /* from 1; columns count characters */
} source_position;

enum { SOURCE_SIZE_LIMIT = 32 * 1024 * 1024 };

/* NULL if the file cannot be read or is too large; `why` then says so. */
source_file *source_read(arena *memory, const char *path, const char **why);
/* Takes UTF-8, UTF-16 or Latin-1, with any line ends. */
source_file *source_decode(arena *memory, const char *path, const char *bytes, size_t length);

/* Both give 0 for a range without a file. */
uint32_t source_line_of(source_range range);
source_position source_locate(source_range range);
const char *source_excerpt(arena *memory, source_range range);

#endif
