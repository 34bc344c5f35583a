/* Sorts values into lists by a hash of their content, so that `=` need not try every pair. */
#include "eval/values/lookalikes.h"

#include "eval/values/compare.h"

/* These bound the work for one value, and end a cycle. */
enum { XP_HASHED_DEPTH = 6, XP_HASHED_ELEMENTS = 16 };

bool xp_lookalikes_init(xp_eval *eval, xp_lookalikes *index, size_t capacity)
{
    index->list_count = capacity + 1;
    index->lists = xp_scratch(eval, index->list_count, sizeof *index->lists);
    index->next = xp_scratch(eval, capacity, sizeof *index->next);
    if (index->lists)
        memset(index->lists, 0, index->list_count * sizeof *index->lists);
    return index->lists && index->next;
}

static uint64_t hash_content(xp_eval *eval, xp_value value, int depth, bool *vague)
{
    *vague |= value.kind == XP_UNSET;
    if (value.kind < XP_REF)
        return xp_hash_value(value);
    uint64_t hash = value.kind == XP_REF ? (uintptr_t)value.as.instance->shape : value.count;
    if (depth == XP_HASHED_DEPTH || value.count > XP_HASHED_ELEMENTS || !xp_step(eval))
        return hash;
    /* A sum, because a LIST may equal a SET in another order. */
    for (size_t i = 0; i < value.count; i++)
        hash += hash_content(eval, xp_at(value, i), depth + 1, vague);
    const xp_instance *instance = xp_ref_of(value);
    for (size_t i = 0; instance && i < instance->shape->slot_count; i++) {
        const xp_slot *slot = &instance->shape->slots[i];
        xp_value field = xp_load(xp_field(instance, slot->offset), slot->storage);
        /* With an unset attribute, an instance is certain to equal only itself. */
        if (!slot->derived && field.kind == XP_UNSET) {
            *vague = true;
            return xp_hash_value(value);
        }
        if (!slot->derived)
            hash = hash * 31 + hash_content(eval, field, depth + 1, vague);
    }
    return (hash ^ hash >> 32) * 0x9E3779B97F4A7C15U;
}

uint64_t xp_hash_content(xp_eval *eval, xp_value value, bool *vague)
{
    return hash_content(eval, value, 0, vague);
}

uint32_t *xp_lookalikes_of(xp_eval *eval, const xp_lookalikes *index, xp_value value, bool *vague)
{
    return &index->lists[hash_content(eval, value, 0, vague) % index->list_count];
}
