/* Spares a loop the elements whose attribute cannot match a value, through an index by its hash. */
/* Hot: runs for every instance. */
#include "eval/shortcuts/keys.h"

#include <stdlib.h>

#include "eval/instances/attributes.h"
#include "eval/instances/calls.h"
#include "eval/values/aggregates.h"
#include "eval/values/compare.h"
#include "eval/values/lookalikes.h"
#include "model/model.h"

enum { XP_FEWEST_KEYED = 8 };

typedef struct xp_key_index {
    const struct xp_key_index *next;
    xp_key_test test;
    xp_id population;
    const xp_id *path;
    size_t bucket_count;
    uint32_t *starts; /* of each bucket in `positions`; NULL if the elements cannot be indexed */
    uint32_t *positions;
} xp_key_index;

typedef struct xp_key_entry {
    uint32_t bucket, position;
} xp_key_entry;

static uint32_t bucket_of_key(xp_eval *eval, const xp_key_index *index, xp_value key)
{
    bool vague = false;
    uint64_t hash =
        index->test == XP_KEY_EQUALS ? xp_hash_content(eval, key, &vague) : xp_hash_value(key);
    return (uint32_t)(((hash ^ hash >> 32) & UINT32_MAX) * index->bucket_count >> 32);
}

/* False if it could still change, or if this element derives it. */
static bool read_key(xp_eval *eval, const xp_id *path, xp_value *value)
{
    if (xp_holds_constructed(*value))
        return false;
    for (; *path; path++) {
        if (xp_offset(xp_ref_of(*value), *path) & XP_COMPUTED)
            return false;
        *value = xp_attribute_value(eval, xp_ref_of(*value), *path);
    }
    return true;
}

/* False if the elements cannot be indexed. */
static bool list_keys(xp_eval *eval, const xp_key_index *index, xp_value elements,
                      xp_key_entry **entries, size_t *count, size_t *capacity)
{
    for (uint32_t position = 0; position < elements.count && !eval->stopped; position++) {
        xp_value key = xp_ref(xp_ref_element(elements, position));
        if (!read_key(eval, index->path, &key))
            return false;
        xp_value keys = index->test == XP_KEY_HOLDS
                            ? key
                            : xp_aggregate(XP_LIST, XP_AS_VALUE, &key, xp_exists(key));
        xp_key_entry *longer = xp_grow(eval->scratch.allocator, *entries, capacity,
                                       *count + keys.count, sizeof *longer);
        if (!longer) {
            xp_stop_eval(eval, XP_STOPPED_MEMORY);
            return false;
        }
        *entries = longer;
        for (size_t i = 0; i < keys.count; i++)
            longer[(*count)++] =
                (xp_key_entry){bucket_of_key(eval, index, xp_at(keys, i)), position};
    }
    return !eval->stopped && *count < UINT32_MAX;
}

static void fill_key_index(xp_eval *eval, xp_key_index *index, xp_value elements)
{
    xp_key_entry *entries = NULL;
    size_t count = 0;
    size_t capacity = 0;
    if (list_keys(eval, index, elements, &entries, &count, &capacity) &&
        (index->positions = xp_take_for_lookups(eval, count * sizeof(uint32_t))) &&
        (index->starts = xp_take_for_lookups(eval, (index->bucket_count + 2) * sizeof(uint32_t)))) {
        /* Counted two places on, so that placing the entries leaves each start in its own place. */
        for (size_t i = 0; i < count; i++)
            index->starts[entries[i].bucket + 2]++;
        for (size_t bucket = 2; bucket < index->bucket_count + 2; bucket++)
            index->starts[bucket] += index->starts[bucket - 1];
        for (size_t i = 0; i < count; i++)
            index->positions[index->starts[entries[i].bucket + 1]++] = entries[i].position;
    }
    xp_release(eval->scratch.allocator, entries, capacity, sizeof *entries);
}

static bool index_serves(const xp_key_index *index, const xp_key_search *search, size_t path_size)
{
    bool serves = search->population && index->population == search->population &&
                  index->test == search->test;
    for (size_t i = 0; serves && i < path_size; i++)
        serves = index->path[i] == search->path[i];
    return serves;
}

