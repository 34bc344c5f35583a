/* A table of results, by what was asked of which instances. */
#include "system/memo.h"

static xp_memo_entry *memo_slot(const xp_memo *memo, xp_memo_key key)
{
    uint64_t hash =
        ((uintptr_t)key.question + (uint64_t)(uintptr_t)key.first * 31) * 0x9E3779B97F4A7C15U;
    hash = (hash ^ hash >> 32 ^ (uintptr_t)key.second) * 0xBF58476D1CE4E5B9U;
    for (size_t slot = (size_t)(hash >> 32);; slot++) {
        xp_memo_entry *entry = &memo->entries[slot & (memo->capacity - 1)];
        if (!entry->key.question ||
            (entry->key.question == key.question && entry->key.first == key.first &&
             entry->key.second == key.second))
            return entry;
    }
}

static bool grow_memo(xp_memo *memo)
{
    xp_memo old = *memo;
    memo->capacity = old.capacity ? old.capacity * 2 : 256;
    memo->entries = xp_allocate_zeroed(memo->values.allocator, memo->capacity, sizeof *old.entries);
    if (!memo->entries) {
        *memo = old;
        return false;
    }
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].key.question)
            *memo_slot(memo, old.entries[i].key) = old.entries[i];
    xp_release(memo->values.allocator, old.entries, old.capacity, sizeof *old.entries);
    return true;
}

xp_memo_entry *xp_memo_find(const xp_memo *memo, xp_memo_key key)
{
    xp_memo_entry *entry = memo->capacity ? memo_slot(memo, key) : NULL;
    return entry && entry->key.question ? entry : NULL;
}

xp_memo_entry *xp_memo_entry_for(xp_memo *memo, xp_memo_key key)
{
    if (memo->count >= memo->capacity / 2 && !grow_memo(memo))
        return NULL;
    xp_memo_entry *entry = memo_slot(memo, key);
    if (!entry->key.question) {
        entry->key = key;
        memo->count++;
    }
    return entry;
}

void xp_memo_clear(xp_memo *memo)
{
    xp_release(memo->values.allocator, memo->entries, memo->capacity, sizeof *memo->entries);
    xp_arena_free(&memo->values);
    *memo = (xp_memo){.values = memo->values};
}
