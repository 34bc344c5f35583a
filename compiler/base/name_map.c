/* A hash table whose keys are EXPRESS names, in which letter case does not count. */
#include "base/name_map.h"

#include <string.h>

#include "system/ascii.h"

bool same_name(const char *a, const char *b)
{
    for (; *a == *b || xp_lower(*a) == xp_lower(*b); a++, b++)
        if (!*a)
            return true;
    return false;
}

static uint64_t mix(uint64_t hash, uint64_t bytes)
{
    hash = (hash ^ (bytes | 0x2020202020202020U)) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 32;
}

uint32_t hash_name(const char *name)
{
    size_t length = strlen(name);
    uint64_t hash = length, bytes;
    for (; length >= sizeof bytes; name += sizeof bytes, length -= sizeof bytes) {
        memcpy(&bytes, name, sizeof bytes);
        hash = mix(hash, bytes);
    }
    for (bytes = 0; length; length--)
        bytes = bytes << 8 | (unsigned char)*name++;
    return (uint32_t)mix(mix(hash, bytes), 0);
}

static name_entry *slot_for(const name_map *map, const char *name, uint32_t hash)
{
    for (size_t i = hash;; i++) {
        name_entry *slot = &map->slots[i & (map->capacity - 1)];
        if (!slot->name)
            return slot;
        if (slot->hash == hash &&
            (strcmp(slot->name, name) == 0 || (!map->exact && same_name(slot->name, name))))
            return slot;
    }
}

void *name_map_find(const name_map *map, const char *name)
{
    return map->count ? slot_for(map, name, hash_name(name))->value : NULL;
}

void *name_map_find_hashed(const name_map *map, const char *name, uint32_t hash)
{
    return map->count ? slot_for(map, name, hash)->value : NULL;
}

static bool has_room(const name_map *map, size_t count)
{
    return count * 4 <= map->capacity * 3;
}

void name_map_reserve(arena *memory, name_map *map, size_t count)
{
    if (has_room(map, count))
        return;
    name_map larger = *map;
    while (!has_room(&larger, count))
        larger.capacity = larger.capacity ? larger.capacity * 2 : 4;
    larger.slots = NEW_ARRAY(memory, name_entry, larger.capacity);
    for (size_t i = 0; i < map->capacity; i++)
        if (map->slots[i].name)
            *slot_for(&larger, map->slots[i].name, map->slots[i].hash) = map->slots[i];
    *map = larger;
}

name_map name_map_copy(arena *memory, name_map map)
{
    const name_entry *slots = map.slots;
    map.slots = NEW_ARRAY(memory, name_entry, map.capacity);
    if (slots)
        memcpy(map.slots, slots, map.capacity * sizeof *slots);
    return map;
}

name_entry *name_map_enter(arena *memory, name_map *map, const char *name)
{
    if (!has_room(map, map->count + 1))
        name_map_reserve(memory, map, map->count + 1);
    uint32_t hash = hash_name(name);
    name_entry *slot = slot_for(map, name, hash);
    if (!slot->name) {
        *slot = (name_entry){.name = name, .hash = hash};
        map->count++;
    }
    return slot;
}

void *name_map_add(arena *memory, name_map *map, const char *name, void *value)
{
    name_entry *entry = name_map_enter(memory, map, name);
    void *earlier = entry->value;
    if (!earlier)
        entry->value = value;
    return earlier;
}

bool name_maps_overlap(const name_map *map, const name_map *other)
{
    for (size_t i = 0; i < map->capacity; i++)
        if (map->slots[i].name &&
            name_map_find_hashed(other, map->slots[i].name, map->slots[i].hash))
            return true;
    return false;
}

bool name_matches(const char *pattern, const char *name)
{
    const char *after_star = NULL, *retry = NULL;
    while (*name) {
        if (*pattern == '*') {
            after_star = ++pattern;
            retry = name;
        } else if (xp_lower(*pattern) == xp_lower(*name)) {
            pattern++;
            name++;
        } else if (after_star) {
            pattern = after_star;
            name = ++retry;
        } else {
            return false;
        }
    }
    return !pattern[strspn(pattern, "*")];
}
