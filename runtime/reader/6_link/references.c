/* Turns the names in references into pointers, on all threads. */
/* Hot: runs for every record. */
#include "reader/6_link/references.h"

#include "model/value.h"
#include "reader/2_values/tokens.h"

enum { XP_LINKS_PER_TASK = 32768 };

/* A slot that may hold references. */
typedef struct xp_link_step {
    xp_slot slot;
    const bool *accepted; /* by the shape of a target; for an XP_REF_LIST, that of an element */
} xp_link_step;

typedef struct xp_link_plan {
    const xp_link_step *first, *end;
} xp_link_plan;

/* A copy of what the loops read, which stays in registers while they write to instances. */
typedef struct xp_link_tables {
    const xp_name_group *name_groups;
    const uint8_t *name_steps;
    size_t direct_count;
    xp_instance_table instances;
} xp_link_tables;

/* False if the reference needs a review, or is unset. */
XP_INLINE bool link_quickly(const xp_link_tables *tables, const bool *accepted, void *place)
{
    uintptr_t pending;
    memcpy(&pending, place, sizeof pending);
    if (XP_UNLIKELY(!(pending & 1) || pending >> 1 >= tables->direct_count))
        return false;
    size_t entry = xp_direct_entry(tables->name_groups, tables->name_steps, pending >> 1);
    if (XP_UNLIKELY(!entry || !accepted[tables->instances.entries[entry - 1].shape]))
        return false;
    const xp_instance *target = xp_instance_in(tables->instances, entry - 1);
    memcpy(place, &target, sizeof(xp_instance *));
    return true;
}

static xp_link_tables link_tables_of(const xp_model *model)
{
    return (xp_link_tables){model->names.groups, model->names.steps, model->names.direct_count,
                            model->table};
}

/* False if the place is now unset. */
static bool link_reference(const xp_link_site *site, void *place, xp_id type)
{
    xp_link_tables tables = link_tables_of(site->linking->model);
    const bool *accepted = site->linking->accepted[type];
    if (accepted && link_quickly(&tables, accepted, place))
        return true;
    const xp_instance *target = xp_ref_in(place) ? xp_review_link(site, place, type) : NULL;
    memcpy(place, &target, sizeof(xp_instance *));
    return target != NULL;
}

static void link_value(const xp_link_site *site, xp_value *value, xp_id type)
{
    if (value->kind == XP_REF && !link_reference(site, &value->as, type))
        *value = XP_NO_VALUE;
    if (!xp_is_aggregate(*value))
        return;
    xp_id element = site->linking->types[value->type].element;
    for (size_t i = 0; xp_element_storage(*value) == XP_AS_REF && i < value->count; i++)
        link_reference(site, (const xp_instance **)value->as.items + i, element);
    for (size_t i = 0; xp_element_storage(*value) == XP_AS_VALUE && i < value->count; i++)
        link_value(site, (xp_value *)value->as.items + i, element ? element : XP_TYPE_GENERIC);
}

static XP_NOINLINE void link_place(xp_link_site *site, const xp_instance *instance,
                                   const xp_slot *slot, void *place)
{
    site->instance = instance;
    site->attribute = slot->attribute;
    if (slot->syntax == XP_REF_LIST)
        link_reference(site, place, site->linking->types[slot->type].element);
    else if (slot->storage == XP_AS_REF)
        link_reference(site, place, slot->type);
    else
        link_value(site, place, slot->type);
}

XP_INLINE void link_slot(xp_link_site *site, const xp_link_tables *tables, xp_instance *instance,
                         const xp_link_step *step)
{
    void *place = (char *)instance + step->slot.offset;
    const bool *accepted = step->accepted;
    const xp_value *value = place;
    if (step->slot.syntax == XP_AS_REF) {
        if (xp_ref_in(place) && !link_quickly(tables, accepted, place))
            link_place(site, instance, &step->slot, place);
    } else if (step->slot.syntax == XP_REF_LIST) {
        const xp_instance **elements = (const xp_instance **)value->as.items;
        for (size_t i = 0, count = value->count; i < count; i++)
            if (!link_quickly(tables, accepted, elements + i))
                link_place(site, instance, &step->slot, elements + i);
    } else if (value->kind == XP_REF ? !link_quickly(tables, accepted, place) : value->count > 0) {
        link_place(site, instance, &step->slot, place);
    }
}

