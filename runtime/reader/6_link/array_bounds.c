/* Gives its first index to each ARRAY whose bounds are expressions. Those may read any attribute,
 * so this waits until the model is linked. */
#include "eval/eval.h"
#include "model/value.h"
#include "reader/6_link/link.h"

typedef struct xp_array_indexing {
    const xp_model *model;
    const bool *concerned; /* by shape */
    bool out_of_memory;
} xp_array_indexing;

static bool has_computed_array(const xp_type *types, xp_id id, bool in_selects)
{
    for (size_t depth = 0; id && depth < XP_MAX_NESTING; depth++, id = types[id].element)
        if (types[id].kind == XP_TYPE_ARRAY ? types[id].bounds != NULL
                                            : in_selects && types[id].kind == XP_TYPE_SELECT)
            return true;
    return false;
}

static void index_arrays_in(xp_array_indexing *indexing, xp_eval *eval, const xp_instance *instance,
                            xp_value value)
{
    const xp_type *type = &eval->schema->types[value.type];
    if (value.kind == XP_ARRAY && type->bounds) {
        int64_t low = XP_NO_INTEGER;
        int64_t high = XP_NO_INTEGER;
        type->bounds(eval, instance, &low, &high);
        indexing->out_of_memory |= eval->stopped == XP_STOPPED_MEMORY;
        if (!eval->stopped && low != XP_NO_INTEGER && low <= INT64_MAX - value.count)
            ((int64_t *)value.as.items)[-1] = low;
        xp_eval_reset(eval);
    }
    for (size_t i = 0; i < value.count && xp_element_storage(value) == XP_AS_VALUE; i++)
        index_arrays_in(indexing, eval, instance, xp_at(value, i));
}

static bool index_all_arrays(void *context, size_t task, const xp_worker *worker)
{
    xp_array_indexing *indexing = context;
    const xp_model *model = indexing->model;
    xp_eval eval;
    (void)task;
    indexing->out_of_memory = !xp_eval_init(&eval, model);
    xp_eval_use_stack(&eval, worker->stack_size);
    for (size_t i = 0; i < model->count && !indexing->out_of_memory; i++) {
        if (!indexing->concerned[model->shape_numbers[i]])
            continue;
        const xp_instance *instance = model->instances[i];
        const xp_shape *shape = instance->shape;
        for (const xp_slot *slot = shape->slots; slot < shape->slots + shape->slot_count; slot++)
            index_arrays_in(indexing, &eval, instance,
                            xp_load(xp_field(instance, slot->offset), slot->storage));
    }
    xp_eval_free(&eval);
    return !indexing->out_of_memory;
}

bool xp_index_arrays(xp_reading *reading)
{
    const xp_model *model = reading->model;
    const xp_type *types = model->schema->types;
    bool in_selects = false;
    for (uint32_t id = XP_FIRST_NAMED_TYPE; id < model->schema->type_count; id++)
        in_selects |= types[id].name && has_computed_array(types, (xp_id)id, false);
    size_t shape_count = model->shape_count;
    bool *concerned = xp_allocate_zeroed(&model->allocator, shape_count, sizeof *concerned);
    if (!concerned)
        return xp_reading_out_of_memory(reading);
    bool any = false;
    for (size_t i = 0; i < shape_count; i++)
        for (size_t j = 0; j < model->shapes[i]->slot_count; j++)
            any |= concerned[i] |=
                has_computed_array(types, model->shapes[i]->slots[j].type, in_selects);
    xp_array_indexing indexing = {model, concerned, false};
    xp_job job = {.run = index_all_arrays,
                  .context = &indexing,
                  .tasks = any,
                  .workers = 1,
                  .deep_stack = true};
    bool done = xp_run_job(&job);
    xp_release(&model->allocator, concerned, shape_count, sizeof *concerned);
    return done || xp_reading_out_of_memory(reading);
}
