/* From the schemas and overlays on a command line to the typed program and its C sources. */
#ifndef EXPRESSC_COMMANDS_INVOCATION_LOAD_H
#define EXPRESSC_COMMANDS_INVOCATION_LOAD_H

#include "commands/invocation/command.h"
#include "emit/emit.h"
#include "semantics/analyse.h"

extern const option schema_options[];  /* --schema */
extern const option overlay_options[]; /* --overlay, --rule-set, --literal-typeof, --quiet */
extern const option prefix_options[];  /* --prefix */

/* `schemas` are the operands or the values of --schema. False after a usage error. */
bool gather_inputs(const invocation *call, string_vector schemas, analysis_options *inputs);

/* The schemas, then the overlays. */
string_vector input_paths(arena *memory, const analysis_options *inputs);

/* Prints the errors, and the warnings too unless --quiet was given. NULL after an error. */
ir_program *load_program(const invocation *call, const analysis_options *inputs);

typedef struct bindings {
    const ir_program *program;
    const char *prefix;
    output_files files;
    const char *warnings; /* as they were printed, or would have been without --quiet */
} bindings;

/* Loads the program in the same way, and generates its C. */
bool generate_bindings(const invocation *call, const analysis_options *inputs, bool trace,
                       bindings *result);

/* Why `prefix` cannot be used, or NULL if it can. */
const char *prefix_fault(arena *memory, const char *prefix);

/* False, with a complaint, if writing `path` would destroy one of the inputs. */
bool spares_inputs(arena *memory, const analysis_options *inputs, const char *path);

#endif
