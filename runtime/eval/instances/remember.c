/* The values of attributes that are costly to compute, so that a loop over one stays linear.
 *
 * Those of an instance that lasts are copied into the memo. Those of a temporary one stay in
 * scratch memory with it, and hold until it, or an instance that it leads to, is changed. */
#include "eval/instances/remember.h"

#include "eval/instances/construct.h"
#include "eval/instances/keep.h"

typedef struct xp_remembered {
    struct xp_remembered *next;
    xp_value value;
    xp_id id;
} xp_remembered;

static xp_memo_key key_of_costly(const xp_eval *eval, const xp_instance *instance, xp_id id)
{
    return (xp_memo_key){&eval->schema->attributes[id], instance, instance};
}

const xp_value *xp_remembered_value(const xp_eval *eval, const xp_instance *instance, xp_id id)
{
    if (!xp_is_temporary(instance)) {
        const xp_memo_entry *known = xp_memo_find(&eval->memo, key_of_costly(eval, instance, id));
        return known && known->state == XP_MEMO_DONE ? &known->result : NULL;
    }
    const xp_notes *notes = xp_notes_of(instance);
    const xp_remembered *known = notes->era == eval->era ? notes->values : NULL;
    while (known && known->id != id)
        known = known->next;
    return known ? &known->value : NULL;
}

static xp_value remember_in_memo(xp_eval *eval, const xp_instance *instance, xp_id id,
                                 xp_value value)
{
    if (eval->memo.count >= XP_MEMO_ENTRIES || eval->memo.values.size >= XP_MEMO_BYTES)
        return value;
    xp_memo_entry *entry = xp_memo_entry_for(&eval->memo, key_of_costly(eval, instance, id));
    if (!entry || !entry->stamp++)
        return value;
    entry->result = xp_keep(eval, &eval->memo.values, value);
    entry->state = eval->stopped ? XP_MEMO_NEW : XP_MEMO_DONE;
    return entry->result;
}

/* Marks the temporary instances that a value leads to, so that a change to one ends the era. Those
 * that were constructed after `earlier` are now shared, and last as long as `scope`. */
static void watch_instances(xp_eval *eval, xp_value value, uint64_t earlier, uint32_t scope)
{
    const xp_instance *instance = xp_ref_of(value);
    xp_storage storage = xp_element_storage(value);
    if (instance && xp_is_temporary(instance)) {
        xp_notes *notes = xp_notes_of(instance);
        bool joins = notes->number > earlier && (!notes->is_shared || instance->line > scope);
        if (!joins && notes->era == eval->era)
            return;
        notes->era = eval->era;
        notes->values = NULL;
        notes->is_shared |= joins;
        if (joins)
            ((xp_instance *)instance)->line = scope;
    } else if (!xp_is_aggregate(value) || storage != XP_AS_VALUE) {
        return;
    }
    if (!xp_enter(eval))
        return;
    for (size_t i = 0; i < (instance ? instance->shape->slot_count : value.count); i++) {
        const xp_slot *slot = instance ? &instance->shape->slots[i] : NULL;
        xp_value part =
            slot ? xp_load(xp_field(instance, slot->offset), slot->storage) : xp_at(value, i);
        watch_instances(eval, part, earlier, scope);
    }
    xp_leave(eval);
}

static void remember_in_scratch(xp_eval *eval, const xp_instance *instance, xp_id id,
                                xp_value value, uint64_t earlier)
{
    xp_notes *notes = xp_notes_of(instance);
    bool is_first = !(notes->computed >> id % 32 & 1);
    notes->computed |= (uint32_t)1 << id % 32;
    bool is_from_outside = instance->line < eval->scope;
    if (is_first || (is_from_outside && eval->scratch.size >= XP_MEMO_BYTES))
        return;
    watch_instances(eval, xp_ref(instance), earlier, instance->line);
    watch_instances(eval, value, earlier, instance->line);
    xp_remembered *kept = xp_scratch(eval, 1, sizeof *kept);
    if (eval->stopped) {
        eval->era++; /* not all are marked */
        return;
    }
    *kept = (xp_remembered){notes->values, value, id};
    notes->values = kept;
    if (is_from_outside) {
        if (!eval->held_to || instance->line < eval->held_from)
            eval->held_from = instance->line;
        eval->held_to = eval->scope;
    }
}

xp_value xp_offer_value(xp_eval *eval, const xp_instance *instance, xp_id id, xp_value value,
                        uint64_t earlier)
{
    if (eval->stopped)
        return value;
    eval->costly |= (uint64_t)1 << id % 64;
    if (!xp_is_temporary(instance))
        return remember_in_memo(eval, instance, id, value);
    remember_in_scratch(eval, instance, id, value, earlier);
    return value;
}
