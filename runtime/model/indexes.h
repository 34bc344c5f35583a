/* What a model works out on first use. Any thread may ask; each index is built once. */
#ifndef XP_MODEL_INDEXES_H
#define XP_MODEL_INDEXES_H

#include "model/model.h"
#include "system/crew.h"

/* A pointer that the first thread to need it fills in. */
typedef struct xp_lazy {
    _Atomic(void *) value;
    xp_lock lock;
} xp_lazy;

typedef struct xp_indexes {
    xp_lock lock; /* guards `storage` */
    xp_arena storage;
    xp_crew crew; /* the threads that wait for an index */
    xp_lazy extents;
    xp_lazy record_faults; /* see check/record_faults.h */
    xp_lazy *populations;  /* by entity */
    xp_lazy *holders;      /* by entity: see why/owners.c */
    xp_lazy *users;        /* by attribute; [0] is for all of them */

    /* Views and derived values that were handed to the caller: see eval/instances/handed_out.c. */
    xp_lock handed_out_lock;
    struct xp_handed_out *handed_out;
    void (*free_handed_out)(xp_model *model);
} xp_indexes;

xp_indexes *xp_indexes_new(xp_model *model);
void xp_indexes_free(xp_model *model);

/* Builds into `arena`, which the model keeps if the result is not NULL. */
typedef void *xp_index_builder(const xp_model *model, size_t key, xp_arena *arena);

/* Takes the lock of an index, and helps those who build one while it waits. */
void xp_claim_index(const xp_model *model, xp_lazy *lazy);
/* Memory that the model keeps, for any thread. NULL if there is none. */
void *xp_take_for_index(const xp_model *model, size_t size);

/* NULL if memory runs out. */
const void *xp_build_index(const xp_model *model, xp_lazy *lazy, xp_index_builder *build,
                           size_t key);

XP_INLINE const void *xp_index(const xp_model *model, xp_lazy *lazy, xp_index_builder *build,
                               size_t key)
{
    const void *index = atomic_load_explicit(&lazy->value, memory_order_acquire);
    return index ? index : xp_build_index(model, lazy, build, key);
}

#endif
