/* --watch: runs a command again whenever one of its files is saved. */
#ifndef EXPRESSC_COMMANDS_WATCH_H
#define EXPRESSC_COMMANDS_WATCH_H

#include "commands/invocation/command.h"

extern const option watch_options[]; /* --watch */

/* False, after a usage error about that option, if one is standard input, a pipe or the like. */
bool can_all_be_read_again(const invocation *call, const char *option_name, string_vector paths);

/* Calls `run` once, or with --watch until expressc is stopped or nobody reads its output. It
 * watches `files`, those that the options name, and the schema path. */
int run_or_watch(const invocation *call, string_vector files, int (*run)(const invocation *call));

#endif
