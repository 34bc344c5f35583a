/* The first index of an ARRAY whose bounds are expressions. */
#include "edit/arrays.h"

#include "eval/eval.h"
#include "model/value.h"
#include "system/threads.h"

typedef struct xp_array_update {
    const xp_instance *instance;
    xp_eval eval; /* has no model until an array needs it */
    size_t stack_size;
} xp_array_update;

static void update_first_index(xp_array_update *update, xp_value array, const xp_type *type)
{
    xp_eval *eval = &update->eval;
    int64_t low = XP_NO_INTEGER;
    int64_t high = XP_NO_INTEGER;
    /* A bound needs no scratch memory unless it builds values, so go on even without any. */
    if (!eval->model)
        xp_eval_init(eval, update->instance->shape->model);
    xp_eval_use_stack(eval, update->stack_size);
    type->bounds(eval, update->instance, &low, &high);
    if (!eval->stopped && low != XP_NO_INTEGER && low <= INT64_MAX - array.count)
        ((int64_t *)array.as.items)[-1] = low;
    xp_eval_reset(eval);
}

/* Keeps an edit from visiting the elements of the instance's other aggregates. */
static bool may_hold_computed_array(const xp_type *types, xp_id id)
{
    for (; id && types[id].storage == XP_AS_VALUE; id = types[id].element)
        if (types[id].kind == XP_TYPE_ARRAY && types[id].bounds)
            return true;
        else if (types[id].kind == XP_TYPE_SELECT || types[id].kind == XP_TYPE_GENERIC)
            return false;
    return false;
}

static void update_arrays_in(xp_array_update *update, xp_value value)
{
    const xp_type *types = update->instance->shape->schema->types;
    const xp_type *type = &types[value.type];
    if (value.kind == XP_ARRAY && type->bounds)
        update_first_index(update, value, type);
    for (size_t i = 0; i < value.count && may_hold_computed_array(types, type->element); i++)
        update_arrays_in(update, xp_at(value, i));
}

static bool update_arrays(void *context, size_t task, const xp_worker *worker)
{
    (void)task;
    xp_array_update update = {.instance = *(const xp_instance **)context,
                              .stack_size = worker->stack_size};
    const xp_shape *shape = update.instance->shape;
    for (const xp_slot *slot = shape->slots; slot < shape->slots + shape->slot_count; slot++)
        if (slot->storage == XP_AS_VALUE)
            update_arrays_in(&update, *(const xp_value *)xp_field(update.instance, slot->offset));
    if (update.eval.model)
        xp_eval_free(&update.eval);
    return true;
}

void xp_update_first_indexes(const xp_instance *instance)
{
    xp_run_job(&(xp_job){.run = update_arrays, .context = &instance, .tasks = 1, .workers = 1});
}
