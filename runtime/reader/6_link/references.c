/* Turns the names in references into pointers, on all threads. */
/* Hot: runs for every record. */
#include "reader/6_link/references.h"

#include "model/value.h"
#include "reader/2_values/tokens.h"

enum { XP_LINKS_PER_TASK = 32768 };

/* A slot that may hold references. */
typedef struct xp_link_step {
    xp_slot slot;
    const uint8_t *const *rows; /* of the TYPEOF table, by the shape of a target */
} xp_link_step;

typedef struct xp_link_plan {
    const xp_link_step *first, *end;
} xp_link_plan;

/* A copy of what the loops read, which stays in registers while they write to instances. */
typedef struct xp_link_tables {
    const xp_name_group *name_groups;
    const uint8_t *name_steps;
    size_t direct_count;
    const uint16_t *shape_numbers;
    xp_instance_table instances;
} xp_link_tables;

XP_INLINE xp_link_tables link_tables_of(const xp_model *model)
{
    return (xp_link_tables){model->names.groups, model->names.steps, model->names.direct_count,
                            model->shape_numbers, model->table};
}

/* Of a place that is not unset. False if it now is. */
XP_INLINE bool link_reference(const xp_link_site *site, xp_link_tables tables,
                              const uint8_t *const *rows, void *place, xp_id type)
{
    uint64_t name = xp_pending_name(place);
    size_t found = XP_LIKELY(name < tables.direct_count)
                       ? xp_direct_entry(tables.name_groups, tables.name_steps, (size_t)name)
                       : 0;
    const xp_instance *target = XP_LIKELY(found && rows[tables.shape_numbers[found - 1]][type])
                                    ? xp_instance_in(tables.instances, found - 1)
                                    : xp_review_link(site, place, type);
    memcpy(place, &target, sizeof(xp_instance *));
    return target != NULL;
}

static void link_values(const xp_link_site *site, xp_value *values, size_t count, xp_id type);

XP_INLINE void link_value(const xp_link_site *site, xp_link_tables tables,
                          const uint8_t *const *rows, xp_value *value, xp_id type)
{
    if (xp_is_aggregate(*value)) {
        xp_id element = site->linking->types[value->type].element;
        if (XP_LIKELY(xp_element_storage(*value) == XP_AS_REF)) {
            const xp_instance **place = (const xp_instance **)value->as.items;
            for (const xp_instance **end = place + value->count; place < end; place++)
                if (XP_LIKELY(*place))
                    link_reference(site, tables, rows, place, element);
        } else if (xp_element_storage(*value) == XP_AS_VALUE) {
            link_values(site, (xp_value *)value->as.items, value->count,
                        element ? element : XP_TYPE_GENERIC);
        }
    } else if (value->kind == XP_REF && !link_reference(site, tables, rows, &value->as, type)) {
        *value = XP_NO_VALUE;
    }
}

static XP_NOINLINE void link_values(const xp_link_site *site, xp_value *values, size_t count,
                                    xp_id type)
{
    xp_link_tables tables = link_tables_of(site->linking->model);
    for (size_t i = 0; i < count; i++)
        link_value(site, tables, site->linking->rows, &values[i], type);
}

static bool link_run(void *context, size_t run, const xp_worker *worker)
{
    enum { AHEAD = 24 };
    const xp_linking *linking = context;
    const xp_link_plan *plans = linking->plans;
    xp_link_tables tables = link_tables_of(linking->model);
    xp_link_site site = {.linking = linking, .faults = &linking->runs[run]};
    size_t first = run * XP_LINKS_PER_TASK;
    size_t left = linking->model->count - first;
    size_t end = first + (left < XP_LINKS_PER_TASK ? left : XP_LINKS_PER_TASK);
    (void)worker;
    for (size_t i = first; i < end; i++) {
        if (XP_LIKELY(i + AHEAD < end))
            XP_PREFETCH(xp_instance_in(tables.instances, i + AHEAD) + 1);
        xp_link_plan plan = plans[tables.shape_numbers[i]];
        xp_instance *instance = xp_instance_in(tables.instances, i);
        site.instance = instance;
        for (const xp_link_step *step = plan.first; step < plan.end; step++) {
            void *place = (char *)instance + step->slot.offset;
            site.attribute = step->slot.attribute;
            if (step->slot.storage == XP_AS_VALUE)
                link_value(&site, tables, step->rows, place, step->slot.type);
            else if (xp_ref_in(place))
                link_reference(&site, tables, step->rows, place, step->slot.type);
        }
    }
    return !site.faults->findings.out_of_memory;
}

/* Where a field points to a struct, a complex target is in no type, so that it is reviewed. */
static bool plan_links(xp_linking *linking, xp_arena *arena)
{
    const xp_model *model = linking->model;
    xp_link_plan *plans = xp_arena_take(arena, model->shape_count * sizeof *plans);
    const uint8_t **rows = xp_arena_take(arena, 2 * model->shape_count * sizeof *rows);
    const uint8_t *empty_row = xp_arena_take_zeroed(arena, model->schema->type_count);
    if (!plans || !rows || !empty_row)
        return false;
    const uint8_t **typed_rows = rows + model->shape_count;
    for (size_t i = 0; i < model->shape_count; i++) {
        const xp_shape *shape = model->shapes[i];
        xp_link_step *step = xp_arena_take(arena, shape->linking_count * sizeof *step);
        if (!step)
            return false;
        rows[i] = shape->is;
        typed_rows[i] = shape->entity ? shape->is : empty_row;
        plans[i].first = step;
        for (size_t k = 0; k < shape->linking_count; k++) {
            bool is_typed = linking->types[shape->linking[k].type].flags & XP_TYPED_REFS;
            *step++ = (xp_link_step){shape->linking[k], is_typed ? typed_rows : rows};
        }
        plans[i].end = step;
    }
    linking->plans = plans;
    linking->rows = rows;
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
