/* The references and values that reading had to unset. */
#include "model/model.h"

void xp_each_lost_reference(const xp_model *model, xp_lost_reference *callback, void *context)
{
    for (const xp_kept_text *kept = model ? model->kept : NULL; kept; kept = kept->next)
        if (kept->kind == XP_KEPT_TARGET && kept->instance && !xp_is_deleted(kept->instance))
            callback(context, kept->instance, kept->name);
}

/* An inverse comes from the records of others, not from the instance's own. */
bool xp_may_be_lost(const xp_instance *instance, xp_id attribute)
{
    attribute = instance ? xp_attribute_row(instance->shape->schema, attribute) : 0;
    if (!attribute)
        return false;
    return instance->shape->schema->attributes[attribute].kind == XP_INVERSE
               ? xp_may_lack_users(instance)
               : xp_is_damaged(instance, attribute);
}
