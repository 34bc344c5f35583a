/* The program behind `expressc convert`. */
#ifndef CONVERT_CONVERT_H
#define CONVERT_CONVERT_H

#include "expressc.h"

/* Takes [--strict] [--lossy] -- MODEL OUTPUT. Returns the exit status. */
int convert_main(int argc, char **argv, const xp_schema *schema);

#endif
