/* The files of the runtime and of tools/ that a program is compiled from. */
#ifndef EXPRESSC_COMMANDS_NATIVE_UNITS_H
#define EXPRESSC_COMMANDS_NATIVE_UNITS_H

#include "base/output_file.h"

enum { MAX_RECIPE_PARTS = 6 };

/* `parts` are those of a program_recipe. With `has_prebuilt`, what that library holds is left out.
 */
output_files embedded_units(arena *memory, const char *const *parts, bool has_expat,
                            bool has_prebuilt);

#endif
