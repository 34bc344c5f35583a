/* Spares a QUERY the instances of a large population that a test cannot tell apart.
 *
 * If the test looks only at an instance's types and at its users in some roles, it has one result
 * for all instances of a shape that have no such users. One sample of each shape finds it. */
#ifndef XP_EVAL_SHORTCUTS_SIEVE_H
#define XP_EVAL_SHORTCUTS_SIEVE_H

#include "eval/eval.h"

typedef struct xp_sieve {
    xp_instance sample; /* it has a shape, but no fields and no users */
    bool sample_passes; /* for the caller to set */
    xp_value population;
    xp_id entity;
    bool *passing; /* by shape; NULL if all of the population must be tried */
    bool some_pass, some_fail;
    size_t shape_count, next_shape;
    int64_t steps;
} xp_sieve;

xp_sieve xp_begin_sieve(xp_eval *eval, xp_id entity);
/* NULL once each shape has had its turn. */
const xp_instance *xp_next_sample(xp_eval *eval, xp_sieve *sieve);
/* The instances that may pass. `roles` has pairs of an entity and an attribute, and then 0. */
xp_value xp_end_sieve(xp_eval *eval, const xp_sieve *sieve, const xp_id *roles);

#endif
