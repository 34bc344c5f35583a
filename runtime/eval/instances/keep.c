/* Copies a value out of scratch memory. */
#include "eval/instances/keep.h"

#include "eval/instances/construct.h"
#include "eval/values/aggregates.h"
#include "model/model.h"

static void *take_lasting(xp_eval *eval, xp_arena *arena, size_t size)
{
    void *block = xp_arena_take(arena, size);
    if (!block)
        xp_stop_eval(eval, XP_STOPPED_MEMORY);
    return block;
}

static xp_value keep_instance(xp_eval *eval, xp_arena *arena, const xp_instance *instance)
{
    const xp_shape *shape = instance->shape;
    xp_instance *copy = take_lasting(eval, arena, shape->size);
    if (!copy)
        return XP_NO_VALUE;
    memcpy(copy, instance, shape->size);
    copy->line = XP_FROZEN;
    for (const xp_slot *slot = shape->slots; slot < shape->slots + shape->slot_count; slot++) {
        char *field = (char *)copy + slot->offset;
        xp_store(field, slot->storage, xp_keep(eval, arena, xp_load(field, slot->storage)));
    }
    return xp_ref(copy);
}

static bool lists_instances_of_model(xp_value aggregate)
{
    for (size_t i = 0; i < aggregate.count; i++) {
        const xp_instance *instance = xp_ref_element(aggregate, i);
        if (!instance || instance->index == XP_CONSTRUCTED)
            return false;
    }
    return aggregate.count > 0;
}

/* References are packed as the model's are, so that IN can index them. */
static xp_value keep_aggregate(xp_eval *eval, xp_arena *arena, xp_value aggregate)
{
    xp_storage storage = lists_instances_of_model(aggregate) ? XP_AS_REF : XP_AS_VALUE;
    size_t size = xp_storage_size(storage);
    int64_t *first_index = take_lasting(eval, arena, sizeof *first_index + aggregate.count * size);
    if (!first_index)
        return XP_NO_VALUE;
    *first_index = xp_first_index(aggregate);
    char *items = (char *)(first_index + 1);
    for (size_t i = 0; i < aggregate.count; i++)
        xp_store(items + i * size, storage,
                 xp_keep(eval, arena, xp_element_at(eval, aggregate, i)));
    aggregate.as.items = items;
    aggregate.form = (aggregate.form & (XP_SELECTED | XP_ANY_KIND)) | storage;
    return aggregate;
}

xp_value xp_keep(xp_eval *eval, xp_arena *arena, xp_value value)
{
    if (xp_text_of(value)) {
        size_t size = strlen(value.as.text) + 1;
        char *copy = take_lasting(eval, arena, size);
        value.as.text = copy ? memcpy(copy, value.as.text, size) : "0";
        return value;
    }
    bool is_temporary = value.kind == XP_REF && xp_is_temporary(value.as.instance);
    if (!is_temporary && !xp_is_aggregate(value))
        return value;
    if (!xp_enter(eval))
        return XP_NO_VALUE;
    value = is_temporary ? keep_instance(eval, arena, value.as.instance)
                         : keep_aggregate(eval, arena, value);
    xp_leave(eval);
    return value;
}
