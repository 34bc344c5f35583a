/* Which instances a removal may take because nothing uses them any more. */
#ifndef XP_EDIT_UNUSED_H
#define XP_EDIT_UNUSED_H

#include "model/shape.h"

bool xp_has_key(const xp_instance *instance);

/* Whether they share an entity, other than an abstract one with no supertype. */
bool xp_are_of_a_kind(const xp_shape *shape, const xp_shape *other);

/* An instance that has no key and no users, and that the target knows through an inverse, is only
 * an annotation of it. Gives the attribute by which it refers, or 0 if it is none. */
xp_id xp_annotates_by(const xp_instance *user, const xp_instance *target);

#endif
