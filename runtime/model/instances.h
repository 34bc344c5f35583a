/* Finds instances by index. Neighbours mostly lie close together, so 16 bits do for most. */
#ifndef XP_MODEL_INSTANCES_H
#define XP_MODEL_INSTANCES_H

#include "system/memory.h"

enum { XP_GROUP_SIZE = 64, XP_OFFSET_UNIT = 8, XP_FAR_INSTANCE = UINT16_MAX };

typedef struct xp_instance_group {
    char *first;
    xp_instance **far; /* by place in the group, for those that are far; or NULL */
} xp_instance_group;

typedef struct xp_instance_table {
    xp_instance_group *groups;
    uint16_t *offsets; /* from the first of the group, or XP_FAR_INSTANCE */
} xp_instance_table;

XP_INLINE xp_instance *xp_instance_in(xp_instance_table table, size_t index)
{
    const xp_instance_group *group = &table.groups[index / XP_GROUP_SIZE];
    size_t offset = table.offsets[index];
    return XP_LIKELY(offset != XP_FAR_INSTANCE) ? (void *)(group->first + offset * XP_OFFSET_UNIT)
                                                : group->far[index % XP_GROUP_SIZE];
}

/* Makes room for `capacity` instances. False if memory runs out. */
bool xp_reserve_instances(xp_model *model, size_t capacity);
void xp_free_instance_table(xp_model *model);
/* For xp_append_instance. */
bool xp_note_far_instance(xp_model *model, xp_instance *instance);

#endif
