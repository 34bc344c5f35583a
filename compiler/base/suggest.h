/* "Did you mean": the known name that is nearest to a misspelt one. */
#ifndef EXPRESSC_BASE_SUGGEST_H
#define EXPRESSC_BASE_SUGGEST_H

#include "base/name_map.h"

/* Starts as `{.wanted = name}`. */
typedef struct suggestion {
    const char *wanted;
    const char *best; /* NULL while no candidate is near enough */
    size_t distance;
    size_t effort; /* the letters compared so far */
} suggestion;

void suggestion_consider(suggestion *search, const char *candidate);
void suggestion_consider_all(suggestion *search, const name_map *candidates);

/* "; did you mean 'NAME'?", or "" if nothing was near. */
const char *suggestion_text(arena *memory, const suggestion *search);

#endif
