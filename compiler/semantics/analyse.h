/* From schema files to the typed IR. */
#ifndef EXPRESSC_SEMANTICS_ANALYSE_H
#define EXPRESSC_SEMANTICS_ANALYSE_H

#include "base/diagnostics.h"
#include "ir/code.h"

/* `rule_sets` has an entry for each overlay. */
typedef struct analysis_sources {
    VECTOR(const source_file *) schemas, overlays;
    string_vector rule_sets;
    bool literal_typeof;
    bool pedantic;        /* also warn of what changes no verdict, and at every place */
    bool strict_overlays; /* what cannot be typed in one is an error, though it leaves a program */
    string_vector named_by_models;     /* the schemas that no user chose; only for messages */
    VECTOR(const source_file *) views; /* mvdXML, which whoever calls must make an overlay of */
    const char *exchange;
    const source_file *made; /* that overlay, which no user can mend; only for messages */
    /* For an editor: gets the state with its mentions once all passes ran, even after errors. */
    const struct analyser **state;
} analysis_sources;

/* NULL after an error, which is then in `report`. */
ir_program *analyse_sources(arena *memory, diagnostics *report, const analysis_sources *sources);

#endif
