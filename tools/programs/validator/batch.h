/* Checks all the files of a command line, and writes one report in their order. */
#ifndef VALIDATOR_BATCH_H
#define VALIDATOR_BATCH_H

#include "validator/baseline/baseline.h"
#include "validator/settings/settings.h"

/* Returns the exit status. `known` is empty without --baseline. */
int batch_run(const validator_settings *settings, baseline *known);

#endif
