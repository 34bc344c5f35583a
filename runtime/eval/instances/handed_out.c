/* Attributes and casts for callers of the public interface. What these compute stays with the
 * model, so that the caller has nothing to free. */
#include "eval/instances/handed_out.h"

#include "eval/instances/attributes.h"
#include "eval/instances/keep.h"
#include "eval/values/growing.h"
#include "model/edit_notes.h"
#include "model/indexes.h"
#include "model/queries/users.h"
#include "typed/calls.h"

typedef struct xp_handed_out {
    xp_eval eval;
    xp_memo values; /* derived values, until the next edit; its arena lasts */
    xp_memo views;  /* the copies that casts have made */
} xp_handed_out;

static void free_handed_out(xp_model *model)
{
    xp_handed_out *kept = model->indexes->handed_out;
    xp_eval_free(&kept->eval);
    xp_memo_clear(&kept->values);
    xp_memo_clear(&kept->views);
    xp_release(&model->allocator, kept, 1, sizeof *kept);
    model->indexes->handed_out = NULL;
}

/* The caller holds the lock. NULL if memory runs out. */
static xp_handed_out *handed_out_of(xp_model *model)
{
    xp_indexes *indexes = model->indexes;
    if (indexes->handed_out)
        return indexes->handed_out;
    indexes->free_handed_out = free_handed_out;
    indexes->handed_out = xp_allocate(&model->allocator, 1, sizeof(xp_handed_out));
    if (indexes->handed_out) {
        indexes->handed_out->values = (xp_memo){.values.allocator = &model->allocator};
        indexes->handed_out->views = indexes->handed_out->values;
        if (!xp_eval_init(&indexes->handed_out->eval, model))
            free_handed_out(model);
    }
    return indexes->handed_out;
}

/* What the results point to stays, as the caller may hold it. */
static void forget_results(xp_memo *memo)
{
    xp_arena values = memo->values;
    memo->values = (xp_arena){.allocator = values.allocator};
    xp_memo_clear(memo);
    memo->values = values;
}

typedef struct xp_request {
    xp_handed_out *kept;
    const xp_instance *instance;
    xp_id attribute;
    xp_value result;
} xp_request;

static bool answer_request(void *context, size_t task, const xp_worker *worker)
{
    (void)task;
    xp_request *request = context;
    xp_eval *eval = &request->kept->eval;
    xp_eval_reset(eval);
    xp_eval_use_stack(eval, worker->stack_size);
    xp_value value = xp_attribute_value(eval, request->instance, request->attribute);
    request->result = xp_keep(eval, &request->kept->values.values, value);
    return !eval->stopped;
}

/* The caller's stack serves for all but long chains. */
static xp_value compute_attribute(xp_handed_out *kept, const xp_instance *instance, xp_id attribute)
{
    xp_request request = {kept, instance, attribute, XP_NO_VALUE};
    xp_job job = {.run = answer_request, .context = &request, .tasks = 1, .workers = 1};
    if (!xp_run_job(&job) && kept->eval.stopped == XP_STOPPED_DEPTH) {
        forget_results(&kept->eval.memo);
        job.deep_stack = true;
        xp_run_job(&job);
    }
    return kept->eval.stopped ? XP_NO_VALUE : request.result;
}

static xp_value kept_attribute(xp_handed_out *kept, const xp_instance *instance, xp_id attribute)
{
    xp_memo_key key = {&instance->shape->schema->attributes[attribute], instance, NULL};
    const xp_memo_entry *known = xp_memo_find(&kept->values, key);
    if (known)
        return known->result;
    xp_value value = compute_attribute(kept, instance, attribute);
    xp_memo_entry *entry = value.kind >= XP_STRING ? xp_memo_entry_for(&kept->values, key) : NULL;
    if (entry)
        entry->result = value;
    return value;
}

xp_value xp_get(const xp_instance *instance, xp_id attribute)
{
    attribute = instance ? xp_attribute_row(instance->shape->schema, attribute) : 0;
    if (!attribute)
        return XP_NO_VALUE;
    instance = xp_original_of(instance);
    const xp_schema *schema = instance->shape->schema;
    if (schema->attributes[attribute].origin)
        attribute = schema->attributes[attribute].origin;
    size_t place = xp_offset(instance, attribute);
    const xp_type *type = &schema->types[schema->attributes[attribute].type];
    if (!place)
        return XP_NO_VALUE;
    if (!(place & XP_COMPUTED))
        return xp_load(xp_field(instance, place), type->storage);

    xp_value value = XP_NO_VALUE;
    if (schema->attributes[attribute].kind == XP_INVERSE) {
        xp_inverse_value(instance, (xp_id)(place - XP_COMPUTED), &value);
        return value;
    }
    xp_model *model = instance->shape->model;
    xp_acquire(&model->indexes->handed_out_lock);
    xp_handed_out *kept = handed_out_of(model);
    if (kept)
        value = kept_attribute(kept, instance, attribute);
    xp_unlock(&model->indexes->handed_out_lock);
    return value;
}

