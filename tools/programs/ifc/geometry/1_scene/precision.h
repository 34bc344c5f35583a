/* The precision of an item: the largest among the contexts of the representations that reach it.
 *
 * Finding it may walk the whole model, once. So a rule first tries whichever of the scene's
 * `finest` and `coarsest` is stricter, and asks only about an item that fails with that. */
#ifndef IFC_GEOMETRY_PRECISION_H
#define IFC_GEOMETRY_PRECISION_H

#include "ifc/geometry/1_scene/scene.h"

/* Sets the scene's `finest` and `coarsest`. */
void ifc_survey_precisions(ifc_scene *scene);
double ifc_precision_of(ifc_scene *scene, const xp_instance *item);
void ifc_free_precisions(ifc_scene *scene);

#endif
