/* A hash table whose keys are EXPRESS names, in which letter case does not count. */
#ifndef EXPRESSC_BASE_NAME_MAP_H
#define EXPRESSC_BASE_NAME_MAP_H

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"

typedef struct name_entry {
    const char *name; /* as first given; NULL in a free slot */
    void *value;
    uint32_t hash;
} name_entry;

/* Starts zeroed. The names are not copied. */
typedef struct name_map {
    name_entry *slots;
    size_t count, capacity;
    bool exact; /* set it while the map is empty for keys whose case counts, such as C names */
} name_map;

bool same_name(const char *a, const char *b);
/* In any case; a `*` in the pattern stands for any text. */
bool name_matches(const char *pattern, const char *name);

/* NULL if the name is absent. */
void *name_map_find(const name_map *map, const char *name);
/* For seeking one name in many maps. */
uint32_t hash_name(const char *name);
void *name_map_find_hashed(const name_map *map, const char *name, uint32_t hash);
/* Makes room for so many names in all. */
void name_map_reserve(arena *memory, name_map *map, size_t count);
name_map name_map_copy(arena *memory, name_map map);
/* Adds the name with a NULL value if it is absent. The entry moves when another is added. */
name_entry *name_map_enter(arena *memory, name_map *map, const char *name);
/* Returns the value that the name already has, or else sets it and returns NULL. */
void *name_map_add(arena *memory, name_map *map, const char *name, void *value);
bool name_maps_overlap(const name_map *map, const name_map *other);

#endif
