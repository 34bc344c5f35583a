/* Which instances of a model are deleted, and the places of the rest. */
#include "model/edit_notes.h"

void xp_free_edits(xp_model *model)
{
    xp_edits *edits = model->edits;
    if (!edits)
        return;
    xp_memo_clear(&edits->lists);
    xp_release(&model->allocator, edits->notes, edits->note_capacity, sizeof *edits->notes);
    xp_release(&model->allocator, edits, 1, sizeof *edits);
    model->edits = NULL;
}

bool xp_is_deleted(const xp_instance *instance)
{
    const xp_edits *edits = instance ? instance->shape->model->edits : NULL;
    return edits && instance->index != XP_CONSTRUCTED && edits->notes[instance->index].deleted;
}

/* The tree's node `n`, from 1, sums the places after `n` less its lowest bit, up to `n`. */
bool xp_prepare_note(xp_model *model)
{
    xp_edits *edits = model->edits;
    size_t node = model->count + 1;
    xp_edit_note *notes =
        xp_grow(&model->allocator, edits->notes, &edits->note_capacity, node, sizeof *notes);
    if (!notes)
        return false;
    edits->notes = notes;
    notes[node - 1] = (xp_edit_note){0};
    for (size_t bit = 1; !(node & bit); bit *= 2)
        notes[node - 1].deleted_sum += notes[node - bit - 1].deleted_sum;
    return true;
}

void xp_note_deletion(xp_model *model, const xp_instance *instance)
{
    xp_edits *edits = model->edits;
    edits->notes[instance->index].deleted = true;
    edits->deleted_count++;
    for (size_t node = (size_t)instance->index + 1; node <= model->count; node += node & -node)
        edits->notes[node - 1].deleted_sum++;
}

size_t xp_index_of_position(const xp_model *model, size_t position)
{
    size_t passed = 0;
    for (size_t span = (size_t)1 << (63 - xp_leading_zeros(model->count)); span; span /= 2) {
        if (passed + span > model->count)
            continue;
        size_t present = span - model->edits->notes[passed + span - 1].deleted_sum;
        if (present <= position) {
            position -= present;
            passed += span;
        }
    }
    return passed;
}
