/* Recording why a job cannot be done, and telling the user. */
#ifndef COMMON_FAILURE_H
#define COMMON_FAILURE_H

#include "expressc.h"
#include "support/writer.h"

/* All three return false. */
bool fail_with(xp_error *error, xp_status status, const char *format, ...) XP_PRINTF(3, 4);
bool fail_for_memory(xp_error *error);
/* "cannot open: No such file or directory", from errno. */
bool fail_to(xp_error *error, const char *action);

/* Writes "subject: error: message" to standard error. */
void print_failure(const char *subject, const char *message);
void print_warning(const char *subject, const char *message);
/* False, after saying why, if any of the report was lost. */
bool flush_report(text_writer *out, const char *program);

#endif
