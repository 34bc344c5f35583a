/* --watch: runs a command again whenever one of its files is saved. */
#ifndef EXPRESSC_COMMANDS_WATCH_H
#define EXPRESSC_COMMANDS_WATCH_H

#include "commands/command.h"

extern const option watch_options[]; /* --watch */

/* Calls `run` once, or with --watch until expressc is stopped or nobody reads its output. */
int run_or_watch(const invocation *call, string_vector paths, int (*run)(const invocation *call));

#endif
