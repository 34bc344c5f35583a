/* Who refers to an instance: the indexes behind inverse attributes and USEDIN. */
#ifndef XP_MODEL_QUERIES_USERS_H
#define XP_MODEL_QUERIES_USERS_H

#include "model/schema/schema.h"

typedef struct xp_users {
    struct xp_run_users *runs; /* by the run of the target */
    size_t run_count;
    uint32_t most;           /* users of any one instance */
    struct xp_memo *changed; /* the users of the targets that edits have touched, or NULL */
} xp_users;

/* The index of an explicit or inverse attribute, or of all explicit attributes for 0. NULL if
 * memory runs out. */
const xp_users *xp_users_index(const xp_model *model, xp_id attribute);

/* Builds several at once, which is quicker. `attributes` is in ascending order, and is changed.
 * False if memory runs out. */
bool xp_prepare_users(const xp_model *model, xp_id *attributes, size_t count);

/* A BAG, in file order. */
xp_refs xp_users_of(const xp_users *index, const xp_instance *target);

/* An inverse attribute's value; `id` is the declaration in force. False if memory runs out. */
bool xp_inverse_value(const xp_instance *instance, xp_id id, xp_value *value);

#endif
