/* A path in the plane as a chain of straight edges. */
#ifndef IFC_GEOMETRY_OUTLINE_H
#define IFC_GEOMETRY_OUTLINE_H

#include "ifc/geometry/2_curves/path.h"

/* Starts zeroed. Edge i starts at corner i, and comes from source i. */
typedef struct outline {
    vec *corners;
    const xp_instance **sources;
    size_t count;
    bool is_closed; /* the last corner has an edge to the first */
    bool has_chords;
    double longest_dropped; /* of the edges that were too short */
} outline;

typedef struct outline_limits {
    double shortest;   /* no edge is shorter */
    double deflection; /* of a chord from its curve */
    double slack;      /* a smaller gap between two pieces is closed without an edge */
} outline_limits;

/* False, with the reason in the path, if it cannot be drawn or leaves the plane. */
bool outline_draw(outline *shape, path *route, outline_limits limits);
void outline_free(outline *shape);

#endif
