/* Deletes instances, and the references to them. */
#include "check/record_faults.h"
#include "edit/edits.h"
#include "edit/kept_names.h"
#include "edit/relink.h"
#include "eval/instances/handed_out.h"
#include "model/value.h"
#include "system/error.h"

typedef struct xp_purge {
    const xp_instance *user, *target;
} xp_purge;

/* Moves the elements before a removed one rather than those after it, which a caller's loop has yet
 * to come to. `end` is after the last that may be removed. */
static void remove_elements(xp_purge purge, xp_value *aggregate, size_t end)
{
    size_t size = xp_storage_size(xp_element_storage(*aggregate));
    char *items = (char *)aggregate->as.items;
    size_t removed = 0;
    while (end) {
        size_t start = end;
        while (start && xp_ref_at(*aggregate, start - 1) != purge.target)
            start--;
        if (removed && start < end) {
            char *run = items + start * size;
            xp_move_lost_targets(purge.user, run, (end - start) * size, run + removed * size);
            memmove(run + removed * size, run, (end - start) * size);
        }
        removed += start > 0;
        end = start ? start - 1 : 0;
    }
    aggregate->as.items = items + removed * size;
    aggregate->count -= (uint32_t)removed;
}

static void purge_value(xp_purge purge, xp_value *value)
{
    xp_storage storage = xp_element_storage(*value);
    if (xp_ref_of(*value) == purge.target)
        *value = XP_NO_VALUE;
    if (!xp_is_aggregate(*value) || (storage != XP_AS_REF && storage != XP_AS_VALUE))
        return;
    if (value->kind != XP_ARRAY)
        remove_elements(purge, value, value->count);
    for (size_t i = 0; storage == XP_AS_VALUE && i < value->count; i++)
        purge_value(purge, (xp_value *)value->as.items + i);
    for (size_t i = 0; storage == XP_AS_REF && value->kind == XP_ARRAY && i < value->count; i++)
        if (xp_ref_at(*value, i) == purge.target)
            xp_store((const xp_instance **)value->as.items + i, storage, XP_NO_VALUE);
}

/* Whether a long aggregate is known to hold nothing but references, each once. Deleting them one
 * after another then need not search the rest of it each time. */
static bool holds_each_once(xp_model *model, const xp_value *field)
{
    enum { LONG = 64 };
    if (field->count < LONG || field->kind == XP_ARRAY)
        return false;
    xp_memo_entry *list = xp_memo_entry_for(&model->edits->lists, xp_key_of_field(field));
    if (!list || list->state == XP_MEMO_DONE)
        return list != NULL;
    uint32_t mark = xp_new_mark(model);
    for (size_t i = 0; i < field->count; i++) {
        const xp_instance *element = xp_ref_at(*field, i);
        if (!element || model->edits->notes[element->index].mark == mark)
            return false;
        model->edits->notes[element->index].mark = mark;
    }
    list->state = XP_MEMO_DONE;
    return true;
}

static void purge_field(xp_model *model, xp_purge purge, xp_value *field)
{
    if (!holds_each_once(model, field)) {
        purge_value(purge, field);
        return;
    }
    for (size_t i = 0; i < field->count; i++) {
        if (xp_ref_at(*field, i) == purge.target) {
            remove_elements(purge, field, i + 1);
            return;
        }
    }
}

static void purge_user(xp_model *model, xp_purge purge)
{
    const xp_shape *shape = purge.user->shape;
    for (const xp_slot *slot = shape->slots; slot < shape->slots + shape->slot_count; slot++) {
        void *field = (void *)xp_field(purge.user, slot->offset);
        if (slot->storage == XP_AS_REF && xp_ref_in(field) == purge.target)
            xp_store(field, XP_AS_REF, XP_NO_VALUE);
        else if (slot->storage == XP_AS_VALUE &&
                 (shape->schema->types[slot->type].flags & XP_HOLDS_REFS))
            purge_field(model, purge, field);
    }
    xp_note_change(model, purge.user);
}

/* An unread record excused the instances that it names from the lower bounds of their inverses. */
static void withdraw_excuses(xp_model *model, const xp_instance *instance)
{
    xp_record_faults faults = xp_faults_of(instance);
    for (size_t i = 0; i < faults.count && xp_is_damaged(instance, 0); i++) {
        if (!faults.items[i].kept)
            continue;
        for (xp_kept_names names = xp_names_in(faults.items[i].kept); xp_next_kept_name(&names);) {
            const xp_instance *target = xp_names_find(model, names.name);
            if (target && target->index < model->lost_user_count)
                model->lost_users[target->index] = false;
        }
    }
}

static void empty_instance(xp_model *model, const xp_instance *instance)
{
    const xp_shape *shape = instance->shape;
    for (const xp_slot *slot = shape->slots; slot < shape->slots + shape->slot_count; slot++) {
        void *field = (void *)xp_field(instance, slot->offset);
        xp_relink(model, instance, slot->attribute, xp_load(field, slot->storage), XP_NO_VALUE);
        xp_store(field, slot->storage, XP_NO_VALUE);
    }
}

xp_status xp_delete(xp_model *model, const xp_instance *instance, xp_error *error)
{
    xp_status status = xp_begin_edit_of(model, &instance, error);
    if (status != XP_OK)
        return status;
    const xp_shape *unknown = xp_shape_of_unknown(model);
    xp_refs users = xp_referrers(instance);
    if (!unknown || users.kind == XP_UNSET || !xp_index_record_faults(model))
        return xp_fail_out_of_memory(error);

    /* The indexes keep their lists of this instance's users, which nothing can ask for again. */
    for (size_t i = 0; i < users.count; i++)
        purge_user(model, (xp_purge){xp_ref_at(users, i), instance});
    withdraw_excuses(model, instance);
    empty_instance(model, instance);
    xp_leave_populations(model, instance);
    const xp_shape *former = instance->shape;
    xp_indexed(model, instance->index)->shape = unknown;
    model->table.entries[instance->index].shape = unknown->number;
    xp_note_deletion(model, instance);
    xp_update_handed_out(instance, former);
    return XP_OK;
}
