/* The values of attributes that are costly to compute, so that a loop over one stays linear. */
#ifndef XP_EVAL_INSTANCES_REMEMBER_H
#define XP_EVAL_INSTANCES_REMEMBER_H

#include "eval/eval.h"

/* NULL if there is none. It is good until the next evaluation of anything. */
const xp_value *xp_remembered_value(const xp_eval *eval, const xp_instance *instance, xp_id id);

/* Returns the value to use. `earlier` is `eval->constructed` from before it was computed. Many are
 * used only once, so a value is kept when it has been computed for the second time. */
xp_value xp_offer_value(xp_eval *eval, const xp_instance *instance, xp_id id, xp_value value,
                        uint64_t earlier);

#endif
