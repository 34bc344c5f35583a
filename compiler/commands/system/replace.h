/* Replaces a set of files, so that a failure leaves all of them as they were. */
#ifndef EXPRESSC_COMMANDS_SYSTEM_REPLACE_H
#define EXPRESSC_COMMANDS_SYSTEM_REPLACE_H

#include <stdbool.h>

#include "base/arena.h"

typedef struct replacement {
    const char *path;
    const char *bytes;
    size_t length;
    bool executable;
    const char *heading; /* goes before the bytes; may be NULL */
} replacement;

typedef VECTOR(replacement) replacements;

/* Makes the folders that are missing. Complains of a failure. */
bool replace_files(arena *memory, const replacements *files);

#endif
