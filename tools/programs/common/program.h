/* What the programs that expressc builds and runs need at their start. */
#ifndef COMMON_PROGRAM_H
#define COMMON_PROGRAM_H

#include "expressc.h"

/* Makes a closed pipe or a limit on file size fail the write, and not end the process. */
void let_writes_fail(void);

/* For a command line that expressc has checked: flags, "--", then operands that end with NULL. */
bool has_flag(int argc, char **argv, const char *flag);
char **operands_of(int argc, char **argv);

/* The names of a schema's rule sets, ending with NULL, in an array to free; or NULL. */
const char **all_rule_sets(const xp_schema *schema);

#endif
