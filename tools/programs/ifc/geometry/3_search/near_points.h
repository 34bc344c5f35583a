/* Finds the points that lie close to an earlier one, in linear time. */
#ifndef IFC_GEOMETRY_NEAR_POINTS_H
#define IFC_GEOMETRY_NEAR_POINTS_H

#include "ifc/geometry/1_scene/scene.h"

/* Returns true if `later` is dealt with: it then takes part in no further pair. The time is linear
 * as long as the points that remain do not crowd together. */
typedef bool near_pair(void *context, size_t earlier, size_t later);

/* Gives the pairs that are less than `reach` apart, ordered by their later point. */
void each_near_pair(ifc_scene *scene, const vec *points, size_t count, double reach,
                    near_pair *found, void *context);

#endif
