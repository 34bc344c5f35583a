/* The instances of an entity and its subtypes, from runs of instances sorted by shape. */
/* Hot: runs for every instance. */
#include "model/queries/population.h"

#include "model/indexes.h"
#include "model/value.h"

typedef struct xp_extents {
    const xp_model *model;
    const xp_shape **shapes; /* those that there were; later ones have no instances */
    size_t shape_count, run_count;
    uint32_t *starts; /* for each run, where each shape starts in `sorted`, then the end */
    uint16_t *sorted; /* places in the run */
} xp_extents;

static uint32_t *run_starts(const xp_extents *extents, size_t run)
{
    return extents->starts + run * (extents->shape_count + 2);
}

static bool sort_run(void *context, size_t run, const xp_worker *worker)
{
    (void)worker;
    const xp_extents *extents = context;
    size_t first = run * XP_RUN;
    size_t count = extents->model->count - first < XP_RUN ? extents->model->count - first : XP_RUN;
    const xp_instance_entry *entries = extents->model->table.entries + first;

    /* Counted two places on, so that placing the instances leaves each start in its own place. */
    uint32_t *starts = run_starts(extents, run);
    for (size_t i = 0; i < count; i++)
        starts[entries[i].shape + 2]++;
    for (size_t shape = 2; shape < extents->shape_count + 2; shape++)
        starts[shape] += starts[shape - 1];
    for (size_t i = 0; i < count; i++)
        extents->sorted[first + starts[entries[i].shape + 1]++] = (uint16_t)i;
    return true;
}

static void *build_extents(const xp_model *model, size_t threads, xp_arena *arena)
{
    xp_extents *extents = xp_arena_take(arena, sizeof *extents);
    if (!extents)
        return NULL;
    xp_lock *shape_lock = (xp_lock *)&model->shape_lock;
    xp_acquire(shape_lock);
    size_t shape_count = model->shape_count;
    const xp_shape **shapes = xp_arena_take(arena, shape_count * sizeof(xp_shape *));
    for (size_t i = 0; shapes && i < shape_count; i++)
        shapes[i] = model->shapes[i];
    xp_unlock(shape_lock);

    size_t runs = (model->count + XP_RUN - 1) / XP_RUN;
    uint32_t *starts = xp_arena_take_zeroed(arena, runs * (shape_count + 2) * sizeof *starts);
    uint16_t *sorted = xp_arena_take(arena, model->count * sizeof *sorted);
    if (!shapes || !starts || !sorted)
        return NULL;
    *extents = (xp_extents){model, shapes, shape_count, runs, starts, sorted};
    xp_run_job(&(xp_job){.run = sort_run,
                         .context = extents,
                         .tasks = runs,
                         .workers = xp_worker_count((unsigned)threads, runs)});
    return extents;
}

bool xp_prepare_populations(const xp_model *model, unsigned threads)
{
    /* Edits keep up the populations that were built, so sorting again would only cost memory. */
    return model->edits || xp_index(model, &model->indexes->extents, build_extents, threads);
}

bool xp_select(const xp_model *model, xp_id entity, xp_selection *selection)
{
    const xp_extents *extents = xp_index(model, &model->indexes->extents, build_extents, 1);
    uint16_t *shapes =
        extents ? xp_allocate(&model->allocator, extents->shape_count, sizeof *shapes) : NULL;
    *selection = (xp_selection){extents, shapes, 0, 0};
    for (size_t shape = 0; shapes && shape < extents->shape_count; shape++)
        if (extents->shapes[shape]->is[entity])
            shapes[selection->shape_count++] = (uint16_t)shape;
    for (size_t run = 0; shapes && run < extents->run_count; run++)
        selection->count += xp_count_selected(selection, run);
    return shapes != NULL;
}

void xp_free_selection(const xp_selection *selection)
{
    const xp_extents *extents = selection->extents;
    xp_release(&extents->model->allocator, selection->shapes, extents->shape_count,
               sizeof *selection->shapes);
}

size_t xp_count_selected(const xp_selection *selection, size_t run)
{
    const uint32_t *starts = run_starts(selection->extents, run);
    size_t count = 0;
    for (size_t i = 0; i < selection->shape_count; i++)
        count += starts[selection->shapes[i] + 1] - starts[selection->shapes[i]];
    return count;
}

/* Merges the shapes back into file order, through a bit for each instance. */
void xp_list_selected(const xp_selection *selection, size_t run, const xp_instance **out)
{
    const xp_extents *extents = selection->extents;
    const uint32_t *starts = run_starts(extents, run);
    const uint16_t *sorted = extents->sorted + run * XP_RUN;
    const uint16_t *shapes = selection->shapes;
    uint64_t present[XP_RUN / 64];
    size_t words = (starts[extents->shape_count] + 63) / 64;
    memset(present, 0, words * sizeof *present);
    for (size_t i = 0; i < selection->shape_count; i++)
        for (uint32_t at = starts[shapes[i]]; at < starts[shapes[i] + 1]; at++)
            present[sorted[at] / 64] |= (uint64_t)1 << sorted[at] % 64;
    for (size_t word = 0; word < words; word++)
        for (uint64_t bits = present[word]; bits; bits &= bits - 1)
            *out++ = xp_indexed(extents->model, run * XP_RUN + word * 64 + xp_lowest_bit(bits));
}

static void *build_population(const xp_model *model, size_t entity, xp_arena *arena)
{
    xp_selection selection;
    if (!xp_select(model, (xp_id)entity, &selection))
        return NULL;
    size_t count = selection.count;
    xp_refs *population = xp_arena_take(arena, sizeof *population + count * sizeof(xp_instance *));
    if (population) {
        const xp_instance **next = (const xp_instance **)(population + 1);
        *population = xp_aggregate(XP_SET, XP_AS_REF, next, count);
        for (size_t run = 0; count && run < selection.extents->run_count; run++) {
            xp_list_selected(&selection, run, next);
            next += xp_count_selected(&selection, run);
        }
    }
    xp_free_selection(&selection);
    return population;
}

xp_refs xp_instances_of(const xp_model *model, xp_id entity)
{
    if (!model)
        return XP_NO_VALUE;
    entity = xp_type_row(model->schema, entity);
    const xp_refs *population =
        xp_index(model, &model->indexes->populations[entity], build_population, entity);
    return population ? *population : XP_NO_VALUE;
}
