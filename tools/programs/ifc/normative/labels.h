/* Labels all that an instance leads to. */
#ifndef IFC_NORMATIVE_LABELS_H
#define IFC_NORMATIVE_LABELS_H

#include "ifc/normative/inspection.h"

/* A walk follows the explicit attributes, but for what this says. */
typedef struct ifc_route {
    const char *const *inverses; /* those of these names lead on too; ends with NULL */
    xp_id dead_end;              /* an entity whose instances lead nowhere */
} ifc_route;

typedef struct ifc_labels ifc_labels;

/* NULL if memory runs out. */
ifc_labels *ifc_new_labels(const ifc_inspection *inspection, ifc_route route);
void ifc_free_labels(ifc_labels *labels);

/* An instance keeps its first label, so all calls together take linear time. False if memory runs
 * out. */
bool ifc_label_from(ifc_labels *labels, xp_refs starts, uint32_t label);
/* 0 if nothing led to it. */
uint32_t ifc_label_at(const ifc_labels *labels, size_t index);

#endif
