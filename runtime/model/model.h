/* What a model owns. The reader fills it; the rest is built on first use. */
#ifndef XP_MODEL_MODEL_H
#define XP_MODEL_MODEL_H

#include "model/findings.h"
#include "model/instances.h"
#include "model/kept.h"
#include "model/names.h"
#include "model/shape.h"
#include "system/threads.h"

/* The `index` of an instance that an evaluation made, which is in no model. */
#define XP_CONSTRUCTED UINT32_MAX

/* An attribute that reads as `?`, wholly or in part, because its text was faulty. */
typedef struct xp_damage {
    uint32_t instance;
    xp_id attribute; /* 0 for all of the instance's */
} xp_damage;

enum { XP_SHAPE_BUCKETS = 251 };

struct xp_model {
    const xp_schema *schema;
    xp_allocator allocator;
    xp_arena storage; /* instances, strings and aggregates */

    /* Each of these arrays has room for `capacity` instances, and comes from xp_allocate. */
    size_t count, capacity;
    xp_instance_table table; /* in file order */
    uint32_t *columns;       /* NULL if every record starts in column 1 */

    xp_arena far_instances; /* what the table points to */
    xp_names names;
    xp_model *header;     /* the header's entities, as a model of the header schema; or NULL */
    xp_findings findings; /* the reader's, in any order */
    xp_kept_text *kept;   /* what the structs do not hold, in `storage`; or NULL */
    xp_damage *damages;   /* in ascending order of instance; from xp_grow */
    size_t damage_count, damage_capacity;
    bool *lost_users; /* for the first `lost_user_count` instances; see xp_may_lack_users */
    size_t lost_user_count;
    /* By type: the file has a string or an aggregate whose size may not fit. NULL if that is not
     * known. It says nothing of the elements of aggregates, nor of edits. */
    bool *odd_sizes;

    xp_lock shape_lock; /* guards the rest of this group */
    xp_arena shape_storage;
    _Atomic(const xp_shape *) *entity_shapes; /* by type; [0] is for unknown entities */
    const xp_shape *complex_shapes[XP_SHAPE_BUCKETS];
    const xp_shape **shapes;
    size_t shape_count, shape_capacity;

    const xp_error *run;        /* marks the edits of a run, and is only compared */
    struct xp_edits *edits;     /* NULL until the first edit */
    struct xp_indexes *indexes; /* populations, inverses and values handed to the caller */
};

/* An empty model, or NULL if memory runs out. `allocator` may be NULL. */
xp_model *xp_model_new(const xp_schema *schema, const xp_allocator *allocator);

XP_INLINE xp_instance *xp_indexed(const xp_model *model, size_t index)
{
    return xp_instance_in(model->table, index);
}

/* An error at an instance's record; `instance` may be NULL. */
xp_finding xp_finding_at(xp_finding_kind kind, const xp_instance *instance);
/* Whether text that could not be read may refer to the instance, so that its inverse attributes
 * may lack elements. */
bool xp_may_lack_users(const xp_instance *instance);
/* Where an instance's damages start, if it has any. */
size_t xp_first_damage(const xp_instance *instance);
bool xp_is_damaged(const xp_instance *instance, xp_id attribute);

#endif
