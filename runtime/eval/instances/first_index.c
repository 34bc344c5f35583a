/* The first index of an ARRAY whose bounds are expressions. */
#include "eval/instances/first_index.h"

#include "model/model.h"

int64_t xp_compute_first_index(xp_eval *eval, const xp_type *type, const xp_instance *instance)
{
    int64_t low = XP_NO_INTEGER;
    int64_t high = XP_NO_INTEGER;
    if (xp_enter(eval)) {
        type->bounds(eval, instance, &low, &high);
        xp_leave(eval);
    }
    return eval->stopped ? XP_NO_INTEGER : low;
}

typedef struct xp_array_indexing {
    const xp_model *model;
    size_t first, end;
    const bool *needed;    /* by shape; NULL if one instance is indexed */
    xp_logical in_selects; /* whether a defined type holds such an array; unknown until asked */
    bool out_of_memory;
} xp_array_indexing;

/* The count ends the walk round a type that is its own element. */
static bool may_hold_computed_array(xp_array_indexing *indexing, xp_id id)
{
    enum { DEEPEST = 64 };
    const xp_schema *schema = indexing->model->schema;
    for (int depth = 0; schema->types[id].element && depth < DEEPEST; depth++) {
        if (schema->types[id].kind == XP_TYPE_ARRAY && schema->types[id].bounds)
            return true;
        id = schema->types[id].element;
    }
    if (schema->types[id].kind != XP_TYPE_SELECT || schema->types[id].storage != XP_AS_VALUE)
        return false;
    if (indexing->in_selects == XP_UNKNOWN) {
        indexing->in_selects = XP_FALSE;
        for (uint32_t named = XP_FIRST_NAMED_TYPE; named < schema->type_count; named++)
            if (schema->types[named].element && schema->types[named].name &&
                may_hold_computed_array(indexing, (xp_id)named))
                indexing->in_selects = XP_TRUE;
    }
    return indexing->in_selects == XP_TRUE;
}

static bool needs_indexing(xp_array_indexing *indexing, const xp_shape *shape)
{
    for (const xp_slot *slot = shape->slots; slot < shape->slots + shape->slot_count; slot++)
        if (may_hold_computed_array(indexing, slot->type))
            return true;
    return false;
}

static void index_arrays_in(xp_array_indexing *indexing, xp_eval *eval, const xp_instance *instance,
                            xp_value value)
{
    const xp_type *type = &eval->schema->types[value.type];
    if (value.kind == XP_ARRAY && type->bounds) {
        int64_t first = xp_compute_first_index(eval, type, instance);
        indexing->out_of_memory |= eval->stopped == XP_STOPPED_MEMORY;
        if (first != XP_NO_INTEGER && first <= INT64_MAX - value.count)
            ((int64_t *)value.as.items)[-1] = first;
        xp_eval_reset(eval);
    }
    if (value.count && may_hold_computed_array(indexing, type->element))
        for (size_t i = 0; i < value.count; i++)
            index_arrays_in(indexing, eval, instance, xp_at(value, i));
}

static bool index_instances(void *context, size_t task, const xp_worker *worker)
{
    xp_array_indexing *indexing = context;
    xp_eval eval;
    (void)task;
    /* A bound needs no scratch memory unless it builds values, so go on even without any. */
    indexing->out_of_memory = !xp_eval_init(&eval, indexing->model);
    xp_eval_use_stack(&eval, worker->stack_size);
    for (size_t i = indexing->first; i < indexing->end; i++) {
        if (indexing->needed && !indexing->needed[indexing->model->table.entries[i].shape])
            continue;
        const xp_instance *instance = xp_indexed(indexing->model, i);
        const xp_shape *shape = instance->shape;
        for (const xp_slot *slot = shape->slots; slot < shape->slots + shape->slot_count; slot++)
            index_arrays_in(indexing, &eval, instance,
                            xp_load(xp_field(instance, slot->offset), slot->storage));
    }
    xp_eval_free(&eval);
    return !indexing->out_of_memory;
}

bool xp_index_arrays(const xp_model *model, const xp_instance *instance)
{
    xp_array_indexing indexing = {.model = model,
                                  .first = instance ? instance->index : 0,
                                  .end = instance ? (size_t)instance->index + 1 : model->count,
                                  .in_selects = XP_UNKNOWN};
    /* A thread would cost an edit more than all its other work. */
    xp_job job = {.run = index_instances,
                  .context = &indexing,
                  .tasks = 1,
                  .workers = 1,
                  .deep_stack = !instance};
    if (instance)
        return !needs_indexing(&indexing, instance->shape) || xp_run_job(&job);
    size_t shape_count = model->shape_count;
    bool *needed = xp_allocate(&model->allocator, shape_count, sizeof *needed);
    bool is_any_needed = false;
    for (size_t i = 0; needed && i < shape_count; i++)
        is_any_needed |= needed[i] = needs_indexing(&indexing, model->shapes[i]);
    indexing.needed = needed;
    bool done = needed && (!is_any_needed || xp_run_job(&job));
    xp_release(&model->allocator, needed, shape_count, sizeof *needed);
    return done;
}
