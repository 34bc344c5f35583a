/* Turns the names in references into pointers, on all threads. */
#include "reader/link.h"

#include "model/value.h"
#include "reader/tokens.h"

enum { XP_LINKS_PER_TASK = 32768 };

/* The slots of a shape that may hold references. */
typedef struct xp_link_plan {
    const xp_slot *slots;
    size_t count;
} xp_link_plan;

/* False if the reference is now unset. */
XP_INLINE bool link_reference(const xp_link_site *site, const xp_model *model, void *place,
                              xp_id type, bool typed)
{
    const uint32_t *slot = xp_names_slot(model, &model->names, xp_pending_name(place));
    const xp_shape *shape = slot && *slot ? model->shapes[model->shape_numbers[*slot - 1]] : NULL;
    const xp_instance *target =
        XP_LIKELY(shape && shape->is[type] && (!typed || (shape->entity && !shape->fault)))
            ? model->instances[*slot - 1]
            : xp_review_link(site, place, type);
    memcpy(place, &target, sizeof(xp_instance *));
    return target != NULL;
}

XP_INLINE void link_value(const xp_link_site *site, const xp_model *model, xp_value *value,
                          xp_id type);

static XP_NOINLINE void link_values(const xp_link_site *site, const xp_model *model,
                                    xp_value *values, size_t count, xp_id type)
{
    for (size_t i = 0; i < count; i++)
        link_value(site, model, &values[i], type);
}

XP_INLINE void link_value(const xp_link_site *site, const xp_model *model, xp_value *value,
                          xp_id type)
{
    if (value->kind == XP_REF && !link_reference(site, model, &value->as, type, false))
        *value = XP_NO_VALUE;
    if (!xp_is_aggregate(*value))
        return;
    xp_id element = model->schema->types[value->type].element;
    if (xp_element_storage(*value) == XP_AS_REF) {
        const xp_instance **places = (const xp_instance **)value->as.items;
        for (size_t i = 0; i < value->count; i++)
            if (XP_LIKELY(places[i]))
                link_reference(site, model, &places[i], element, false);
    } else if (xp_element_storage(*value) == XP_AS_VALUE) {
        link_values(site, model, (xp_value *)value->as.items, value->count,
                    element ? element : XP_TYPE_GENERIC);
    }
}

static bool link_run(void *context, size_t run, const xp_worker *worker)
{
    enum { AHEAD = 16 };
    const xp_linking *linking = context;
    const xp_model *model = linking->model;
    const xp_type *types = model->schema->types;
    xp_link_site site = {.linking = linking, .faults = &linking->runs[run]};
    size_t first = run * XP_LINKS_PER_TASK;
    size_t end =
        model->count - first < XP_LINKS_PER_TASK ? model->count : first + XP_LINKS_PER_TASK;
    (void)worker;
    for (size_t i = first; i < end; i++) {
        if (i + AHEAD < end)
            XP_PREFETCH(model->instances[i + AHEAD] + 1);
        xp_link_plan plan = linking->plans[model->shape_numbers[i]];
        site.instance = model->instances[i];
        for (const xp_slot *slot = plan.slots; slot < plan.slots + plan.count; slot++) {
            void *place = (char *)model->instances[i] + slot->offset;
            site.attribute = slot->attribute;
            if (slot->storage == XP_AS_VALUE)
                link_value(&site, model, place, slot->type);
            else if (xp_ref_in(place))
                link_reference(&site, model, place, slot->type,
                               types[slot->type].flags & XP_TYPED_REFS);
        }
    }
    return !site.faults->findings.out_of_memory;
}

static bool plan_links(xp_linking *linking, xp_arena *arena)
{
    const xp_model *model = linking->model;
    const xp_type *types = model->schema->types;
    xp_link_plan *plans = xp_arena_take(arena, model->shape_count * sizeof *plans);
    for (size_t i = 0; plans && i < model->shape_count; i++) {
        const xp_shape *shape = model->shapes[i];
        xp_slot *slots = xp_arena_take(arena, shape->slot_count * sizeof *slots);
        if (!slots)
            return false;
        plans[i] = (xp_link_plan){slots, 0};
        for (const xp_slot *slot = shape->slots; slot < shape->slots + shape->slot_count; slot++)
            if (!slot->derived && (types[slot->type].flags & XP_HOLDS_REFS))
                slots[plans[i].count++] = *slot;
    }
    linking->plans = plans;
    return plans != NULL;
}

static bool link_runs(xp_reading *reading, xp_linking *linking)
{
    const xp_allocator *allocator = &linking->model->allocator;
    for (size_t i = 0; i < linking->run_count; i++)
        linking->runs[i] =
            (xp_link_faults){.findings.texts.allocator = allocator, .storage.allocator = allocator};
    xp_job job = {.run = link_run,
                  .context = linking,
                  .tasks = linking->run_count,
                  .workers = xp_worker_count(reading->options->threads, linking->run_count),
                  .progress = reading->options->progress,
                  .progress_context = reading->options->context,
                  .progress_from = XP_PARSING_SHARE,
                  .progress_to = 1};
    bool done = xp_run_job(&job);
    if (!xp_gather_link_faults(linking, reading->kept_end))
        return xp_reading_out_of_memory(reading);
    if (!done)
        xp_fail(&reading->failure, XP_CANCELLED, "reading was cancelled");
    return done;
}

bool xp_link_model(xp_reading *reading)
{
    xp_model *model = reading->model;
    xp_arena arena = {.allocator = &model->allocator};
    xp_linking linking = {.model = model,
                          .cut_off = reading->lacks_records,
                          .run_count = (model->count + XP_LINKS_PER_TASK - 1) / XP_LINKS_PER_TASK};
    linking.runs = xp_arena_take(&arena, linking.run_count * sizeof *linking.runs);
    bool linked =
        linking.runs && plan_links(&linking, &arena) && xp_list_outside_names(&linking, &arena)
            ? link_runs(reading, &linking)
            : xp_reading_out_of_memory(reading);
    xp_arena_free(&arena);
    return linked;
}
