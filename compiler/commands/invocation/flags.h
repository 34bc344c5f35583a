/* expressc.flags: default arguments for the commands that are run in its folder or below. */
#ifndef EXPRESSC_COMMANDS_INVOCATION_FLAGS_H
#define EXPRESSC_COMMANDS_INVOCATION_FLAGS_H

#include "base/diagnostics.h"
#include "commands/invocation/command.h"

/* The one in `folder` or the nearest above it, or NULL. The current folder is "". */
const char *nearest_flags_file(arena *memory, const char *folder);

/* Puts the file's options before those of the call, as far as its command has them. Schemas become
 * values of --schema, or else operands. False after an error, which is then in `report`. */
bool read_flags(invocation *call, const char *path, diagnostics *report);

/* Reads the file of the current folder, unless the call names a schema, and prints its faults. */
bool add_default_flags(invocation *call);

#endif
