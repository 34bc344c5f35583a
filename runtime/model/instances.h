/* Finds instances by index. Neighbours mostly lie close together, so 16 bits do for most. */
#ifndef XP_MODEL_INSTANCES_H
#define XP_MODEL_INSTANCES_H

#include "model/shape.h"
#include "system/memory.h"

enum { XP_GROUP_SIZE = 64, XP_OFFSET_UNIT = 8, XP_FAR_INSTANCE = UINT16_MAX };

typedef struct xp_instance_group {
    uintptr_t first;       /* a number, as the others may lie in another block of memory */
    xp_instance **distant; /* by place in the group, for those that are far; or NULL */
} xp_instance_group;

typedef struct xp_instance_entry {
    uint16_t offset; /* from the first of the group, or XP_FAR_INSTANCE */
    uint16_t shape;  /* its number */
} xp_instance_entry;

typedef struct xp_instance_table {
    xp_instance_group *groups;
    xp_instance_entry *entries;
} xp_instance_table;

XP_INLINE xp_instance *xp_instance_in(xp_instance_table table, size_t index)
{
    const xp_instance_group *group = &table.groups[index / XP_GROUP_SIZE];
    size_t offset = table.entries[index].offset;
    return XP_LIKELY(offset != XP_FAR_INSTANCE) ? (void *)(group->first + offset * XP_OFFSET_UNIT)
                                                : group->distant[index % XP_GROUP_SIZE];
}

bool xp_note_far_instance(xp_model *model, size_t index, xp_instance *instance);

/* Gives the instance its index, the one after the last in the model's table. False if memory runs
 * out. */
XP_INLINE bool xp_enter_instance(xp_model *model, xp_instance_table table, size_t index,
                                 xp_instance *instance)
{
    xp_instance_group *group = &table.groups[index / XP_GROUP_SIZE];
    if (XP_UNLIKELY(index % XP_GROUP_SIZE == 0))
        *group = (xp_instance_group){(uintptr_t)instance, NULL};
    uintptr_t offset = ((uintptr_t)instance - group->first) / XP_OFFSET_UNIT;
    instance->index = (uint32_t)index;
    table.entries[index].shape = instance->shape->number;
    table.entries[index].offset = (uint16_t)offset;
    return XP_LIKELY(offset < XP_FAR_INSTANCE) || xp_note_far_instance(model, index, instance);
}

/* The same for the next index, for which there must be room, and counts the instance. */
bool xp_append_instance(xp_model *model, xp_instance *instance);
/* Makes room for `capacity` instances. False if memory runs out. */
bool xp_reserve_instances(xp_model *model, size_t capacity);
void xp_free_instance_table(xp_model *model);

#endif
