/* Finds instances by name. Memory follows the number of instances, not the largest name. */
#ifndef XP_MODEL_NAMES_H
#define XP_MODEL_NAMES_H

#include "system/memory.h"

enum { XP_NAMES_IN_GROUP = 128, XP_FAR_NAME = UINT8_MAX };

/* Files mostly name their instances in rising order, so a byte does for most names. */
typedef struct xp_name_group {
    uint32_t *distant; /* by place in the group, for those that are far; or NULL */
    uint32_t base;     /* the index of the first that was entered */
    bool has_base;
} xp_name_group;

/* Starts zeroed. An entry is an instance's index plus one, or 0 for none. */
typedef struct xp_names {
    xp_name_group *groups;
    uint8_t *steps;      /* by name: 0, the entry less the group's base, or XP_FAR_NAME */
    size_t direct_count; /* of `steps`; 0 if the names are too far apart for an array */
    xp_arena far_entries;
    uint32_t *slots; /* a hash table of entries, where `direct_count` is 0 */
    size_t slot_count;
} xp_names;

/* Makes room for `extra` more instances, none named above `largest`, which must also cover those
 * that the model has. False if memory runs out. */
bool xp_names_reserve(xp_model *model, size_t extra, uint64_t largest);

/* The parts of what follows that are not inline. */
uint32_t xp_hashed_entry(const xp_model *model, uint64_t name);
bool xp_enter_far_name(xp_model *model, const xp_instance *instance);

/* For a name below `direct_count`. */
XP_INLINE uint32_t xp_direct_entry(const xp_name_group *groups, const uint8_t *steps, size_t name)
{
    const xp_name_group *group = &groups[name / XP_NAMES_IN_GROUP];
    uint32_t step = steps[name];
    if (XP_LIKELY(step - 1 < XP_FAR_NAME - 1))
        return group->base + step;
    return step ? group->distant[name % XP_NAMES_IN_GROUP] : 0;
}

XP_INLINE bool xp_name_is_taken(const xp_model *model, const xp_names *names, uint64_t name)
{
    return XP_LIKELY(name < names->direct_count) ? names->steps[name]
                                                 : xp_hashed_entry(model, name);
}

/* Its name must be reserved and not taken. False if memory runs out. */
XP_INLINE bool xp_enter_name(xp_model *model, const xp_names *names, const xp_instance *instance)
{
    uint64_t name = instance->name;
    if (XP_LIKELY(name < names->direct_count)) {
        xp_name_group *group = &names->groups[name / XP_NAMES_IN_GROUP];
        if (XP_UNLIKELY(!group->has_base))
            *group = (xp_name_group){NULL, instance->index, true};
        uint64_t beyond = (uint64_t)instance->index - group->base;
        if (XP_LIKELY(beyond < XP_FAR_NAME - 1)) {
            names->steps[name] = (uint8_t)(beyond + 1);
            return true;
        }
    }
    return xp_enter_far_name(model, instance);
}

/* NULL if there is none; the first if there are several. */
xp_instance *xp_names_find(const xp_model *model, uint64_t name);
void xp_names_free(xp_names *names, const xp_allocator *allocator);

#endif
