/* Where a point lies in plan, if it is given by a distance along a curve and by offsets. */
#ifndef IFC_GEOMETRY_STATION_H
#define IFC_GEOMETRY_STATION_H

#include "ifc/geometry/2_curves/path.h"

/* Traces each curve once, for all threads. */
typedef struct atlas atlas;

/* NULL if memory runs out. */
atlas *atlas_new(ifc_scene *scene);
void atlas_free(atlas *curves);

typedef struct station {
    vec point; /* its z means nothing */
    /* As in a path. With a point that is known, they say why that is only a guess. */
    const xp_instance *obstacle;
    const char *excuse;
    double leeway; /* how far off that guess may be */
} station;

/* For an IfcPointByDistanceExpression. */
station station_of(atlas *curves, const xp_instance *point);

#endif
