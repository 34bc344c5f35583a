/* Growing an array on the heap. */
#ifndef COMMON_ARRAY_H
#define COMMON_ARRAY_H

#include <stdint.h>
#include <stdlib.h>

/* Returns `items`, moved if needed, with room for one more. NULL leaves it as it was. */
static inline void *room_for_one_more(void *items, size_t count, size_t *capacity, size_t size)
{
    if (count < *capacity)
        return items;
    size_t larger = count ? count * 2 : 16;
    void *moved = larger <= SIZE_MAX / size ? realloc(items, larger * size) : NULL;
    if (moved)
        *capacity = larger;
    return moved;
}

#endif
