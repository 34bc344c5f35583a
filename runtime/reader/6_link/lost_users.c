/* Marks the instances that unread text refers to, so that one faulty record does not also cost a
 * finding on the inverse attributes of each instance that it uses. */
#include "reader/6_link/link.h"
#include "system/ascii.h"

static bool is_unread(const xp_kept_text *kept)
{
    return kept->kind == XP_KEPT_STRAY || kept->kind == XP_KEPT_UNREAD ||
           (kept->kind == XP_KEPT_RECORD && xp_is_damaged(kept->instance, 0));
}

/* Broken text cannot be trusted to say where its strings are, so every "#12" counts. */
static void mark_names_in(xp_model *model, const xp_kept_text *kept)
{
    const char *end = kept->text + kept->length;
    const char *at = kept->text + (kept->length > 0); /* past the record's own name */
    while ((at = memchr(at, '#', (size_t)(end - at))) != NULL) {
        uint64_t name = 0;
        for (at++; at < end && (xp_is_digit(*at) || (uint8_t)*at < ' '); at++)
            name = xp_is_digit(*at) ? name * 10 + (uint64_t)(*at - '0') : name;
        const xp_instance *target = xp_names_find(model, name);
        if (target)
            model->lost_users[target->index] = true;
    }
}

bool xp_mark_lost_users(xp_reading *reading)
{
    xp_model *model = reading->model;
    const xp_kept_text *kept = model->kept;
    while (kept && !is_unread(kept))
        kept = kept->next;
    if (!kept && !reading->lacks_records)
        return true;
    model->lost_users = xp_arena_take(&model->storage, model->count * sizeof(bool));
    if (!model->lost_users)
        return xp_reading_out_of_memory(reading);
    model->lost_user_count = model->count;
    for (size_t i = 0; i < model->count; i++)
        model->lost_users[i] = reading->lacks_records;
    for (; kept; kept = kept->next)
        if (is_unread(kept))
            mark_names_in(model, kept);
    return true;
}
