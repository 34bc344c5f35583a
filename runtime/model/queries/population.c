/* The instances of an entity and its subtypes, from runs of instances sorted by shape. */
/* Hot: runs for every instance. */
#include "model/queries/population.h"

#include "model/indexes.h"
#include "model/value.h"

/* The instances of a shape that has over this many in a run are found by looking at all of it. */
enum { XP_COMMON = XP_RUN / 8 };

typedef struct xp_extent {
    uint16_t start; /* in the run's `sorted`, unless the shape is common */
    uint16_t is_sorted;
    uint32_t count;
} xp_extent;

typedef struct xp_extents {
    const xp_model *model;
    const xp_shape **shapes; /* those that there were; later ones have no instances */
    size_t shape_count, run_count, count;
    xp_extent *all;    /* by run, and then by shape */
    uint16_t **sorted; /* by run: places in it */
} xp_extents;

static xp_extent *extents_of_run(const xp_extents *extents, size_t run)
{
    return extents->all + run * extents->shape_count;
}

static size_t length_of_run(const xp_extents *extents, size_t run)
{
    return extents->count - run * XP_RUN < XP_RUN ? extents->count - run * XP_RUN : XP_RUN;
}

static bool sort_run(void *context, size_t run, const xp_worker *worker)
{
    enum { CHUNK = 256 };
    const xp_extents *extents = context;
    const xp_instance_entry *entries = extents->model->table.entries + run * XP_RUN;
    xp_extent *by_shape = extents_of_run(extents, run);
    size_t length = length_of_run(extents, run), total = 0;
    (void)worker;
    for (size_t i = 0; i < length; i++)
        by_shape[entries[i].shape].count++;
    /* Each start is at first the end, and the places are then put before it. */
    for (xp_extent *each = by_shape; each < by_shape + extents->shape_count; each++) {
        each->is_sorted = each->count <= XP_COMMON;
        total += each->is_sorted ? each->count : 0;
        each->start = (uint16_t)total;
    }
    uint16_t *sorted = extents->sorted[run] =
        xp_take_for_index(extents->model, total * sizeof *sorted);
    uint16_t rare[CHUNK] = {0};
    for (size_t end = length; sorted && end;) {
        size_t count = 0;
        for (size_t first = end > CHUNK ? end - CHUNK : 0; end > first;) {
            rare[count] = (uint16_t)--end;
            count += by_shape[entries[end].shape].is_sorted;
        }
        for (size_t i = 0; i < count; i++)
            sorted[--by_shape[entries[rare[i]].shape].start] = rare[i];
    }
    return sorted != NULL;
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
    xp_extent *all = xp_arena_take_zeroed(arena, runs * shape_count * sizeof *all);
    uint16_t **sorted = xp_arena_take(arena, runs * sizeof *sorted);
    *extents = (xp_extents){model, shapes, shape_count, runs, model->count, all, sorted};
    xp_job job = {.run = sort_run,
                  .context = extents,
                  .tasks = runs,
                  .workers = xp_worker_count((unsigned)threads, runs)};
    return shapes && all && sorted && xp_run_job(&job) ? extents : NULL;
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
    const xp_extent *by_shape = extents_of_run(selection->extents, run);
    size_t count = 0;
    for (size_t i = 0; i < selection->shape_count; i++)
        count += by_shape[selection->shapes[i]].count;
    return count;
}

static void mark_shape(const xp_extents *extents, size_t run, uint16_t shape, uint64_t *present)
{
    const xp_extent *extent = &extents_of_run(extents, run)[shape];
    const uint16_t *sorted = extents->sorted[run];
    for (size_t i = extent->start; extent->is_sorted && i < extent->start + extent->count; i++)
        present[sorted[i] / 64] |= (uint64_t)1 << sorted[i] % 64;
    const xp_instance_entry *entries = extents->model->table.entries + run * XP_RUN;
    size_t length = extent->is_sorted ? 0 : length_of_run(extents, run);
    for (size_t first = 0; first < length; first += 64) {
        uint64_t bits = 0;
        for (size_t i = length - first < 64 ? length : first + 64; i > first; i--)
            bits = 2 * bits + (entries[i - 1].shape == shape);
        present[first / 64] |= bits;
    }
}

/* Merges the shapes back into file order, through a bit for each instance. */
void xp_list_selected(const xp_selection *selection, size_t run, const xp_instance **out)
{
    const xp_extents *extents = selection->extents;
    const xp_instance_table table = extents->model->table;
    uint64_t present[XP_RUN / 64];
    size_t words = (length_of_run(extents, run) + 63) / 64;
    memset(present, 0, words * sizeof *present);
    for (size_t i = 0; i < selection->shape_count; i++)
        mark_shape(extents, run, selection->shapes[i], present);
    for (size_t word = 0; word < words; word++)
        for (uint64_t bits = present[word]; bits; bits &= bits - 1)
            *out++ = xp_instance_in(table, run * XP_RUN + word * 64 + xp_lowest_bit(bits));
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
