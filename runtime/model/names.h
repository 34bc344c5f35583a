/* Finds instances by name. Memory follows the number of instances, not the largest name. */
#ifndef XP_MODEL_NAMES_H
#define XP_MODEL_NAMES_H

#include "system/memory.h"

/* Starts zeroed. A slot holds an instance's index plus one. */
typedef struct xp_names {
    uint32_t *slots; /* by name; a hash table if the names are too far apart for that */
    size_t slot_count;
    size_t direct_count; /* `slot_count`, or 0 for a hash table */
} xp_names;

/* Makes room for `extra` more instances, none named above `largest`, which must also cover those
 * that the model has. False if memory runs out. */
bool xp_names_reserve(xp_model *model, size_t extra, uint64_t largest);

uint32_t *xp_names_search(const xp_model *model, uint64_t name);

/* The slot that holds a name, or else the empty one for it. NULL if there is no room for it. */
XP_INLINE uint32_t *xp_names_slot(const xp_model *model, const xp_names *names, uint64_t name)
{
    return XP_LIKELY(name < names->direct_count) ? &names->slots[name]
                                                 : xp_names_search(model, name);
}

/* NULL if there is none; the first if there are several. */
xp_instance *xp_names_find(const xp_model *model, uint64_t name);
void xp_names_free(xp_names *names, const xp_allocator *allocator);

#endif
