/* Finding values by instance equality: a hash index over an array, and counts built on it. */
/* Hot: runs for many values of a rule. */
#include "eval/values/tally.h"

#include "eval/values/compare.h"

enum { XP_SEARCHED_COUNT = 8 };

bool xp_value_index_init(xp_eval *eval, xp_value_index *index, size_t capacity)
{
    *index = (xp_value_index){0};
    if (capacity <= XP_SEARCHED_COUNT)
        return true;
    size_t size = XP_SEARCHED_COUNT;
    while (size / 2 < capacity && size < UINT32_MAX / 2)
        size *= 2;
    index->slots = xp_scratch(eval, size, sizeof *index->slots);
    index->mask = (uint32_t)(size - 1);
    if (index->slots)
        memset(index->slots, 0, size * sizeof *index->slots);
    return index->slots != NULL;
}

XP_INLINE bool same_value(xp_eval *eval, xp_value a, xp_value b)
{
    if (a.kind == XP_REF)
        return b.kind == XP_REF && a.as.instance == b.as.instance;
    if (a.kind == XP_STRING && b.kind == XP_STRING && a.as.text[0] != b.as.text[0])
        return false;
    return xp_equal(eval, a, XP_BY_INSTANCE, b) == XP_TRUE;
}

bool xp_is_indeterminate(xp_value value)
{
    for (size_t i = 0; i < value.count; i++)
        if (xp_is_indeterminate(xp_at(value, i)))
            return true;
    return value.kind == XP_UNSET;
}

size_t xp_value_index_find(xp_eval *eval, xp_value_index index, const xp_value *values,
                           size_t count, xp_value value, bool claim)
{
    if (!index.slots) {
        size_t position = 0;
        while (position < count && !same_value(eval, value, values[position]))
            position++;
        return position;
    }
    /* These equal nothing, and would otherwise pile up in one slot. */
    if (value.kind != XP_REF && xp_is_indeterminate(value))
        return count;
    uint32_t slot = (uint32_t)xp_hash_value(value) & index.mask;
    for (; index.slots[slot]; slot = (slot + 1) & index.mask) {
        size_t position = index.slots[slot] - 1;
        if (!xp_step(eval))
            return count;
        if (position < count && same_value(eval, value, values[position]))
            return position;
    }
    if (claim)
        index.slots[slot] = (uint32_t)count + 1;
    return count;
}

bool xp_tally_of(xp_eval *eval, xp_tally *tally, xp_value aggregate)
{
    tally->values = xp_scratch(eval, aggregate.count, sizeof *tally->values);
    tally->counts = xp_scratch(eval, aggregate.count, sizeof *tally->counts);
    tally->count = 0;
    if (!tally->values || !tally->counts || !xp_steps(eval, aggregate.count) ||
        !xp_value_index_init(eval, &tally->index, aggregate.count))
        return false;
    for (size_t i = 0; i < aggregate.count; i++) {
        xp_value value = xp_at(aggregate, i);
        size_t at =
            xp_value_index_find(eval, tally->index, tally->values, tally->count, value, true);
        if (at == tally->count) {
            tally->values[tally->count] = value;
            tally->counts[tally->count++] = 0;
        }
        tally->counts[at]++;
    }
    return true;
}

bool xp_tally_take(xp_eval *eval, xp_tally *tally, xp_value value)
{
    size_t at = xp_value_index_find(eval, tally->index, tally->values, tally->count, value, false);
    if (at == tally->count || !tally->counts[at])
        return false;
    tally->counts[at]--;
    return true;
}
