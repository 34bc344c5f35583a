/* Sorts values into lists by a hash of their content, so that `=` need not try every pair. */
#ifndef XP_EVAL_VALUES_LOOKALIKES_H
#define XP_EVAL_VALUES_LOOKALIKES_H

#include "eval/eval.h"

/* A list holds positions + 1 in the caller's array of values, and ends with 0. */
typedef struct xp_lookalikes {
    uint32_t *lists;
    uint32_t *next; /* by position */
    size_t list_count;
} xp_lookalikes;

/* The same for all values that `=` finds TRUE. `*vague` is set if it met a `?`. */
uint64_t xp_hash_content(xp_eval *eval, xp_value value, bool *vague);

bool xp_lookalikes_init(xp_eval *eval, xp_lookalikes *index, size_t capacity);

/* The list for all values that are equal to this one. Two values in different lists are unequal
 * unless one of them is vague. */
uint32_t *xp_lookalikes_of(xp_eval *eval, const xp_lookalikes *index, xp_value value, bool *vague);

XP_INLINE void xp_add_lookalike(const xp_lookalikes *index, uint32_t *list, size_t position)
{
    index->next[position] = *list;
    *list = (uint32_t)position + 1;
}

#endif
