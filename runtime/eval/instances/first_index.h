/* The first index of an ARRAY whose bounds are expressions. */
#ifndef XP_EVAL_INSTANCES_FIRST_INDEX_H
#define XP_EVAL_INSTANCES_FIRST_INDEX_H

#include "eval/eval.h"

/* For an array of this type in an instance. XP_NO_INTEGER if it cannot be computed. */
int64_t xp_compute_first_index(xp_eval *eval, const xp_type *type, const xp_instance *instance);

/* Stores it in each such array of an instance, or of the whole model for NULL. A bound may read any
 * attribute, so the model must be linked. False if memory runs out. */
bool xp_index_arrays(const xp_model *model, const xp_instance *instance);

#endif
