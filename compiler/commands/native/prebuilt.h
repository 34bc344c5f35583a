/* The runtime and the validator as make compiled them, in a library beside expressc. */
#ifndef EXPRESSC_COMMANDS_NATIVE_PREBUILT_H
#define EXPRESSC_COMMANDS_NATIVE_PREBUILT_H

#include "commands/native/toolchain.h"

/* The path of the library, or NULL unless it is of this expressc's own sources, and the compiler,
 * flags and libraries of `tools` fit it. `started_as` is argv[0]. */
const char *find_prebuilt(const char *started_as, const toolchain *tools, const cache *store);

/* Whether the library stands in for an embedded file. */
bool is_prebuilt(const char *name);

#endif
