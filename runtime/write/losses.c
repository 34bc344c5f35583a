/* Decides which of the texts that the reader kept can be written as they came. */
#include "write/losses.h"

#include "edit/kept_names.h"
#include "model/edit_notes.h"
#include "reader/2_values/complaints.h"
#include "system/error.h"

bool xp_is_gone(const xp_kept_text *kept)
{
    return kept->kind == XP_KEPT_TARGET ||
           (kept->kind == XP_KEPT_RECORD && (!kept->instance || xp_is_deleted(kept->instance)));
}

/* Why the text cannot be written as it came, or NULL. */
static const char *obstacle_to(const xp_model *model, const xp_kept_text *kept)
{
    if (kept->kind == XP_KEPT_STRAY)
        return "is no record";
    if (kept->kind == XP_KEPT_SIGNATURE)
        return NULL;
    /* Only a deletion changes an instance of an omitted entity, and the loop below says so. */
    bool is_omitted = kept->instance && kept->instance->shape->is_omitted;
    if (kept->instance && xp_was_changed(kept->instance) && !is_omitted)
        return "was not wholly understood, and has been changed";
    xp_kept_names names = xp_names_in(kept);
    while (xp_next_kept_name(&names))
        if (xp_is_deleted(xp_names_find(model, names.name)))
            return is_omitted ? "refers to a deleted instance, and cannot be changed, as compile "
                                "--only left its entity out"
                              : "is kept as text, and refers to a deleted instance";
    return names.left_open ? "ends inside a string or a comment" : NULL;
}

bool xp_is_written_as_kept(const xp_model *model, const xp_kept_text *kept)
{
    return !xp_is_gone(kept) && !obstacle_to(model, kept);
}

xp_status xp_refuse_losses(const xp_model *model, xp_error *error)
{
    for (const xp_kept_text *kept = model->kept; kept; kept = kept->next) {
        if (kept->kind == XP_KEPT_UNREAD)
            return xp_fail(error, XP_WOULD_LOSE_DATA,
                           "writing would lose what was not understood of the XML, first on %s",
                           kept->text);
        const char *obstacle = xp_is_gone(kept) ? NULL : obstacle_to(model, kept);
        char excerpt[XP_EXCERPT_SIZE];
        if (obstacle)
            return xp_fail(error, XP_WOULD_LOSE_DATA, "writing would lose \"%s\", which %s",
                           xp_excerpt(excerpt, kept->text, kept->text + kept->length), obstacle);
    }
    return XP_OK;
}
