/* How every edit begins and ends. */
#include "edit/edits.h"

#include "edit/kept_names.h"
#include "eval/instances/handed_out.h"
#include "system/error.h"

static uint64_t highest_name_in(const xp_model *model)
{
    uint64_t highest = 0;
    for (size_t i = 0; i < model->count; i++)
        highest = xp_indexed(model, i)->name > highest ? xp_indexed(model, i)->name : highest;
    /* A new instance must not become the target of a reference that was dangling. */
    for (const xp_kept_text *kept = model->kept; kept; kept = kept->next) {
        if (kept->kind == XP_KEPT_TARGET && kept->name > highest)
            highest = kept->name;
        xp_kept_names names = xp_names_in(kept);
        while (xp_next_kept_name(&names))
            highest = names.name > highest ? names.name : highest;
    }
    return highest;
}

static void chain_inverses(const xp_schema *schema, xp_id *next)
{
    for (uint32_t id = 1; id < schema->attribute_count; id++) {
        xp_id inverted = schema->attributes[id].inverted;
        if (schema->attributes[id].kind == XP_INVERSE && inverted) {
            next[id] = next[inverted];
            next[inverted] = (xp_id)id;
        }
    }
}

bool xp_begin_edits(xp_model *model)
{
    if (model->edits)
        return true;
    const xp_allocator *allocator = &model->allocator;
    const xp_schema *schema = model->schema;
    xp_edits *edits = model->edits = xp_allocate_zeroed(allocator, 1, sizeof *edits);
    if (!edits)
        return false;
    xp_arena *arena = &edits->lists.values;
    arena->allocator = allocator;
    edits->notes = xp_allocate_zeroed(allocator, model->count + 1, sizeof *edits->notes);
    edits->note_capacity = model->count + 1;
    edits->population_rooms = xp_arena_take_zeroed(arena, schema->type_count * sizeof(uint32_t));
    edits->next_inverse = xp_arena_take_zeroed(arena, schema->attribute_count * sizeof(xp_id));
    if (!edits->notes || !edits->population_rooms || !edits->next_inverse) {
        xp_free_edits(model);
        return false;
    }
    chain_inverses(schema, edits->next_inverse);
    edits->highest_name = highest_name_in(model);
    return true;
}

void xp_begin_run(xp_model *model, xp_error *error)
{
    if (!model || !error)
        return;
    *error = (xp_error){XP_OK, ""};
    model->run = error;
}

xp_status xp_end_run(xp_model *model, xp_error *error)
{
    xp_status status = xp_may_edit(model, error);
    if (status == XP_OK && (!error || model->run != error))
        return xp_fail(error, XP_INVALID_ARGUMENT, "no run of edits began with this xp_error");
    if (model)
        model->run = NULL;
    return status;
}

xp_status xp_may_edit(const xp_model *model, xp_error *error)
{
    if (!model)
        return xp_fail(error, XP_INVALID_ARGUMENT, "there is no model to edit");
    return error && error == model->run ? error->status : XP_OK;
}

xp_status xp_begin_edit_of(xp_model *model, const xp_instance **instance, xp_error *error)
{
    xp_status status = xp_may_edit(model, error);
    if (!model || status != XP_OK)
        return status;
    if (!*instance)
        return xp_fail(error, XP_INVALID_ARGUMENT, "there is no instance to edit");
    if ((*instance)->shape->model != model || (*instance)->index == XP_CONSTRUCTED)
        return xp_fail(error, XP_INVALID_ARGUMENT, "the %s is not an instance of this model",
                       (*instance)->shape->name);
    if (xp_is_deleted(*instance))
        return xp_fail(error, XP_INVALID_ARGUMENT, "#%llu has been deleted",
                       (unsigned long long)(*instance)->name);
    *instance = xp_original_of(*instance);
    return xp_begin_edits(model) ? XP_OK : xp_fail_out_of_memory(error);
}

void xp_note_change(xp_model *model, const xp_instance *instance)
{
    model->edits->notes[instance->index].changed = true;
    xp_update_handed_out(instance, instance->shape);
}

uint32_t xp_new_mark(xp_model *model)
{
    xp_edits *edits = model->edits;
    if (edits->latest_mark > UINT32_MAX - 2) {
        for (size_t i = 0; i < model->count; i++)
            edits->notes[i].mark = 0;
        edits->latest_mark = 0;
    }
    edits->latest_mark += 2;
    return edits->latest_mark - 1;
}
