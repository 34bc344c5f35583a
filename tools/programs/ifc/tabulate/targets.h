/* Writes what a set applies to. */
#ifndef IFC_TABULATE_TARGETS_H
#define IFC_TABULATE_TARGETS_H

#include "ifc/tabulate/generation.h"

/* The `driver` and `targets` of an ifc_set_template, from an IfcPropertySetTemplate. */
void print_targets(const generation *ifc, const xp_schema *read_as, const xp_instance *set);

#endif
