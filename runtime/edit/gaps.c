/* The attributes that a removal leaves unset. */
#include "edit/gaps.h"

#include "edit/relink.h"
#include "model/model.h"
#include "model/value.h"

static bool is_too_short_without(const xp_schema *schema, xp_value value, const xp_instance *doomed)
{
    if (!xp_is_aggregate(value) || value.kind == XP_ARRAY)
        return false;
    int64_t wanted = schema->types[value.type].low;
    for (size_t i = 0; wanted > 0 && i < value.count; i++)
        wanted -= xp_ref_at(value, i) != doomed;
    return wanted > 0 && xp_value_holds(value, doomed);
}

static bool note_gap(xp_gaps *gaps, xp_gap gap)
{
    xp_gap *items = xp_grow(&gap.instance->shape->model->allocator, gaps->items, &gaps->capacity,
                            gaps->count + 1, sizeof *items);
    if (items) {
        gaps->items = items;
        items[gaps->count++] = gap;
    }
    return items != NULL;
}

bool xp_open_gaps(xp_gaps *gaps, const xp_instance *user, const xp_instance *doomed)
{
    const xp_shape *shape = user->shape;
    for (size_t i = 0; i < shape->slot_count; i++) {
        const xp_slot *slot = &shape->slots[i];
        xp_value value = xp_load(xp_field(user, slot->offset), slot->storage);
        bool is_short = slot->optional && is_too_short_without(shape->schema, value, doomed);
        xp_gap gap = {user, xp_attribute_id(shape->schema, slot->attribute)};
        if ((is_short || xp_ref_of(value) == doomed) && !note_gap(gaps, gap))
            return false;
        if (is_short && xp_set_at(shape->model, user, i, XP_NO_VALUE, NULL) == XP_OUT_OF_MEMORY)
            return false;
    }
    return true;
}

void xp_tell_and_free_gaps(xp_gaps *gaps, const xp_model *model, const xp_remove_options *options)
{
    for (size_t i = 0; options->on_unset && i < gaps->count; i++)
        if (!xp_is_deleted(gaps->items[i].instance))
            options->on_unset(options->context, gaps->items[i].instance, gaps->items[i].attribute);
    xp_release(&model->allocator, gaps->items, gaps->capacity, sizeof *gaps->items);
}
