/* Which combinations of entities may be instantiated (ISO 10303-11, 9.2.5, 9.7 and annex B). */
#ifndef XP_MODEL_CONSTRAINTS_H
#define XP_MODEL_CONSTRAINTS_H

#include "model/shape.h"

/* Whether none of the other parts is a subtype of `entity`. */
bool xp_is_leaf(const xp_schema *schema, const xp_id *parts, size_t count, xp_id entity);

/* True, with the reason in `text`, if no instance may have the shape. */
bool xp_find_shape_fault(const xp_shape *shape, char *text, size_t size);

#endif
