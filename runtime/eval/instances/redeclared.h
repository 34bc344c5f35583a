/* A value is written and stored as its attribute's first type, and rules see it as the type that
 * the instance's entities redeclare (ISO 10303-11, 9.2.3.4). */
#ifndef XP_EVAL_INSTANCES_REDECLARED_H
#define XP_EVAL_INSTANCES_REDECLARED_H

#include "eval/eval.h"

/* What does not fit the narrower type stays as it is. */
xp_value xp_as_redeclared(xp_eval *eval, const xp_shape *shape, xp_id attribute, xp_value value);

/* The type of a narrower select that is written as the value's, which `first` lists; or 0. */
xp_id xp_member_written_as(const xp_schema *schema, xp_id select, xp_id first, xp_value value);

#endif
