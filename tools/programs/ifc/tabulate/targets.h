/* Writes what a set applies to. */
#ifndef IFC_TABULATE_TARGETS_H
#define IFC_TABULATE_TARGETS_H

#include "ifc/tabulate/generation.h"

/* The `driver` and `targets` of an ifc_set_template, from an IfcPropertySetTemplate. */
void print_targets(template_source set);

#endif
