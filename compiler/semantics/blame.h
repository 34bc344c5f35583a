/* Moves an error that an overlay causes in an earlier file to the declaration that causes it. */
#ifndef EXPRESSC_SEMANTICS_BLAME_H
#define EXPRESSC_SEMANTICS_BLAME_H

#include "semantics/0_state/analyser.h"
#include "semantics/analyse.h"

/* Analyses as if the overlay's declaration at `left_out` were not there. False at a limit. */
typedef bool trial_analysis(diagnostics *report, const analysis_sources *sources,
                            source_range left_out);

/* For the diagnostics of `a` from the index `first` on. */
void blame_overlays(const analyser *a, size_t first, const analysis_sources *sources,
                    trial_analysis *analyse_without);

#endif
