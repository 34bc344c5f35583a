/* The steps of the loops of xp_typed.h. */
#include "model/edit_notes.h"
#include "typed/calls.h"

xp_loop xp_loop_over_model(const xp_model *model)
{
    return (xp_loop){.model = model, .end_index = model ? model->count : 0};
}

xp_loop xp_loop_over_aggregate(xp_value aggregate)
{
    return (xp_loop){.elements = aggregate};
}

/* Spares the loop the instances of other entities, unless memory runs out. */
static void skip_to_population(xp_loop *loop, xp_id entity)
{
    xp_refs all = xp_instances_of(loop->model, entity);
    if (all.kind == XP_UNSET)
        return;
    /* Deletions since the last step have moved the rest to lower places. */
    loop->place = loop->place < all.count ? loop->place : all.count;
    while (loop->place && xp_ref_at(all, loop->place - 1)->index >= loop->next_index)
        loop->place--;
    const xp_instance *next = xp_ref_at(all, loop->place++);
    loop->next_index = next ? next->index : loop->end_index;
}

/* False at the end. The candidate may be NULL, deleted or of another entity. */
static bool next_candidate(xp_loop *loop, xp_id entity, const xp_instance **candidate)
{
    if (!loop->model) {
        *candidate = xp_ref_at(loop->elements, loop->place);
        return loop->place++ < loop->elements.count;
    }
    if (entity)
        skip_to_population(loop, entity);
    if (loop->next_index >= loop->end_index)
        return false;
    *candidate = xp_indexed(loop->model, loop->next_index++);
    return true;
}

const void *xp_next_instance(xp_loop *loop, const xp_schema *schema, xp_id entity)
{
    for (const xp_instance *candidate; next_candidate(loop, entity, &candidate);) {
        const void *found = schema ? xp_cast(candidate, schema, entity) : candidate;
        if (found && !xp_is_deleted(candidate))
            return found;
    }
    return NULL;
}
