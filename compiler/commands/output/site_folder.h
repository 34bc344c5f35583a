/* Brings the folder of a site up to date. */
#ifndef EXPRESSC_COMMANDS_OUTPUT_SITE_FOLDER_H
#define EXPRESSC_COMMANDS_OUTPUT_SITE_FOLDER_H

#include "commands/output/folder.h"

/* Writes the files that differ, and removes those that only an earlier run wrote. Complains, and
 * writes nothing, if a file of the user is in the way. */
bool update_site_folder(arena *memory, const folder_content *wanted);

#endif
