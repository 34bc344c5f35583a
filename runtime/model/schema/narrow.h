/* The tables of several schemas, cut down to what one of them declares or interfaces. */
#ifndef XP_MODEL_NARROW_H
#define XP_MODEL_NARROW_H

#include "model/schema/schema.h"
#include "system/memory.h"

/* A copy of `single` whose types have the keywords, members and constraints that its standings give
 * them. Ids stay as they are. NULL if memory runs out. */
const xp_schema *xp_narrow_schema(const xp_schema *single, xp_arena *arena);

/* What has all that either of two single schemas of one compilation has. NULL as above. */
const xp_schema *xp_unite_schemas(const xp_schema *first, const xp_schema *second, xp_arena *arena);

#endif
