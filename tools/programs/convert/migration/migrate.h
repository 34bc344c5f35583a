/* The program behind `expressc convert --to-schema`. */
#ifndef CONVERT_MIGRATION_MIGRATE_H
#define CONVERT_MIGRATION_MIGRATE_H

#include "expressc.h"

/* Takes the arguments of convert_main, and then the number of a descriptor that holds the maps:
 * for each "own" or "shipped", its path and its text, all ending with a zero byte. Returns the exit
 * status. */
int migrate_main(int argc, char **argv, const xp_schema *old, const xp_schema *new);

#endif
