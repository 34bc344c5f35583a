/* Walks from an instance to its users, to theirs and so on, and what they find on the way.
 *
 * The compiler sees that a recursive function is such a walk. What is found from an instance is
 * then worked out once, and shared by all the instances that lead to it. */
#ifndef XP_EVAL_SHORTCUTS_WALKS_H
#define XP_EVAL_SHORTCUTS_WALKS_H

#include "eval/eval.h"

/* Leads from an instance to some of its users, or to itself. */
typedef struct xp_hop {
    bool to_itself;
    xp_id entity, attribute;                                    /* the role, or 0 for any */
    bool (*admits)(xp_eval *eval, const xp_instance *instance); /* NULL for all */
} xp_hop;

typedef struct xp_walk {
    xp_hop step, find;
    bool skips_start; /* `find` is not tried on the first instance */
} xp_walk;

/* A SET, in the order of a depth-first search. It is `?` where the walk meets a cycle or does not
 * start in the model: only the function as it was written can tell what happens then. */
xp_value xp_walk_from(xp_eval *eval, const xp_walk *walk, const xp_instance *start);

#endif
