/* The attributes that a removal leaves unset. */
#ifndef XP_EDIT_GAPS_H
#define XP_EDIT_GAPS_H

#include "expressc.h"

typedef struct xp_gap {
    const xp_instance *instance;
    xp_id attribute;
} xp_gap;

typedef struct xp_gaps {
    xp_gap *items;
    size_t count, capacity;
} xp_gaps;

/* Notes each attribute of `user` that has no value without `doomed`: a reference to it, or an
 * optional aggregate that would be too short, which this unsets. False if memory runs out. */
bool xp_open_gaps(xp_gaps *gaps, const xp_instance *user, const xp_instance *doomed);

void xp_tell_and_free_gaps(xp_gaps *gaps, const xp_model *model, const xp_remove_options *options);

#endif
