/* `expressc check` without --schema: each model gets the schema on the path that it names. */
#ifndef EXPRESSC_COMMANDS_MIXED_CHECK_H
#define EXPRESSC_COMMANDS_MIXED_CHECK_H

#include "commands/invocation/load.h"

/* The models are the operands, and `arguments` the validator's. Returns the exit status. */
int check_mixed_models(const invocation *call, const analysis_options *inputs,
                       string_vector arguments);

#endif
