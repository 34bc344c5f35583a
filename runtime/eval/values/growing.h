/* Aggregates that are built element by element.
 *
 * Values never change, yet `s := s + x` must not copy. So a growing aggregate is the start of a
 * buffer with room to spare: appending to the longest one fills the room, and the shorter ones that
 * share the buffer do not notice. A SET's buffer has a hash index. */
#ifndef XP_EVAL_VALUES_GROWING_H
#define XP_EVAL_VALUES_GROWING_H

#include "eval/values/tally.h"

/* An empty LIST, SET or BAG. */
xp_value xp_empty(xp_kind kind);

/* The aggregate with the element at its end; a SET that has it stays as it is. Takes `?` too. */
xp_value xp_push(xp_eval *eval, xp_value aggregate, xp_value element);

/* The same elements, with room for `extra` more. */
xp_value xp_reserve(xp_eval *eval, xp_value aggregate, size_t extra);

/* The index of a growing SET that holds no `?`, or else one without slots. */
xp_value_index xp_growing_index(xp_value aggregate);

#endif
