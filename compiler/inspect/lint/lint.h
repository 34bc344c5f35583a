/* Finds what is legal in a schema but cannot be what its author meant. */
#ifndef EXPRESSC_INSPECT_LINT_LINT_H
#define EXPRESSC_INSPECT_LINT_LINT_H

#include "base/diagnostics.h"
#include "ir/code.h"
#include "support/writer.h"

/* Each adds warnings. Those about names in strings come from the analysis itself. */
void lint_logic(diagnostics *report, const ir_program *program);
void lint_returns(diagnostics *report, const ir_program *program);
void lint_unused(diagnostics *report, const ir_program *program);

/* `report` is sorted. */
void write_diagnostics_json(text_writer *out, const diagnostics *report);
void write_diagnostics_sarif(text_writer *out, const diagnostics *report);

#endif
