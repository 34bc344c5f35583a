/* What the commands for schema authors share. */
#ifndef EXPRESSC_COMMANDS_AUTHORING_H
#define EXPRESSC_COMMANDS_AUTHORING_H

#include "commands/invocation/load.h"
#include "inspect/report/page.h"

/* The value of --format, which must be in `known`, such as "text, json or sarif". The first is the
 * default. NULL after a usage error. */
const char *chosen_format(const invocation *call, const char *known);

/* The schema of --schema, for a call with one operand. NULL after a complaint. */
const ir_program *load_for_one_name(const invocation *call);

page page_in_format(arena *memory, text_writer *out, const char *format);

/* Flushes and frees `out`. Returns `status`, or STATUS_FAILED if the report was not written. */
int finish_report(text_writer *out, int status);

/* Those of the older of two revisions, which takes --old-overlay in place of --overlay. */
analysis_options earlier_inputs(const invocation *call, string_vector schemas);

/* Whether the file is one that --overlay, --old-overlay or --rule-set names, so no erratum. */
bool is_named_overlay(const invocation *call, const source_file *file);

/* Without repeats, and the warnings that --ignore, --quiet and --only-overlays leave out. */
diagnostics wanted_diagnostics(const invocation *call, diagnostics *found);

/* Prints the changes between two revisions that the overlays of the new one hide. */
void warn_of_hidden_changes(const invocation *call, const ir_program *old, const ir_program *new);

#endif
