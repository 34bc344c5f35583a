/* --depfile: tells make or ninja which files an output was made from. */
#ifndef EXPRESSC_COMMANDS_OUTPUT_DEPFILE_H
#define EXPRESSC_COMMANDS_OUTPUT_DEPFILE_H

#include "commands/invocation/load.h"
#include "commands/system/replace.h"

/* Adds the depfile to `files` if the command line asks for one. Complains of a failure. */
bool add_depfile(const invocation *call, const analysis_options *inputs, const char *target,
                 replacements *files);

#endif
