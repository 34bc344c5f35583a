/* Entity values that an evaluation makes and changes (ISO 10303-11, 9.2.6, 12.10 and 13.3). */
#ifndef XP_EVAL_INSTANCES_CONSTRUCT_H
#define XP_EVAL_INSTANCES_CONSTRUCT_H

#include "eval/eval.h"

/* A constructed instance's `line` is the scope that it was made in, or this for a constant's. */
#define XP_FROZEN UINT32_MAX

/* Whether it lies in scratch memory, after its notes. */
bool xp_is_temporary(const xp_instance *instance);

/* What remember.c needs to know of such an instance. */
typedef struct xp_notes {
    uint64_t number;              /* in the order of construction */
    uint64_t era;                 /* the last in which a remembered value rested on it */
    struct xp_remembered *values; /* its own, of that era */
    uint32_t computed;            /* by id modulo 32: its costly attributes that have been */
    bool is_shared;               /* it is part of a remembered value */
} xp_notes;

XP_INLINE xp_notes *xp_notes_of(const xp_instance *temporary)
{
    return (xp_notes *)temporary - 1;
}

/* `A(...) || B(...)`. `parts` is static and ends with 0; `values` has the parts' own attributes. */
const xp_instance *xp_construct(xp_eval *eval, const xp_id *parts, const xp_value *values);

/* `a || b`, each whole, or only its partial value for `a_part` or `b_part` if that is not 0. */
const xp_instance *xp_join(xp_eval *eval, const xp_instance *a, xp_id a_part, const xp_instance *b,
                           xp_id b_part);

/* Changes a constructed instance. One of the model, a constant or a remembered value is copied
 * first, since a rule must not change those. Returns the instance that has the value. */
const xp_instance *xp_with_attribute(xp_eval *eval, const xp_instance *instance, xp_id attribute,
                                     xp_value value);

#endif
