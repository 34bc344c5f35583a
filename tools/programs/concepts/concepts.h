/* The program behind `expressc concepts`. */
#ifndef CONCEPTS_CONCEPTS_H
#define CONCEPTS_CONCEPTS_H

#include "expressc.h"

/* The arguments are --text or --json, "--", the model, and the fields of each concept_entry. */
int concepts_main(int argc, char **argv, const xp_schema *schema);

#endif
