/* Finding values by instance equality: a hash index over an array, and counts built on it. */
#ifndef XP_EVAL_VALUES_TALLY_H
#define XP_EVAL_VALUES_TALLY_H

#include "eval/eval.h"

/* Holds positions + 1 in an array of values. A short array has no slots, and is searched. */
typedef struct xp_value_index {
    uint32_t *slots;
    uint32_t mask;
} xp_value_index;

/* Whether a value is or holds `?`, so that it equals nothing. */
bool xp_is_indeterminate(xp_value value);

bool xp_value_index_init(xp_eval *eval, xp_value_index *index, size_t capacity);

/* The position of `value` among the first `count` values, or `count`. With `claim`, a value that is
 * not there is entered at `count`, where the caller must store it. */
size_t xp_value_index_find(xp_eval *eval, xp_value_index index, const xp_value *values,
                           size_t count, xp_value value, bool claim);

/* The distinct elements of an aggregate, and how often each occurs. */
typedef struct xp_tally {
    xp_value *values;
    uint32_t *counts;
    size_t count;
    xp_value_index index;
} xp_tally;

bool xp_tally_of(xp_eval *eval, xp_tally *tally, xp_value aggregate);
/* Takes away one occurrence; false if none is left. */
bool xp_tally_take(xp_eval *eval, xp_tally *tally, xp_value value);

#endif
