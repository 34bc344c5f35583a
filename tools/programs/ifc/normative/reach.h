/* IFC106: every instance can be reached from one with a GlobalId. */
#ifndef IFC_NORMATIVE_REACH_H
#define IFC_NORMATIVE_REACH_H

#include "ifc/normative/inspection.h"

extern const xp_rule_info ifc_reach_rule;

/* False if memory runs out. */
bool ifc_check_reach(const ifc_inspection *inspection);

#endif
