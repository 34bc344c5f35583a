/* Spares a QUERY the instances of a population that a function cannot tell apart.
 *
 * If a function uses its parameter `y` only in `users * y.inverse`, it takes the same course for
 * every instance that none of those users refers to. One call with a stranger, which nothing refers
 * to, finds the result for all of them, and collects the few that need a call of their own. */
#ifndef XP_EVAL_SHORTCUTS_PROBE_H
#define XP_EVAL_SHORTCUTS_PROBE_H

#include "eval/eval.h"

typedef struct xp_probe {
    xp_instance stranger; /* the only instance without a shape */
    xp_id entity;
    bool failed;
    int64_t withheld_steps;
    xp_scope scope;
    size_t first; /* of its candidates in xp_eval.candidates */
} xp_probe;

/* False if the entity has too few instances to gain anything. After true, call xp_end_probe. */
bool xp_begin_probe(xp_eval *eval, xp_probe *probe, xp_id entity);
/* The instances that may pass, in file order. */
xp_value xp_end_probe(xp_eval *eval, xp_probe *probe, bool stranger_passes);

/* `users * target.inverse`, in a time that does not depend on the size of the inverse. That is a
 * SET which nothing redeclares, FOR an attribute whose type is an entity. */
xp_value xp_users_among(xp_eval *eval, xp_value users, const xp_instance *target, xp_id inverse);

#endif
