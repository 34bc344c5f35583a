/* The programs behind `expressc example` and `expressc diff --examples`. */
#ifndef EXAMPLE_EXAMPLE_H
#define EXAMPLE_EXAMPLE_H

#include "expressc.h"

/* The arguments are the seed, the effort, the number of threads, the folder or "" for standard
 * output, flags, "--", and the rules; no rule stands for all. */
int example_main(int argc, char **argv, const xp_schema *schema);

/* The arguments are "--" and the names of rules. For each in turn it writes the model that only the
 * new revision rejects, then the one that only the old one does. A zero byte ends each, and one
 * that was not found is empty. `schemas` has the old revision first. */
int contrast_main(int argc, char **argv, const xp_schema *const schemas[2]);

#endif