static bool link_run(void *context, size_t run, const xp_worker *worker)
{
    enum { BYTES_AHEAD = 2048 };
    const xp_linking *linking = context;
    const xp_model *model = linking->model;
    const xp_link_plan *plans = linking->plans;
    const xp_link_tables tables = link_tables_of(model);
    xp_link_site site = {.linking = linking, .faults = &linking->runs[run]};
    size_t first = run * XP_LINKS_PER_TASK;
    size_t left = model->count - first;
    size_t end = first + (left < XP_LINKS_PER_TASK ? left : XP_LINKS_PER_TASK);
    (void)worker;
    for (size_t i = first; i < end; i++) {
        xp_link_plan plan = plans[tables.instances.entries[i].shape];
        xp_instance *instance = xp_instance_in(tables.instances, i);
        XP_PREFETCH_AFTER(instance, BYTES_AHEAD);
        XP_PREFETCH_AFTER(instance, BYTES_AHEAD + 64);
        for (const xp_link_step *step = plan.first; step < plan.end; step++)
            link_slot(&site, &tables, instance, step);
    }
    return !site.faults->findings.out_of_memory;
}

/* Where a field points to a struct, a complex target is not accepted, so that it is reviewed. */
static const bool *list_accepted_shapes(const xp_model *model, xp_id type, xp_arena *arena)
{
    bool *accepted = xp_arena_take(arena, model->shape_count * sizeof *accepted);
    bool is_typed = model->schema->types[type].flags & XP_TYPED_REFS;
    for (size_t i = 0; accepted && i < model->shape_count; i++)
        accepted[i] = model->shapes[i]->is[type] && (model->shapes[i]->entity || !is_typed);
    return accepted;
}

static bool plan_links(xp_linking *linking, xp_arena *arena)
{
    const xp_model *model = linking->model;
    const xp_type *types = linking->types;
    xp_link_plan *plans = xp_arena_take(arena, model->shape_count * sizeof *plans);
    const bool **by_type = xp_arena_take_zeroed(arena, model->schema->type_count * sizeof *by_type);
    if (!plans || !by_type)
        return false;
    for (size_t i = 0; i < model->shape_count; i++) {
        const xp_shape *shape = model->shapes[i];
        xp_link_step *step = xp_arena_take(arena, shape->linking_count * sizeof *step);
        if (!step)
            return false;
        plans[i] = (xp_link_plan){step, step + shape->linking_count};
        for (const xp_slot *slot = shape->linking; step < plans[i].end; slot++, step++) {
            for (xp_id type = slot->type; type && !by_type[type]; type = types[type].element)
                if (!(by_type[type] = list_accepted_shapes(model, type, arena)))
                    return false;
            xp_id type = slot->syntax == XP_REF_LIST ? types[slot->type].element : slot->type;
            *step = (xp_link_step){*slot, by_type[type]};
        }
    }
    linking->plans = plans;
    linking->accepted = by_type;
    return true;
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
                          .types = model->schema->types,
                          .cut_off = reading->lacks_records,
                          .missing_ids = &reading->missing_ids,
                          .run_count = (model->count + XP_LINKS_PER_TASK - 1) / XP_LINKS_PER_TASK};
    linking.runs = xp_arena_take(&arena, linking.run_count * sizeof *linking.runs);
    bool linked =
        linking.runs && plan_links(&linking, &arena) && xp_list_outside_names(&linking, &arena)
            ? link_runs(reading, &linking)
            : xp_reading_out_of_memory(reading);
    xp_arena_free(&arena);
    return linked;
}
