/* --normative: all that buildingSMART's validation service checks beyond the schema. */
#ifndef IFC_SERVICE_H
#define IFC_SERVICE_H

#include "ifc/normative/inspection.h"
#include "ifc/psets/templates.h"

/* Of those that are written in C. */
void ifc_list_normative_rules(const xp_schema *schema, validator_visit_rule *visit, void *visitor);

/* Runs those, and names the rules that this build lacks. False if memory runs out. */
bool ifc_check_normative(const ifc_inspection *inspection, const ifc_templates *templates);

/* For a finding of the reader or of a rule in EXPRESS. False if it is not to be reported. */
bool ifc_revise_for_service(const xp_model *model, bool with_propositions, xp_finding *finding);

#endif
