/* Lays out the instances of a combination of entities, as a C compiler lays out their struct. */
#ifndef XP_MODEL_LAYOUT_H
#define XP_MODEL_LAYOUT_H

#include "model/shape.h"
#include "system/memory.h"

/* From `shape->parts`, fills in the TYPEOF row, slots, places, size and blank instance. False if
 * memory runs out or an instance would pass 32 kB. */
bool xp_lay_out(xp_shape *shape, xp_arena *arena);

/* The first offset from this one on at which a C compiler puts such a field. */
size_t xp_aligned_for(xp_storage storage, size_t offset);

#endif
