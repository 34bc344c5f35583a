/* Checks all property and quantity sets of a model against their templates. */
#ifndef IFC_PSETS_CHECK_H
#define IFC_PSETS_CHECK_H

#include "ifc/normative/inspection.h"
#include "ifc/psets/templates.h"

/* With `as_normative` the findings get their codes and causes. False if memory runs out. */
bool ifc_check_sets(const ifc_templates *templates, const ifc_inspection *inspection,
                    bool as_normative);

void ifc_list_template_rules(validator_visit_rule *visit, void *visitor);

#endif