/* Building it counts no steps, as an earlier rule may have done that. */
static const xp_key_index *key_index_for(xp_eval *eval, const xp_key_search *search,
                                         xp_value elements)
{
    size_t path_size = 1;
    while (search->path[path_size - 1])
        path_size++;
    for (const xp_key_index *known = eval->key_indexes; known; known = known->next)
        if (index_serves(known, search, path_size))
            return known;
    xp_key_index *index = xp_take_for_lookups(eval, sizeof *index + path_size * sizeof(xp_id));
    if (!index)
        return NULL;
    *index = (xp_key_index){.next = eval->key_indexes,
                            .test = search->test,
                            .population = search->population,
                            .path = memcpy(index + 1, search->path, path_size * sizeof(xp_id)),
                            .bucket_count = elements.count};
    int64_t steps = eval->steps;
    eval->steps = INT64_MAX;
    fill_key_index(eval, index, elements);
    if (eval->stopped)
        return NULL;
    eval->steps = steps;
    return eval->key_indexes = index;
}

static xp_likely_rounds rounds_with_key(xp_eval *eval, const xp_key_index *index, xp_value key)
{
    const uint32_t *start = &index->starts[bucket_of_key(eval, index, key)];
    return (xp_likely_rounds){index->positions + start[0], index->positions + start[1]};
}

static int compare_positions(const void *a, const void *b)
{
    uint32_t first = *(const uint32_t *)a;
    uint32_t second = *(const uint32_t *)b;
    return (first > second) - (first < second);
}

static xp_likely_rounds rounds_with_any(xp_eval *eval, const xp_key_index *index, xp_value keys)
{
    size_t count = 0;
    for (size_t i = 0; i < keys.count && count <= index->bucket_count; i++) {
        xp_likely_rounds some = rounds_with_key(eval, index, xp_at(keys, i));
        count += (size_t)(some.end - some.next);
    }
    uint32_t *all = count <= index->bucket_count ? xp_scratch(eval, count, sizeof *all) : NULL;
    if (!all)
        return (xp_likely_rounds){0};
    uint32_t *end = all;
    for (size_t i = 0; i < keys.count; i++)
        for (xp_likely_rounds some = rounds_with_key(eval, index, xp_at(keys, i));
             some.next < some.end;)
            *end++ = *some.next++;
    qsort(all, count, sizeof *all, compare_positions);
    return (xp_likely_rounds){all, end};
}

xp_likely_rounds xp_rounds_for(xp_eval *eval, xp_key_search *search, xp_value elements,
                               xp_value wanted)
{
    /* The loop may change what a constructed instance is equal to. */
    if (elements.count < XP_FEWEST_KEYED || eval->stopped ||
        (search->test == XP_KEY_EQUALS && xp_holds_constructed(wanted)))
        return (xp_likely_rounds){0};
    if (!search->index)
        search->index = key_index_for(eval, search, elements);
    if (!search->index || !search->index->starts)
        return (xp_likely_rounds){0};
    return search->test == XP_KEY_IS_AMONG ? rounds_with_any(eval, search->index, wanted)
                                           : rounds_with_key(eval, search->index, wanted);
}

int64_t xp_next_round(xp_likely_rounds *rounds, int64_t index)
{
    if (!rounds->next || index == XP_NO_INTEGER)
        return index;
    while (rounds->next < rounds->end && (int64_t)*rounds->next + 1 < index)
        rounds->next++;
    return rounds->next < rounds->end ? (int64_t)*rounds->next + 1 : XP_NO_INTEGER;
}

xp_value xp_elements_for(xp_eval *eval, xp_key_search *search, xp_value elements, xp_value wanted)
{
    xp_likely_rounds rounds = xp_rounds_for(eval, search, elements, wanted);
    const xp_instance **kept =
        rounds.next ? xp_scratch(eval, (size_t)(rounds.end - rounds.next), sizeof *kept) : NULL;
    if (!kept)
        return elements;
    size_t count = 0;
    for (int64_t index = 0; (index = xp_next_round(&rounds, index + 1)) != XP_NO_INTEGER;)
        kept[count++] = xp_ref_element(elements, (size_t)index - 1);
    return xp_aggregate(elements.kind, XP_AS_REF, kept, count);
}
