/* All the rules that a validator has. */
#ifndef VALIDATOR_CATALOGUE_H
#define VALIDATOR_CATALOGUE_H

#include "validator/settings/settings.h"

/* A line for each, with tabs between its columns. False, after saying why, if it is not written. */
bool catalogue_print(const validator_settings *settings);

/* Warns of each pattern of --ignore that no finding can match. */
void catalogue_check_ignored(const validator_settings *settings);

#endif
