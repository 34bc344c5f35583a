/* From the schemas and overlays on a command line to the typed program and its C sources. */
#ifndef EXPRESSC_COMMANDS_INVOCATION_LOAD_H
#define EXPRESSC_COMMANDS_INVOCATION_LOAD_H

#include "commands/invocation/sources.h"
#include "emit/emit.h"
#include "view/view.h"

extern const option schema_options[];   /* --schema */
extern const option overlay_options[];  /* what else says how to find and read a schema */
extern const option prefix_options[];   /* --prefix */
extern const option view_options[];     /* --view */
extern const option exchange_options[]; /* --exchange */

/* `schemas` are the operands or the values of --schema. False after a usage error. */
bool gather_inputs(const invocation *call, string_vector schemas, analysis_options *inputs);
/* The same, with no schema. */
bool gather_options(const invocation *call, analysis_options *inputs);

/* The schemas, the overlays, the configuration for XML, and the views. */
string_vector input_paths(arena *memory, const analysis_options *inputs);

/* Reads as read_sources does, and prints the errors. The inputs then list every file that was read.
 */
bool read_inputs(const invocation *call, const schema_path *path, schema_heads roots,
                 analysis_options *inputs, analysis_sources *sources);
/* The same, with the command line's path and no roots. */
bool read_named_inputs(const invocation *call, analysis_options *inputs, analysis_sources *sources);

/* Reads and analyses them. NULL after an error, which is then in `report`. */
ir_program *analyse_inputs(const invocation *call, diagnostics *report,
                           const analysis_options *inputs);
/* The same, for what has been read. */
ir_program *analyse_read_inputs(const invocation *call, diagnostics *report,
                                analysis_sources sources);
/* Prints the errors, and leaves the warnings about the schema to `expressc lint`. NULL after an
 * error. */
ir_program *load_program(const invocation *call, const analysis_options *inputs);

/* Puts the overlay for the views of the sources in their place, and prints the errors and the
 * warnings about them. False after an error. */
bool load_views(const invocation *call, analysis_sources *sources, view_purpose purpose,
                view_overlay *overlay);

/* The prefix that is used without --prefix. */
const char *prefix_for(const invocation *call, const ir_program *program);

typedef struct bindings {
    const ir_program *program;
    const char *prefix;
    output_files files;
    const char *warnings; /* as they were printed, or would have been without --quiet */
} bindings;

/* Analyses the sources, prints the errors and, without --quiet, the warnings, and generates the C.
 * Without a prefix in `options`, it is made from the first schema's name. */
bool generate_bindings(const invocation *call, const analysis_sources *sources,
                       emit_options options, bindings *result);

/* False, with a complaint, if writing `path` would destroy one of the inputs. */
bool spares_inputs(arena *memory, const analysis_options *inputs, const char *path);

#endif
