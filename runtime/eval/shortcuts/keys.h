/* Spares a loop the elements whose attribute cannot match a value, through an index by its hash. */
#ifndef XP_EVAL_SHORTCUTS_KEYS_H
#define XP_EVAL_SHORTCUTS_KEYS_H

#include "eval/eval.h"

typedef enum xp_key_test {
    XP_KEY_EQUALS,   /* key = wanted */
    XP_KEY_IS,       /* key :=: wanted */
    XP_KEY_IS_AMONG, /* key IN wanted */
    XP_KEY_HOLDS     /* wanted IN key */
} xp_key_test;

/* All searches with one of these are in the same elements. */
typedef struct xp_key_search {
    xp_key_test test;
    const xp_id *path; /* the explicit attributes from an element to its key, and then 0 */
    xp_id population;  /* the entity, if they are all its instances: searches then share an index */
    const struct xp_key_index *index;
} xp_key_search;

/* The positions that may match, in ascending order. */
typedef struct xp_likely_rounds {
    const uint32_t *next, *end; /* NULL for all */
} xp_likely_rounds;

xp_likely_rounds xp_rounds_for(xp_eval *eval, xp_key_search *search, xp_value elements,
                               xp_value wanted);
/* The first of them from `index` on, where both count from 1; or `?`. */
int64_t xp_next_round(xp_likely_rounds *rounds, int64_t index);
/* The elements at those positions. */
xp_value xp_elements_for(xp_eval *eval, xp_key_search *search, xp_value elements, xp_value wanted);

#endif
