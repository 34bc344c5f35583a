/* Writes the properties or quantities of a set. */
#ifndef IFC_TABULATE_MEMBERS_H
#define IFC_TABULATE_MEMBERS_H

#include "ifc/tabulate/generation.h"

/* The `members` of an ifc_set_template, from an IfcPropertySetTemplate. False if complex templates
 * nest too deeply, as they do when one contains itself. */
bool print_members(const generation *ifc, const xp_schema *read_as, const xp_instance *set);

#endif
