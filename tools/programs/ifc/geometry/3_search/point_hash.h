/* Equality and hashing of points by their bits, for tables with open addressing. */
#ifndef IFC_GEOMETRY_POINT_HASH_H
#define IFC_GEOMETRY_POINT_HASH_H

#include <stdint.h>
#include <string.h>

#include "ifc/geometry/1_scene/vector.h"

static inline bool is_same_point(vec a, vec b)
{
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

static inline uint64_t hash_with_real(uint64_t hash, double real)
{
    uint64_t bits = 0;
    if (real != 0) /* -0 equals 0 */
        memcpy(&bits, &real, sizeof bits);
    hash ^= bits;
    return (hash ^ hash >> 32) * UINT64_C(0x9E3779B97F4A7C15);
}

static inline size_t hash_of_point(vec point)
{
    uint64_t hash = hash_with_real(hash_with_real(hash_with_real(0, point.x), point.y), point.z);
    return (size_t)(hash_with_real(hash, 0) >> 32);
}

/* A power of two that leaves the table half empty. */
static inline size_t slots_for(size_t count)
{
    size_t slots = 16;
    while (slots / 2 < count)
        slots *= 2;
    return slots;
}

#endif
