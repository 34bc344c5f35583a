/* `diff --examples`: models that one revision of a rule accepts, and the other rejects. */
#ifndef EXPRESSC_COMMANDS_EXAMPLES_DIFF_EXAMPLES_H
#define EXPRESSC_COMMANDS_EXAMPLES_DIFF_EXAMPLES_H

#include "commands/invocation/load.h"
#include "inspect/diff/diff.h"

/* Adds `log->examples` for `log->changes`. False after a complaint. */
bool find_examples(const invocation *call, analysis_options old, analysis_options new,
                   change_log *log);

#endif
