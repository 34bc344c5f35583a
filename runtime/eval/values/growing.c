/* Aggregates that are built element by element. */
/* Hot: runs for many values of a rule. */
#include "eval/values/growing.h"

#include "eval/values/aggregates.h"

typedef struct xp_buffer {
    xp_value_index index;
    uint32_t used, capacity;
    bool may_hold_unset;
    xp_value items[];
} xp_buffer;

static xp_buffer *buffer_of(xp_value aggregate)
{
    return (xp_buffer *)((const char *)aggregate.as.items - offsetof(xp_buffer, items));
}

xp_value xp_empty(xp_kind kind)
{
    static const xp_value nothing;
    return xp_aggregate(kind, XP_AS_VALUE, &nothing, 0);
}

xp_value_index xp_growing_index(xp_value aggregate)
{
    bool complete = (aggregate.form & XP_GROWING) && !buffer_of(aggregate)->may_hold_unset;
    return complete ? buffer_of(aggregate)->index : (xp_value_index){0};
}

XP_INLINE bool has_room(xp_value aggregate, size_t extra)
{
    if (!(aggregate.form & XP_GROWING))
        return false;
    const xp_buffer *buffer = buffer_of(aggregate);
    return buffer->used == aggregate.count && extra <= buffer->capacity - buffer->used;
}

XP_INLINE xp_value push_in_room(xp_eval *eval, xp_value aggregate, xp_value element)
{
    xp_buffer *buffer = buffer_of(aggregate);
    if (aggregate.kind == XP_SET && xp_value_index_find(eval, buffer->index, buffer->items,
                                                        buffer->used, element, true) < buffer->used)
        return aggregate;
    buffer->may_hold_unset |= element.kind == XP_UNSET || xp_is_aggregate(element);
    buffer->items[buffer->used++] = element;
    aggregate.count++;
    return aggregate;
}

xp_value xp_reserve(xp_eval *eval, xp_value aggregate, size_t extra)
{
    if (!xp_is_aggregate(aggregate))
        return XP_NO_VALUE;
    if (has_room(aggregate, extra))
        return aggregate;
    size_t growth = aggregate.count < 8 ? 8 - aggregate.count : (size_t)aggregate.count * 3;
    size_t capacity = aggregate.count + (extra > growth ? extra : growth);
    xp_buffer *buffer = xp_scratch(eval, capacity + 2, sizeof(xp_value));
    xp_kind kind = aggregate.kind == XP_ARRAY ? XP_LIST : aggregate.kind;
    if (!buffer || !xp_steps(eval, aggregate.count) ||
        !xp_value_index_init(eval, &buffer->index, kind == XP_SET ? capacity : 0))
        return XP_NO_VALUE;
    buffer->used = 0;
    buffer->capacity = (uint32_t)capacity;
    buffer->may_hold_unset = false;

    xp_value result = xp_aggregate(kind, XP_AS_VALUE, buffer->items, 0);
    result.form |= XP_GROWING | (aggregate.form & XP_ANY_KIND);
    /* A SET's buffer is known to hold no duplicates, and a small one has no index to fill. */
    if ((aggregate.form & XP_GROWING) && !buffer->index.slots) {
        memcpy(buffer->items, aggregate.as.items, aggregate.count * sizeof(xp_value));
        buffer->may_hold_unset = buffer_of(aggregate)->may_hold_unset;
        buffer->used = result.count = aggregate.count;
        return result;
    }
    for (size_t i = 0; i < aggregate.count; i++)
        result = push_in_room(eval, result, xp_element_at(eval, aggregate, i));
    return result;
}

xp_value xp_push(xp_eval *eval, xp_value aggregate, xp_value element)
{
    if (!has_room(aggregate, 1)) {
        aggregate = xp_reserve(eval, aggregate, 1);
        if (aggregate.kind == XP_UNSET)
            return aggregate;
    }
    return push_in_room(eval, aggregate, element);
}

_Static_assert(sizeof(xp_buffer) <= 2 * sizeof(xp_value), "the header takes two elements' room");
