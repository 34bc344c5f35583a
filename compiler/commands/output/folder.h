/* Works out what must change in an output folder. */
#ifndef EXPRESSC_COMMANDS_OUTPUT_FOLDER_H
#define EXPRESSC_COMMANDS_OUTPUT_FOLDER_H

#include "base/output_file.h"
#include "commands/output/heading.h"
#include "commands/system/replace.h"

typedef struct folder_content {
    const char *path;
    const char *prefix;
    headed_files files;
    bool has_runtime;
} folder_content;

/* The files that are missing or differ. With `in_substance`, a heading's command may differ. */
replacements outdated_files(arena *memory, const folder_content *wanted, bool in_substance);

/* The paths of the files that an earlier run wrote for the same prefix, and this one does not. */
string_vector leftover_files(arena *memory, const folder_content *wanted);
/* Complains and gives false if a wanted file would replace one of the user or of another prefix. */
bool spares_others_files(arena *memory, const folder_content *wanted);

#endif
