/* A walk with a stack of its own, over only the attributes that can hold an instance. */
#include "ifc/normative/labels.h"

#include <string.h>

#include "common/array.h"
#include "system/threads.h"

enum { MOST_LINKS = 30, ENTITY_COUNT = UINT16_MAX + 1, STARTS_PER_TASK = 256 };

/* The attributes of an entity that lead on. */
typedef struct links {
    bool is_known;
    uint8_t count;
    xp_id attributes[MOST_LINKS];
} links;

/* What each thread has for itself. */
typedef struct walker {
    links (*links)[2]; /* by entity, and by whether the instance has inverses */
    const xp_instance **waiting;
    size_t count, capacity;
    bool out_of_memory;
} walker;

struct ifc_labels {
    const xp_schema *schema;
    unsigned threads;
    ifc_route route;
    _Atomic(uint32_t) *by_index;
    bool *has_inverses; /* by index: whether any that are followed lead on */
    xp_refs starts;     /* of the walk that is under way */
    uint32_t label;
    walker walkers[XP_MAX_THREADS];
};

static bool is_followed(const ifc_labels *labels, xp_attribute_info inverse)
{
    const char *const *name = inverse.kind == XP_INVERSE ? labels->route.inverses : NULL;
    while (name && *name && strcmp(*name, inverse.name) != 0)
        name++;
    return name && *name;
}

static void mark_targets(bool *marks, xp_value value)
{
    for (size_t i = 0; value.kind >= XP_LIST && i < value.count; i++)
        mark_targets(marks, xp_at(value, i));
    if (xp_ref_of(value))
        marks[xp_ref_of(value)->index] = true;
}

/* Few instances have anything in the inverses, and asking each would double the walk's time. */
static bool find_inverses(ifc_labels *labels, const xp_model *model)
{
    xp_id entity = 0, attribute = 0;
    for (size_t i = 0; labels->route.inverses && (entity = xp_type_at(labels->schema, i)); i++) {
        for (size_t k = 0; (attribute = xp_attribute_at(labels->schema, entity, k)); k++) {
            xp_attribute_info about = xp_about_attribute(labels->schema, attribute);
            if (about.entity != entity || !is_followed(labels, about))
                continue;
            xp_refs users =
                xp_instances_of(model, xp_about_attribute(labels->schema, about.inverts).entity);
            if (users.kind == XP_UNSET)
                return false;
            for (size_t n = 0; n < users.count; n++)
                mark_targets(labels->has_inverses, xp_get(xp_ref_at(users, n), about.inverts));
        }
    }
    return true;
}

ifc_labels *ifc_new_labels(const ifc_inspection *inspection, ifc_route route)
{
    ifc_labels *labels = calloc(1, sizeof *labels);
    if (!labels)
        return NULL;
    size_t count = xp_instance_count(inspection->model) + 1;
    labels->schema = xp_schema_of(inspection->model);
    labels->threads = inspection->threads;
    labels->route = route;
    labels->by_index = calloc(count, sizeof *labels->by_index);
    labels->has_inverses = calloc(count, sizeof *labels->has_inverses);
    if (labels->by_index && labels->has_inverses && find_inverses(labels, inspection->model))
        return labels;
    ifc_free_labels(labels);
    return NULL;
}

void ifc_free_labels(ifc_labels *labels)
{
    if (!labels)
        return;
    for (size_t i = 0; i < XP_MAX_THREADS; i++) {
        free(labels->walkers[i].links);
        free((void *)labels->walkers[i].waiting);
    }
    free((void *)labels->by_index);
    free(labels->has_inverses);
    free(labels);
}

static bool can_hold_instances(const xp_schema *schema, xp_id type)
{
    xp_type_info about = xp_about_type(schema, type);
    while (about.element)
        about = xp_about_type(schema, about.element);
    return about.kind == XP_TYPE_ENTITY || about.kind == XP_TYPE_SELECT;
}

static const links *links_of(const ifc_labels *labels, walker *walk, const xp_instance *instance)
{
    xp_id entity = xp_entity_of(instance), attribute = 0;
    bool has_inverses = labels->has_inverses[instance->index];
    links *found = &walk->links[entity][has_inverses];
    if (found->is_known)
        return found;
    /* Complex instances, which all have the entity 0, differ among themselves. */
    *found = (links){.is_known = entity != 0};
    if (xp_is_a(instance, labels->route.dead_end))
        return found;
    for (size_t i = 0;
         found->count < MOST_LINKS && (attribute = xp_instance_attribute_at(instance, i)); i++) {
        xp_attribute_info about = xp_about_attribute(labels->schema, attribute);
        if (about.kind == XP_EXPLICIT ? can_hold_instances(labels->schema, about.type)
                                      : has_inverses && is_followed(labels, about))
            found->attributes[found->count++] = attribute;
    }
    return found;
}

static void meet(ifc_labels *labels, walker *walk, xp_value value)
{
    for (size_t i = 0; value.kind >= XP_LIST && i < value.count; i++)
        meet(labels, walk, xp_at(value, i));
    const xp_instance *instance = xp_ref_of(value);
    /* Two threads may both take an instance, which only repeats a step. */
    if (!instance || ifc_label_at(labels, instance->index))
        return;
    atomic_store_explicit(&labels->by_index[instance->index], labels->label, memory_order_relaxed);
    const xp_instance **waiting = (const xp_instance **)room_for_one_more(
        (void *)walk->waiting, walk->count, &walk->capacity, sizeof *waiting);
    walk->out_of_memory |= !waiting;
    if (waiting) {
        walk->waiting = waiting;
        waiting[walk->count++] = instance;
    }
}

static bool walk_from_starts(void *context, size_t task, const xp_worker *worker)
{
    ifc_labels *labels = context;
    /* A copy, as the walkers of two threads share a cache line. */
    walker walk = labels->walkers[worker->number];
    if (!walk.links)
        walk.links = calloc(ENTITY_COUNT, sizeof *walk.links);
    if (!walk.links)
        return false;
    size_t first = task * STARTS_PER_TASK;
    for (size_t i = first; i < first + STARTS_PER_TASK && i < labels->starts.count; i++)
        meet(labels, &walk, xp_at(labels->starts, i));
    while (walk.count) {
        const xp_instance *instance = walk.waiting[--walk.count];
        const links *onward = links_of(labels, &walk, instance);
        for (size_t i = 0; i < onward->count; i++)
            meet(labels, &walk, xp_get(instance, onward->attributes[i]));
    }
    labels->walkers[worker->number] = walk;
    return !walk.out_of_memory;
}

bool ifc_label_from(ifc_labels *labels, xp_refs starts, uint32_t label)
{
    labels->starts = starts;
    labels->label = label;
    size_t tasks = (starts.count / STARTS_PER_TASK) + 1;
    return xp_run_job(&(xp_job){.run = walk_from_starts,
                                .context = labels,
                                .tasks = tasks,
                                .workers = xp_worker_count(labels->threads, tasks)});
}

uint32_t ifc_label_at(const ifc_labels *labels, size_t index)
{
    return atomic_load_explicit(&labels->by_index[index], memory_order_relaxed);
}
