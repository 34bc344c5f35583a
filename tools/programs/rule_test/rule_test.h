/* The program behind `expressc test`. */
#ifndef RULE_TEST_RULE_TEST_H
#define RULE_TEST_RULE_TEST_H

#include "expressc.h"

/* Takes the flags --junit, --coverage, --full-coverage and --strict, and --only-overlays with the
 * names of their rules; then "--" and the files.
 * Returns the exit status. */
int rule_test_main(int argc, char **argv, const xp_schema *schema);

#endif
