#include "ifc/geometry/geometry.h"

const xp_rule_info *ifc_geometry_rule(const xp_schema *schema, size_t index)
{
    (void)schema, (void)index;
    return NULL;
}

bool ifc_check_geometry(const ifc_inspection *inspection)
{
    return inspection;
}
