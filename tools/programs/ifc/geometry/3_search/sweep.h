/* Moves a line across a chain of edges, and tells which edges are close in their order on it. */
#ifndef IFC_GEOMETRY_SWEEP_H
#define IFC_GEOMETRY_SWEEP_H

#include "ifc/geometry/2_curves/outline.h"

/* True ends the sweep, and must be the answer for edges that cross. */
typedef bool edge_pair(void *context, size_t one, size_t other);

void sweep_edges(ifc_scene *scene, const outline *shape, bool along_y, edge_pair *meet,
                 void *context);

#endif
