/* Reads the texts of a compilation: those that are named, and those that they need. */
#ifndef EXPRESSC_COMMANDS_INVOCATION_SOURCES_H
#define EXPRESSC_COMMANDS_INVOCATION_SOURCES_H

#include "commands/invocation/schema_path.h"
#include "semantics/analyse.h"

typedef struct overlay_input {
    const char *path;
    const char *rule_set; /* NULL, or the rule set that the overlay's rules belong to */
} overlay_input;

typedef struct analysis_options {
    string_vector schema_paths;
    VECTOR(overlay_input) overlays;
    const char *xml_config; /* or NULL */
    string_vector view_paths;
    const char *exchange;
    bool literal_typeof, pedantic, strict_overlays;
    const struct analyser **state; /* see analysis_sources */
} analysis_options;

/* Each of the inputs' schemas is a file, or else the name of a schema on the path. The `roots`
 * come before them. False after an error, which is then in `report`. */
bool read_sources(diagnostics *report, const schema_path *path, schema_heads roots,
                  const analysis_options *inputs, analysis_sources *sources);

#endif
