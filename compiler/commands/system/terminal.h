/* Messages on standard error. Control characters in them are shown, not obeyed. */
#ifndef EXPRESSC_COMMANDS_SYSTEM_TERMINAL_H
#define EXPRESSC_COMMANDS_SYSTEM_TERMINAL_H

#include <stdbool.h>
#include <stdio.h>

#include "base/arena.h"
#include "support/escape.h"

/* Both print "expressc: error: ..." and return false. */
bool complain(const char *format, ...) PRINTF_LIKE(1, 2);
bool complain_of_errno(const char *action, const char *path);

void inform(const char *format, ...) PRINTF_LIKE(1, 2);

#endif
