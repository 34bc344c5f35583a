/* The references that reading had to unset. */
#include "model/model.h"

void xp_each_lost_reference(const xp_model *model, xp_lost_reference *callback, void *context)
{
    for (const xp_kept_text *kept = model->kept; kept; kept = kept->next)
        if (kept->kind == XP_KEPT_TARGET && kept->instance && !xp_is_deleted(kept->instance))
            callback(context, kept->instance, kept->name);
}
