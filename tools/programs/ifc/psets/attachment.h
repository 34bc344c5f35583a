/* Checks that sets are attached to objects that they apply to. */
#ifndef IFC_PSETS_ATTACHMENT_H
#define IFC_PSETS_ATTACHMENT_H

#include "ifc/psets/faults.h"

/* `sets` and `objects` are each a reference or an aggregate of them. */
void ifc_check_attachment(ifc_survey *survey, xp_value sets, xp_value objects);

#endif
