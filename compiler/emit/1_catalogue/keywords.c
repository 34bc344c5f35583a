/* Finds the perfect hash of the types' names: hash and displace, fullest buckets first. */
#include "emit/1_catalogue/keywords.h"

#include <stdlib.h>
#include <string.h>

#include "base/name_map.h"
#include "model/schema/keyword_hash.h"

typedef struct keyword {
    const ir_type *type;
    uint64_t hash;
} keyword;

typedef struct bucket {
    uint32_t number;
    VECTOR(keyword) keywords;
} bucket;

static int fuller_first(const void *left, const void *right)
{
    const bucket *a = left;
    const bucket *b = right;
    if (a->keywords.count != b->keywords.count)
        return a->keywords.count > b->keywords.count ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

static bool try_seed(keyword_table *table, const bucket *group, uint32_t seed)
{
    const keyword *keywords = group->keywords.items;
    for (size_t placed = 0; placed < group->keywords.count; placed++) {
        const ir_type **slot =
            &table->types[xp_keyword_slot(keywords[placed].hash, seed, table->mask)];
        if (*slot) {
            while (placed-- > 0)
                table->types[xp_keyword_slot(keywords[placed].hash, seed, table->mask)] = NULL;
            return false;
        }
        *slot = keywords[placed].type;
    }
    table->seeds[group->number] = (uint16_t)seed;
    return true;
}

keyword_table hash_keywords(arena *memory, ir_types types)
{
    keyword_table table = {.mask = 7};
    while (table.mask < types.count + types.count / 8)
        table.mask = table.mask * 2 + 1;
    uint32_t bucket_count = table.mask / 4 + 1;
    table.seeds = NEW_ARRAY(memory, uint16_t, bucket_count);
    table.types = NEW_ARRAY(memory, const ir_type *, (size_t)table.mask + 1);
    bucket *buckets = NEW_ARRAY(memory, bucket, bucket_count);
    for (uint32_t i = 0; i < bucket_count; i++)
        buckets[i].number = i;

    name_map seen = {0};
    for (size_t i = 0; i < types.count; i++) {
        const char *name = types.items[i]->name;
        keyword entry = {types.items[i], xp_keyword_hash(name, strlen(name))};
        bucket *group = &buckets[xp_keyword_slot(entry.hash, 0, table.mask / 4)];
        if (!name_map_add(memory, &seen, name, types.items[i]))
            PUSH(memory, group->keywords, entry);
    }
    qsort(buckets, bucket_count, sizeof *buckets, fuller_first);
    for (uint32_t i = 0; i < bucket_count; i++)
        for (uint32_t seed = 1; !try_seed(&table, &buckets[i], seed); seed++)
            if (seed == UINT16_MAX)
                return (keyword_table){0};
    return table;
}
