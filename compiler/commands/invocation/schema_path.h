/* --schema-path and $EXPRESS_PATH: finds schemas by the names that they declare. */
#ifndef EXPRESSC_COMMANDS_INVOCATION_SCHEMA_PATH_H
#define EXPRESSC_COMMANDS_INVOCATION_SCHEMA_PATH_H

#include "commands/invocation/command.h"
#include "commands/invocation/scan.h"

/* A folder is read when a search first comes to it. */
typedef struct schema_path {
    arena *memory;
    VECTOR(struct path_folder *) folders;
    output_files unsaved;
} schema_path;

/* It has no folders if none is named. */
schema_path schema_path_of(const invocation *call);

/* As source_read, but an unsaved text stands in for its file. */
source_file *read_latest(const schema_path *path, const char *file, const char **why);

/* The schema of the first folder that has one of the name. Otherwise NULL, and `why` says that two
 * files of that folder declare it, or is NULL if none does. */
schema_head *find_schema(const schema_path *path, const char *name, const char **why);

/* A message for a name that no folder has, with the place where a fault may hide it, or else the
 * nearest name that one has. */
const char *describe_absence(const schema_path *path, const char *name);

/* The names of all its schemas. */
string_vector schema_names(const schema_path *path);

/* The files that a search would read if it started now. */
string_vector candidate_files(const schema_path *path);

#endif
