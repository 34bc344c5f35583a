/* A walk with a stack of its own, over only the attributes that can hold an instance. */
#include "ifc/geometry/1_scene/reach.h"

#include <stdlib.h>

enum { MOST_LINKS = 30 };

typedef struct links {
    bool is_known;
    uint8_t count;
    xp_id attributes[MOST_LINKS];
} links;

struct ifc_reach {
    ifc_scene *scene;
    uint32_t *labels; /* by instance */
    links *links;     /* by entity */
    const xp_instance **waiting;
    size_t waiting_count, waiting_capacity;
};

ifc_reach *ifc_new_reach(ifc_scene *scene)
{
    ifc_reach *reach = ifc_allocate(scene, 1, sizeof *reach);
    if (!reach)
        return NULL;
    reach->scene = scene;
    reach->labels = ifc_allocate(scene, xp_instance_count(scene->model), sizeof *reach->labels);
    reach->links = ifc_allocate(scene, UINT16_MAX + 1, sizeof *reach->links);
    if (reach->labels && reach->links)
        return reach;
    ifc_free_reach(reach);
    return NULL;
}

void ifc_free_reach(ifc_reach *reach)
{
    if (reach) {
        free(reach->labels);
        free(reach->links);
        free((void *)reach->waiting);
    }
    free(reach);
}

static bool can_hold_instances(const xp_schema *schema, xp_id type)
{
    xp_type_info about = xp_about_type(schema, type);
    while (about.element)
        about = xp_about_type(schema, about.element);
    return about.kind == XP_TYPE_ENTITY || about.kind == XP_TYPE_SELECT;
}

static const links *links_of(const ifc_reach *reach, const xp_instance *instance)
{
    links *found = &reach->links[xp_entity_of(instance)];
    if (found->is_known)
        return found;
    /* Complex instances, which all have the entity 0, differ among themselves. */
    *found = (links){.is_known = xp_entity_of(instance) != 0};
    const xp_schema *schema = xp_schema_of(reach->scene->model);
    for (size_t i = 0; found->count < MOST_LINKS && xp_instance_attribute_at(instance, i); i++) {
        xp_id attribute = xp_instance_attribute_at(instance, i);
        xp_attribute_info about = xp_about_attribute(schema, attribute);
        if (about.kind == XP_EXPLICIT && can_hold_instances(schema, about.type))
            found->attributes[found->count++] = attribute;
    }
    return found;
}

static void meet(ifc_reach *reach, xp_value value, uint32_t label)
{
    for (size_t i = 0; value.kind >= XP_LIST && i < value.count; i++)
        meet(reach, xp_at(value, i), label);
    const xp_instance *instance = xp_ref_of(value);
    if (!instance || ifc_is(reach->scene, instance, TERM_POINT) || reach->labels[instance->index])
        return;
    const xp_instance **waiting =
        ifc_grow(reach->scene, (void *)reach->waiting, reach->waiting_count,
                 &reach->waiting_capacity, sizeof *waiting);
    if (!waiting)
        return;
    reach->waiting = waiting;
    waiting[reach->waiting_count++] = instance;
    reach->labels[instance->index] = label;
}

void ifc_label_from(ifc_reach *reach, const xp_instance *start, uint32_t label)
{
    meet(reach, xp_ref(start), label);
    while (reach->waiting_count) {
        const xp_instance *instance = reach->waiting[--reach->waiting_count];
        const links *onward = links_of(reach, instance);
        for (size_t i = 0; i < onward->count; i++)
            meet(reach, xp_get(instance, onward->attributes[i]), label);
    }
}

uint32_t ifc_label_of(const ifc_reach *reach, const xp_instance *instance)
{
    return reach->labels[instance->index];
}
