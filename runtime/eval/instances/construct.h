/* Entity values that an evaluation makes and changes (ISO 10303-11, 9.2.6, 12.10 and 13.3). */
#ifndef XP_EVAL_INSTANCES_CONSTRUCT_H
#define XP_EVAL_INSTANCES_CONSTRUCT_H

#include "eval/eval.h"

/* A constructed instance's `line` is the scope that it was made in, or this for a constant's. */
#define XP_FROZEN UINT32_MAX

bool xp_is_changeable(const xp_instance *instance);

/* `A(...) || B(...)`. `parts` is static and ends with 0; `values` has the parts' own attributes. */
const xp_instance *xp_construct(xp_eval *eval, const xp_id *parts, const xp_value *values);

/* `a || b`, each whole, or only its partial value for `a_part` or `b_part` if that is not 0. */
const xp_instance *xp_join(xp_eval *eval, const xp_instance *a, xp_id a_part, const xp_instance *b,
                           xp_id b_part);

/* Changes a constructed instance. One of the model or a constant is copied first, since a rule must
 * not change those. Returns the instance that has the value. */
const xp_instance *xp_with_attribute(xp_eval *eval, const xp_instance *instance, xp_id attribute,
                                     xp_value value);

#endif
