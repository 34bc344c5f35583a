/* The comment at the top of each file that `expressc compile` writes. */
#ifndef EXPRESSC_COMMANDS_OUTPUT_HEADING_H
#define EXPRESSC_COMMANDS_OUTPUT_HEADING_H

#include "commands/invocation/load.h"

/* Enough of a file for `owner_of`. */
enum { HEADING_SIZE = 1024 };

/* The owner of the runtime's files. No schema can have this prefix. */
#define RUNTIME_OWNER "xp"

void add_schema_headings(const invocation *call, const bindings *code, output_files *files);

/* These name no schema, as all the schemas in a folder share them. */
void add_runtime_headings(arena *memory, output_files *files);

/* The prefix for which a file was written. NULL for any other file, and for a renamed copy. */
const char *owner_of(arena *memory, const char *name, const char *content);

/* Whether two files are the same but for how the paths in their command were spelled. */
bool same_but_for_command(const output_file *left, const output_file *right);

#endif
