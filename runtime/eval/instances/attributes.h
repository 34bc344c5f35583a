/* Reading attributes (ISO 10303-11, 12.7). The id is that of the first declaration. An instance
 * that is NULL, or that lacks the attribute, gives `?`. */
#ifndef XP_EVAL_INSTANCES_ATTRIBUTES_H
#define XP_EVAL_INSTANCES_ATTRIBUTES_H

#include "eval/eval.h"

XP_INLINE bool xp_exists(xp_value value)
{
    return value.kind != XP_UNSET;
}

/* Any attribute: explicit, derived or inverse. */
xp_value xp_attribute_value(xp_eval *eval, const xp_instance *instance, xp_id attribute);

/* The only one of these attributes that the instance has. The list ends with 0. */
xp_value xp_attribute_among(xp_eval *eval, const xp_instance *instance, const xp_id *attributes);

/* `instance\entity` */
XP_INLINE const xp_instance *xp_group(const xp_instance *instance, xp_id entity)
{
    return xp_is(instance, entity) ? instance : NULL;
}

/* The same as xp_attribute_value, for a quick derivation that no subtype of `owner` replaces. */
XP_INLINE xp_value xp_derive(xp_eval *eval, const xp_instance *instance, xp_id owner,
                             xp_value (*derive)(xp_eval *eval, const xp_instance *self))
{
    return xp_is(instance, owner) ? derive(eval, instance) : XP_NO_VALUE;
}

/* The rest are for explicit attributes that no subtype redeclares as derived or with other values.
 */

XP_INLINE size_t xp_offset(const xp_instance *instance, xp_id attribute)
{
    return XP_LIKELY(instance) ? instance->shape->places[attribute] : 0;
}

XP_PURE int64_t xp_integer_field(const xp_instance *instance, xp_id attribute);
XP_PURE double xp_real_field(const xp_instance *instance, xp_id attribute);
XP_PURE xp_logical xp_logical_field(const xp_instance *instance, xp_id attribute);
XP_PURE int xp_item_field(const xp_instance *instance, xp_id attribute);
XP_PURE const char *xp_text_field(const xp_instance *instance, xp_id attribute);
XP_PURE const xp_instance *xp_ref_field(const xp_instance *instance, xp_id attribute);
XP_PURE xp_value xp_value_field(const xp_instance *instance, xp_id attribute);

#endif
