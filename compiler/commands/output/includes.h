/* Just enough of the C preprocessor's syntax to rearrange our own sources. */
#ifndef EXPRESSC_COMMANDS_OUTPUT_INCLUDES_H
#define EXPRESSC_COMMANDS_OUTPUT_INCLUDES_H

#include "base/output_file.h"

typedef struct source_line {
    const char *start;
    size_t length;         /* with the line end */
    const char *directive; /* what follows the '#', or NULL */
} source_line;

/* `line` starts zeroed. False at the end of the file. */
bool next_line(const output_file *file, source_line *line);
/* The same, but passes over the lines that are no directives. */
bool next_directive(const output_file *file, source_line *line);

bool is_directive(const source_line *line, const char *start);

/* The file among `files` that an `#include "..."` line names, or NULL. */
const output_file *included_file(const source_line *line, const output_files *files);

/* The runtime's files, named as its includes name them. */
output_files runtime_files(arena *memory, bool with_xml);

#endif
