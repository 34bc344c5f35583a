/* "Did you mean": the known name that is nearest to a wrong one. Letter case does not count. */
#ifndef XP_SUPPORT_NEAREST_H
#define XP_SUPPORT_NEAREST_H

#include <stdbool.h>
#include <stddef.h>

/* Starts as `{.wanted = name}`. */
typedef struct nearest_name {
    const char *wanted;
    bool however_far; /* otherwise only what could be a slip of the keys is taken */
    bool no_swaps;    /* two letters in each other's place count as two slips */
    const char *best; /* NULL while no candidate is near enough */
    size_t distance;
    size_t effort; /* the letters compared so far */
} nearest_name;

/* The order of the candidates does not matter. They are not copied. */
void nearest_consider(nearest_name *search, const char *candidate);

#endif
