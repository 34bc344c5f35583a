/* A file that is held in memory. */
#ifndef EXPRESSC_BASE_OUTPUT_FILE_H
#define EXPRESSC_BASE_OUTPUT_FILE_H

#include <stdbool.h>

#include "base/arena.h"

typedef struct output_file {
    const char *name;
    const char *bytes;
    size_t length;
} output_file;

typedef VECTOR(output_file) output_files;

#endif
