/* 64-bit FNV-1a. Baselines store its results, so they must be the same on every platform. */
#ifndef COMMON_HASH_H
#define COMMON_HASH_H

#include <stdint.h>

#define HASH_START UINT64_C(0xCBF29CE484222325)

static inline uint64_t hash_with_byte(uint64_t hash, unsigned char byte)
{
    return (hash ^ byte) * UINT64_C(0x100000001B3);
}

static inline uint64_t hash_with_number(uint64_t hash, uint64_t number)
{
    for (unsigned shift = 0; shift < 64; shift += 8)
        hash = hash_with_byte(hash, (unsigned char)(number >> shift));
    return hash;
}

/* NULL counts as "". */
static inline uint64_t hash_with_text(uint64_t hash, const char *text)
{
    while (text && *text)
        hash = hash_with_byte(hash, (unsigned char)*text++);
    return hash_with_byte(hash, 0);
}

#endif
