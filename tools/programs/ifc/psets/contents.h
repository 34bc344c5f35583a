/* Checks a set's name, and its properties or quantities. */
#ifndef IFC_PSETS_CONTENTS_H
#define IFC_PSETS_CONTENTS_H

#include "ifc/psets/faults.h"

#define IFC_STANDARD_METHOD "BaseQuantities"

void ifc_check_contents(ifc_survey *survey, const xp_instance *set, ifc_set_kind kind);

#endif
