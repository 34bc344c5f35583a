/* Copies a value out of scratch memory. */
#ifndef XP_EVAL_INSTANCES_KEEP_H
#define XP_EVAL_INSTANCES_KEEP_H

#include "eval/eval.h"

/* Instances that were constructed are copied too, and can then no longer be changed. */
xp_value xp_keep(xp_eval *eval, xp_arena *arena, xp_value value);

#endif
