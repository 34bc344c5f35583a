/* Schema files as UTF-8 text, and places in them. */
#ifndef EXPRESSC_SUPPORT_SOURCE_H
#define EXPRESSC_SUPPORT_SOURCE_H

#include <stdint.h>

#include "support/arena.h"

typedef struct source_file {
    const char *path;
    const char *text; /* UTF-8 with LF line ends, whatever the file had */
    size_t length;
    VECTOR(uint32_t) line_starts;
} source_file;

typedef struct source_range {
    const source_file *file;
    uint32_t start, end; /* byte offsets in `file->text` */
} source_range;

typedef struct source_position {
    uint32_t line, column; /* from 1; columns count characters */
} source_position;

source_position source_locate(source_range range);
const char *source_excerpt(arena *memory, source_range range);

#endif
