/* Who refers to an instance: the indexes behind inverse attributes and USEDIN. */
#ifndef XP_MODEL_QUERIES_USERS_H
#define XP_MODEL_QUERIES_USERS_H

#include "model/schema/schema.h"

/* Sorted by target, so that lookups in file order read memory in order. */
typedef struct xp_users {
    const xp_instance **users;
    struct xp_user_run *runs; /* one for each target, then one that marks the end */
    uint32_t *buckets;        /* by a target's index >> `shift`: its first run, or the next one's */
    uint32_t bucket_count, shift;
    uint32_t most;           /* users of any one instance */
    struct xp_memo *changed; /* the users of the targets that edits have touched, or NULL */
} xp_users;

/* The index of an explicit or inverse attribute, or of all explicit attributes for 0. NULL if
 * memory runs out. */
const xp_users *xp_users_index(const xp_model *model, xp_id attribute);

/* A BAG, in file order. */
xp_refs xp_users_of(const xp_users *index, const xp_instance *target);

/* An inverse attribute's value; `id` is the declaration in force. False if memory runs out. */
bool xp_inverse_value(const xp_instance *instance, xp_id id, xp_value *value);

#endif
