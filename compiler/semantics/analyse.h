/* From schema files to the typed IR. */
#ifndef EXPRESSC_SEMANTICS_ANALYSE_H
#define EXPRESSC_SEMANTICS_ANALYSE_H

#include "base/diagnostics.h"
#include "ir/code.h"

typedef struct overlay_input {
    const char *path;
    const char *rule_set; /* NULL, or the rule set that the overlay's rules belong to */
} overlay_input;

typedef struct analysis_options {
    string_vector schema_paths;
    VECTOR(overlay_input) overlays;
    bool literal_typeof;
    bool pedantic; /* also warn of what changes no verdict, and at every place */
} analysis_options;

/* NULL after an error, which is then in `report`. */
ir_program *analyse_files(arena *memory, diagnostics *report, const analysis_options *options);

/* The same for texts that are already in memory. `rule_sets` has an entry for each overlay. */
typedef struct analysis_sources {
    VECTOR(const source_file *) schemas, overlays;
    string_vector rule_sets;
    bool literal_typeof, pedantic;
} analysis_sources;

ir_program *analyse_sources(arena *memory, diagnostics *report, const analysis_sources *sources);

#endif
