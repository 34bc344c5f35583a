/* What the geometric rules share: the model's terms and units, memory, and the threads. */
#ifndef IFC_GEOMETRY_SCENE_H
#define IFC_GEOMETRY_SCENE_H

#include "ifc/geometry/1_scene/terms.h"
#include "ifc/geometry/1_scene/vector.h"
#include "ifc/normative/inspection.h"
#include "system/threads.h"

typedef struct ifc_scene {
    const ifc_inspection *inspection;
    const xp_model *model;
    xp_id ids[TERM_COUNT];
    double metres, radians; /* in the project's units of length and of angle */
    /* The precision of each item lies between these; see precision.h. */
    double finest, coarsest;
    _Atomic(struct ifc_precisions *) precisions;
    xp_lock precisions_lock;
    /* A rule that gets no memory just returns. */
    atomic_bool out_of_memory;
} ifc_scene;

/* `scene` starts zeroed. */
void ifc_open_scene(ifc_scene *scene, const ifc_inspection *inspection);

static inline bool ifc_is(const ifc_scene *scene, const xp_instance *instance, ifc_term entity)
{
    return xp_is_a(instance, scene->ids[entity]);
}

static inline xp_value ifc_get(const ifc_scene *scene, const xp_instance *instance, ifc_term name)
{
    return xp_get(instance, scene->ids[name]);
}

static inline const xp_instance *ifc_ref(const ifc_scene *scene, const xp_instance *instance,
                                         ifc_term name)
{
    return xp_ref_of(ifc_get(scene, instance, name));
}

static inline const xp_instance *ifc_ref_named(const xp_instance *instance, const char *name)
{
    return xp_ref_of(xp_get_named(instance, name));
}

static inline double ifc_real_named(const xp_instance *instance, const char *name)
{
    return xp_real_of(xp_get_named(instance, name));
}

/* Empty if reading may have lost a part of it. */
xp_value ifc_list(const ifc_scene *scene, const xp_instance *instance, ifc_term name);
xp_refs ifc_all(ifc_scene *scene, ifc_term entity);
/* Marks, by their index, the instances that any instance of `entity` has in an attribute. */
void ifc_mark_targets(ifc_scene *scene, ifc_term entity, ifc_term name, bool *marks);

/* From two or three reals. */
vec ifc_vec_of(xp_reals coordinates);
/* Unknown for all but an IfcCartesianPoint. */
vec ifc_point(const ifc_scene *scene, const xp_instance *point);
vec ifc_direction(const ifc_scene *scene, const xp_instance *direction, vec if_unset);
frame ifc_placement(const ifc_scene *scene, const xp_instance *placement);
/* Of an IfcCartesianPointList; `index` counts from 1. */
xp_lists ifc_point_list(const ifc_scene *scene, const xp_instance *list);
vec ifc_listed_point(xp_lists points, int64_t index);

/* Zeroed memory for `free`, and room for one more element; each notes a failure in the scene. */
void *ifc_allocate(ifc_scene *scene, size_t count, size_t size);
void *ifc_grow(ifc_scene *scene, void *items, size_t count, size_t *capacity, size_t size);

/* Runs a check on each instance of an entity, on several threads. */
typedef void ifc_check(ifc_scene *scene, const xp_instance *instance, void *context);
void ifc_check_each(ifc_scene *scene, ifc_term entity, ifc_check *check, void *context);

#endif
