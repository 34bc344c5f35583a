/* Cuts an analysed schema down to what a program needs, before the emitter sees it. */
#ifndef EXPRESSC_SUBSET_SUBSET_H
#define EXPRESSC_SUBSET_SUBSET_H

#include "base/diagnostics.h"
#include "ir/ir.h"

typedef struct subset_request {
    string_vector entities; /* none for all */
    bool without_rules;     /* WHERE and global ones */
} subset_request;

/* Changes the program in place, and notes what it left out in `program->omissions`. False, with an
 * error in `report`, for a name that is no entity's. */
bool cut_to_subset(diagnostics *report, ir_program *program, const subset_request *request);

#endif
