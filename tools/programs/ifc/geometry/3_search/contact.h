/* Finds a place where a chain of edges in the plane crosses or touches itself. */
#ifndef IFC_GEOMETRY_CONTACT_H
#define IFC_GEOMETRY_CONTACT_H

#include "ifc/geometry/2_curves/outline.h"

typedef enum contact_kind { NO_CONTACT, CONTACT_CROSSING, CONTACT_NEAR, CONTACT_FOLD } contact_kind;

typedef struct contact {
    contact_kind kind;
    size_t edges[2]; /* the earlier one first */
    vec point;
    double distance;
} contact;

/* Edges that are no neighbours must stay `gap` apart, and an edge must not end that near to its
 * neighbour. No edge may be shorter than `gap`. Takes n log n steps. */
contact find_contact(ifc_scene *scene, const outline *shape, double gap);

#endif
