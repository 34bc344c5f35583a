/* The validator program, which a `main` that names the schemas calls.
 *
 * Link all of this folder with the runtime and -pthread. Define VALIDATOR_ZLIB and add -lz to read
 * ZIP and gzip files. */
#ifndef VALIDATOR_VALIDATOR_H
#define VALIDATOR_VALIDATOR_H

#include "validator/settings/setup.h"

/* Returns the exit status. */
int validator_main(int argc, char **argv, const validator_setup *setup);

#endif
