/* The normative rules that need numeric geometry. */
#ifndef IFC_GEOMETRY_GEOMETRY_H
#define IFC_GEOMETRY_GEOMETRY_H

#include "ifc/normative/inspection.h"

/* Those that apply to the schema; NULL past the last. */
const xp_rule_info *ifc_geometry_rule(const xp_schema *schema, size_t index);

/* False if memory runs out. */
bool ifc_check_geometry(const ifc_inspection *inspection);

#endif
