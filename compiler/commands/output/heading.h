/* The comment at the top of each file that `expressc compile` writes. */
#ifndef EXPRESSC_COMMANDS_OUTPUT_HEADING_H
#define EXPRESSC_COMMANDS_OUTPUT_HEADING_H

#include "commands/invocation/load.h"

/* Enough of a file for `owner_of`. */
enum { HEADING_SIZE = 1024 };

/* The owner of the runtime's files. No schema can have this prefix. */
#define RUNTIME_OWNER "xp"

/* The two are kept apart, since joining them would copy megabytes. */
typedef struct headed_file {
    const char *heading;
    output_file rest;
} headed_file;

typedef VECTOR(headed_file) headed_files;

/* Both add the files, with their headings, to `result`. */
void add_schema_headings(const invocation *call, const bindings *code, output_files files,
                         headed_files *result);

/* These name no schema, as all the schemas in a folder share them. */
void add_runtime_headings(arena *memory, output_files files, headed_files *result);

/* The prefix for which a file was written. NULL for any other file, and for a renamed copy. */
const char *owner_of(arena *memory, const char *name, const char *content);

/* What follows the heading in `content`, or NULL if it starts otherwise. With `any_command`, the
 * paths in the heading's command may be spelled in another way. */
const char *after_heading(const char *content, const char *heading, bool any_command);

#endif
