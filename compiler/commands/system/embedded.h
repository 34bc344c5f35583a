/* The sources that the compiler carries inside it; tools/make/embed.sh writes the definitions. */
#ifndef EXPRESSC_COMMANDS_SYSTEM_EMBEDDED_H
#define EXPRESSC_COMMANDS_SYSTEM_EMBEDDED_H

#include "base/output_file.h"

/* Named by their paths in the project, such as "runtime/model/shape.h", and in that order. */
extern const output_file embedded_files[];
extern const size_t embedded_file_count;

/* Differs between any two builds of expressc from different sources. */
extern const char build_identity[];

#endif
