/* The references that an index of users is made of, gathered run by run. */
#ifndef XP_MODEL_QUERIES_USES_H
#define XP_MODEL_QUERIES_USES_H

#include "model/model.h"
#include "model/queries/population.h"

/* Each is a place in its own run. */
typedef struct xp_use {
    uint16_t target, user;
} xp_use;

/* Those that the instances of one run make: by the run of the target, and then in file order. */
typedef struct xp_run_uses {
    xp_use *items;
    size_t count;
    size_t *starts; /* by run, then the end; NULL if there are no uses */
} xp_run_uses;

typedef struct xp_uses {
    const xp_model *model;
    xp_run_uses *runs;
    size_t run_count, count;
    xp_id attribute;      /* explicit, or 0 for all */
    xp_selection holders; /* of that attribute */
    bool every_reference; /* otherwise a user counts once for each attribute */
} xp_uses;

/* Fills in `all` for each of the attributes, which are explicit or inverse, or 0 for all explicit
 * ones. They take turns at each run, so that most of what one reads is still in the cache. False if
 * memory runs out; call xp_free_uses for each either way. */
bool xp_gather_uses(xp_uses *all, const xp_model *model, const xp_id *attributes, size_t count);
void xp_free_uses(const xp_uses *uses);

#endif
