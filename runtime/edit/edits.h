/* What a model needs once it is edited. A deleted instance keeps its place in the model's arrays,
 * with the unknown shape, so no index of another instance ever changes. */
#ifndef XP_EDIT_EDITS_H
#define XP_EDIT_EDITS_H

#include "eval/memo.h"
#include "model/model.h"

typedef struct xp_edit_note {
    uint32_t mark;        /* see xp_new_mark */
    uint32_t deleted_sum; /* a node of a Fenwick tree that counts the deleted instances */
    bool changed, deleted;
} xp_edit_note;

typedef struct xp_edits {
    xp_edit_note *notes; /* by instance */
    size_t note_capacity;
    size_t deleted_count;
    uint64_t highest_name; /* that the model has or mentions */
    uint32_t latest_mark;
    /* Aggregates that edits have touched. An entry's `stamp` is the room after the last element. */
    xp_memo lists;
    uint32_t *population_rooms; /* by type */
    xp_id *next_inverse;        /* by attribute: chains an explicit one to those that invert it */
} xp_edits;

/* False if memory runs out. */
bool xp_begin_edits(xp_model *model);
void xp_free_edits(xp_model *model);
/* Checks the arguments of an edit, and replaces a cast's copy with the instance. */
xp_status xp_begin_edit_of(xp_model *model, const xp_instance **instance, xp_error *error);
/* Ends every edit of an instance. */
void xp_note_change(xp_model *model, const xp_instance *instance);

/* Makes room for the note of the instance that comes next. False if memory runs out. */
bool xp_prepare_note(xp_model *model);
void xp_note_deletion(xp_model *model, const xp_instance *instance);
/* The index of the instance that has `position` others before it that are not deleted. */
size_t xp_index_of_position(const xp_model *model, size_t position);

/* A number that no note has as its `mark`; nor has any the number after it. */
uint32_t xp_new_mark(xp_model *model);

/* In `lists`, the aggregate of a field. XP_MEMO_DONE says that no reference is in it twice. */
static inline xp_memo_key xp_key_of_field(const void *field)
{
    return (xp_memo_key){field, NULL, NULL};
}

static inline bool xp_was_changed(const xp_instance *instance)
{
    const xp_edits *edits = instance->shape->model->edits;
    return edits && edits->notes[instance->index].changed;
}

/* A copy made by xp_cast stands for the model's instance. */
static inline const xp_instance *xp_original_of(const xp_instance *instance)
{
    return instance->index == XP_CONSTRUCTED ? instance
                                             : instance->shape->model->instances[instance->index];
}

#endif
