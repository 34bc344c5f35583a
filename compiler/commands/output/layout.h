/* The two ways to put a schema's code and the runtime into one folder. */
#ifndef EXPRESSC_COMMANDS_OUTPUT_LAYOUT_H
#define EXPRESSC_COMMANDS_OUTPUT_LAYOUT_H

#include "base/output_file.h"

/* A file for each file: model/shape.h becomes xp_model_shape.h, and the includes follow. A schema's
 * code needs none of this, as it includes only headers from the top folder. */
output_files flatten(arena *memory, const output_files *runtime);

/* NAME.h, which is among `files`, and NAME.c, which holds the rest and every internal header of
 * the runtime that they include. */
output_files amalgamate(arena *memory, const char *name, const output_files *files,
                        const output_files *runtime);

#endif
