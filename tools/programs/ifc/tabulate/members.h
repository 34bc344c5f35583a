/* Writes the properties or quantities of a set. */
#ifndef IFC_TABULATE_MEMBERS_H
#define IFC_TABULATE_MEMBERS_H

#include "ifc/tabulate/generation.h"

/* The `members` of an ifc_set_template, from an IfcPropertySetTemplate. False if complex templates
 * nest too deeply, as they do when one contains itself. */
bool print_members(template_source set);

#endif
