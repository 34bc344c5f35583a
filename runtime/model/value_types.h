/* Which values a type takes. */
#ifndef XP_MODEL_VALUE_TYPES_H
#define XP_MODEL_VALUE_TYPES_H

#include "model/schema/schema.h"

/* For a type that is neither an entity nor a select. An aggregate's elements are not looked at. */
bool xp_is_plain_value_of(const xp_schema *schema, xp_id type, xp_value value);
/* For an entity or a select. `target` may be NULL. */
bool xp_is_target_of(const xp_schema *schema, xp_id type, const xp_instance *target);

/* Whether a select lists a type, itself or in the selects that it lists. A type that is only
 * defined by a listed one is not listed. A file names each select that renames another (ISO
 * 10303-21, 12.1.8) and a model does not, so `as_written` leaves out what those list. */
bool xp_select_lists(const xp_schema *schema, xp_id select, xp_id type, bool as_written);
/* The nearest that the select lists of `type` and those that define it, or 0. */
xp_id xp_listed_base(const xp_schema *schema, xp_id select, xp_id type, bool as_written);
/* The message for a type that belongs to a select, but is not listed as it is written. */
void xp_describe_unlisted(const xp_schema *schema, xp_id select, xp_id type, char *text,
                          size_t size);

#endif
