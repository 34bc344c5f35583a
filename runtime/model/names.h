/* Finds instances by name. Memory follows the number of instances, not the largest name. */
#ifndef XP_MODEL_NAMES_H
#define XP_MODEL_NAMES_H

#include "system/memory.h"

/* Starts zeroed. */
typedef struct xp_names {
    uint32_t *slots;
    size_t slot_count;
} xp_names;

/* NULL if there is none; the first if there are several. */
xp_instance *xp_names_find(const xp_model *model, uint64_t name);
void xp_names_free(xp_names *names, const xp_allocator *allocator);

#endif