xp_value xp_get_named(const xp_instance *instance, const char *attribute)
{
    if (!instance || !attribute)
        return XP_NO_VALUE;
    return xp_get(instance, xp_shape_attribute(instance->shape, attribute, strlen(attribute)));
}

xp_value xp_get_at(const xp_instance *instance, size_t position)
{
    return xp_get(instance, xp_explicit_attribute_at(instance, position));
}

xp_refs xp_referrers(const xp_instance *instance)
{
    if (!instance || xp_is_deleted(instance))
        return xp_empty(XP_LIST);
    const xp_users *index = xp_users_index(instance->shape->model, 0);
    return index ? xp_users_of(index, xp_original_of(instance)) : XP_NO_VALUE;
}

/* The instance's own header, then its values as the entity's struct has them. */
static void fill_view(xp_instance *view, const xp_instance *instance, const xp_shape *wanted)
{
    memcpy(view, wanted->blank, wanted->size);
    *view = *instance;
    for (const xp_slot *slot = wanted->slots; slot < wanted->slots + wanted->slot_count; slot++) {
        size_t place = xp_offset(instance, slot->attribute);
        if (place && !(place & XP_COMPUTED))
            memcpy((char *)view + slot->offset, xp_field(instance, place),
                   xp_storage_size(slot->storage));
    }
}

static const xp_instance *view_as(xp_handed_out *kept, const xp_instance *instance,
                                  const xp_shape *wanted)
{
    xp_memo_entry *entry = xp_memo_entry_for(&kept->views, (xp_memo_key){wanted, instance, NULL});
    if (!entry || entry->result.kind == XP_REF)
        return entry ? entry->result.as.instance : NULL;
    xp_instance *view = xp_arena_take(&kept->views.values, wanted->size);
    if (view)
        fill_view(view, instance, wanted);
    entry->result = xp_ref(view);
    return view;
}

void xp_update_handed_out(const xp_instance *instance, const xp_shape *former)
{
    xp_model *model = former->model;
    xp_handed_out *kept = model->indexes->handed_out;
    if (!kept)
        return;
    forget_results(&kept->values);
    forget_results(&kept->eval.memo);
    xp_forget_lookups(&kept->eval);
    kept->eval.step_limit = XP_BASE_STEPS + (int64_t)model->count * XP_STEPS_PER_INSTANCE;
    for (size_t i = 0; kept->views.count && i < former->part_count; i++) {
        const xp_shape *wanted = model->entity_shapes[former->parts[i]];
        const xp_memo_entry *entry =
            wanted ? xp_memo_find(&kept->views, (xp_memo_key){wanted, instance, NULL}) : NULL;
        if (entry && entry->result.kind == XP_REF)
            fill_view((xp_instance *)entry->result.as.instance, instance, wanted);
    }
}

const void *xp_cast(const xp_instance *instance, const xp_schema *schema, xp_id entity)
{
    entity = xp_type_row(schema, entity);
    if (!xp_is_a(instance, entity) ||
        xp_whole_schema(instance->shape->schema) != xp_whole_schema(schema) ||
        schema->types[entity].kind != XP_TYPE_ENTITY)
        return NULL;
    instance = xp_original_of(instance);
    if (xp_shape_starts_with(instance->shape, entity))
        return instance;

    xp_model *model = instance->shape->model;
    const xp_shape *wanted = xp_shape_of_entity(model, entity);
    xp_acquire(&model->indexes->handed_out_lock);
    xp_handed_out *kept = wanted ? handed_out_of(model) : NULL;
    const xp_instance *view = kept ? view_as(kept, instance, wanted) : NULL;
    xp_unlock(&model->indexes->handed_out_lock);
    return view;
}

const void *xp_upcast(const xp_instance *instance, const xp_schema *schema, xp_id entity)
{
    const void *cast = xp_cast(instance, schema, entity);
    return cast ? cast : instance;
}
