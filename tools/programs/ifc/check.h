/* Checks all property and quantity sets of a model against their templates. */
#ifndef IFC_CHECK_H
#define IFC_CHECK_H

#include "ifc/templates.h"
#include "validator/validator.h"

/* Calls `add` on the calling thread, in an order that does not depend on `threads`. */
bool ifc_check_sets(const ifc_templates *templates, const xp_model *model, unsigned threads,
                    validator_add_finding *add, void *sink, xp_error *error);

#endif
