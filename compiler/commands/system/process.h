/* Runs other programs, never through a shell. */
#ifndef EXPRESSC_COMMANDS_SYSTEM_PROCESS_H
#define EXPRESSC_COMMANDS_SYSTEM_PROCESS_H

#include <stdbool.h>
#include <sys/types.h>

#include "base/arena.h"

/* Splits text such as $CFLAGS at white space, with the shell's quotes and backslashes. */
void add_words(arena *memory, string_vector *words, const char *line_or_null);

/* The file that running `name` would start, or NULL. */
const char *find_program(arena *memory, const char *name);

enum { NO_OUTPUT = -1 };

/* The child's standard output goes to the descriptor `output`. With NO_OUTPUT, that and its
 * standard error are discarded. Complains and returns -1 if it cannot start. */
pid_t start_process(arena *memory, string_vector words, int output);

/* Waits for `child`, or for any child if that is -1. Returns which one ended, and sets `status` to
 * its exit status, or to minus the signal that killed it. */
pid_t wait_for_process(pid_t child, int *status);

/* Starts a program and waits for it. Returns that status, or -1 if it did not start. */
int run_process(arena *memory, string_vector words, int output);

#endif
