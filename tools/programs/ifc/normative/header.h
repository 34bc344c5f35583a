/* The normative rules on a file's header: IFC101, and the header policy. */
#ifndef IFC_NORMATIVE_HEADER_H
#define IFC_NORMATIVE_HEADER_H

#include "ifc/normative/inspection.h"

#define IFC_HEADER_CODE "HEADER"

void ifc_list_header_rules(validator_visit_rule *visit, void *visitor);
/* False if memory runs out. */
bool ifc_check_header(const ifc_inspection *inspection);
/* IFC101 for a model that could not be read, as its schema is unknown. */
void ifc_refuse_schema(const ifc_inspection *inspection, const char *failure);

/* Whether FILE_DESCRIPTION has this name in a ViewDefinition. */
bool ifc_declares_view(const xp_model *model, const char *view);

#endif
