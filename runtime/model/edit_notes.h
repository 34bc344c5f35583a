/* What a model notes once it is edited. A deleted instance keeps its place in the model's arrays,
 * with the unknown shape, so no index of another instance ever changes. */
#ifndef XP_MODEL_EDIT_NOTES_H
#define XP_MODEL_EDIT_NOTES_H

#include "model/model.h"
#include "system/memo.h"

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

void xp_free_edits(xp_model *model);

/* Makes room for the note of the instance that comes next. False if memory runs out. */
bool xp_prepare_note(xp_model *model);
void xp_note_deletion(xp_model *model, const xp_instance *instance);
/* The index of the instance that has `position` others before it that are not deleted. */
size_t xp_index_of_position(const xp_model *model, size_t position);

static inline bool xp_was_changed(const xp_instance *instance)
{
    const xp_edits *edits = instance->shape->model->edits;
    return edits && edits->notes[instance->index].changed;
}

/* A copy made by xp_cast stands for the model's instance. */
static inline const xp_instance *xp_original_of(const xp_instance *instance)
{
    return instance->index == XP_CONSTRUCTED ? instance
                                             : xp_indexed(instance->shape->model, instance->index);
}

#endif
