/* Which values a type takes. */
#ifndef XP_MODEL_VALUE_TYPES_H
#define XP_MODEL_VALUE_TYPES_H

#include "model/schema/schema.h"

/* For a type that is neither an entity nor a select. An aggregate's elements are not looked at. */
bool xp_is_plain_value_of(const xp_schema *schema, xp_id type, xp_value value);

#endif
