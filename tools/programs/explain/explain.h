/* The program behind `expressc explain`. */
#ifndef EXPLAIN_EXPLAIN_H
#define EXPLAIN_EXPLAIN_H

#include "expressc.h"

/* Takes the flag --all, then "--", a model, an instance and perhaps a rule. Returns the exit
 * status. Only a schema that was compiled with a trace gives trees. */
int explain_main(int argc, char **argv, const xp_schema *schema);

#endif
