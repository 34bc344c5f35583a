/* The perfect hash of keywords. The compiler fills the tables with the same two functions. */
#ifndef XP_MODEL_SCHEMA_KEYWORD_HASH_H
#define XP_MODEL_SCHEMA_KEYWORD_HASH_H

#include <stddef.h>
#include <stdint.h>

/* FNV-1a, blind to letter case. */
static inline uint64_t xp_keyword_hash(const char *bytes, size_t length)
{
    uint64_t hash = 0xCBF29CE484222325U;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (uint8_t)(bytes[i] | 0x20)) * 0x100000001B3U;
    return hash;
}

/* With seed 0 and a quarter of the mask, gives the place of the seed that gives the keyword's. */
static inline uint32_t xp_keyword_slot(uint64_t hash, uint32_t seed, uint32_t mask)
{
    hash = (hash + seed) * 0x9E3779B97F4A7C15U;
    hash = (hash ^ hash >> 29) * 0xBF58476D1CE4E5B9U;
    return (uint32_t)(hash >> 32) & mask;
}

#endif
