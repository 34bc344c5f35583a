/* Labels all that an instance leads to through its explicit attributes. */
#ifndef IFC_GEOMETRY_REACH_H
#define IFC_GEOMETRY_REACH_H

#include "ifc/geometry/1_scene/scene.h"

typedef struct ifc_reach ifc_reach;

/* NULL if memory runs out. */
ifc_reach *ifc_new_reach(ifc_scene *scene);
void ifc_free_reach(ifc_reach *reach);

/* An instance keeps its first label, so all calls together take linear time. Points get none. */
void ifc_label_from(ifc_reach *reach, const xp_instance *start, uint32_t label);
/* 0 if nothing led to it. */
uint32_t ifc_label_of(const ifc_reach *reach, const xp_instance *instance);

#endif
