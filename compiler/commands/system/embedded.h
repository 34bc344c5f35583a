/* The sources that the compiler carries inside it; tools/make/embed.sh writes the definitions. */
#ifndef EXPRESSC_COMMANDS_SYSTEM_EMBEDDED_H
#define EXPRESSC_COMMANDS_SYSTEM_EMBEDDED_H

#include <string.h>

#include "base/output_file.h"

/* Named by their paths in the project, such as "runtime/model/shape.h", and in that order. */
extern const output_file embedded_files[];
extern const size_t embedded_file_count;

/* The file must be one of them. */
static inline const char *embedded_text(const char *name)
{
    const output_file *file = embedded_files;
    while (strcmp(file->name, name) != 0)
        file++;
    return file->bytes;
}

/* Differs between any two builds of expressc from different sources. */
extern const char build_identity[];

#endif
