/* Walks from an instance to its users, to theirs and so on, and what they find on the way. */
/* Hot: runs for every instance. */
#include "eval/instances/walks.h"

#include "eval/values/aggregates.h"
#include "model/model.h"
#include "model/queries/users.h"

/* Larger sets are not kept, as together they could take the square of the model's size. */
enum { XP_MOST_SHARED = 64, XP_INSTANCES_PER_PAGE = 512 };

/* What is found from an instance on. */
typedef struct xp_found {
    size_t count;
    const xp_instance *items[];
} xp_found;

static const xp_found found_nothing, found_many, found_cycle, being_walked;

/* What it notes depends on the model alone, and noting counts no steps. So no verdict depends on
 * what the thread has evaluated before. */
typedef struct xp_walker {
    struct xp_walker *next;
    xp_eval *eval;
    const xp_walk *walk;
    const xp_users *step_users, *find_users;
    const xp_found **pages[]; /* by an instance's index; NULL for one that was never reached */
} xp_walker;

static XP_NOINLINE xp_walker *add_walker(xp_eval *eval, const xp_walk *walk)
{
    size_t pages = eval->model->count / XP_INSTANCES_PER_PAGE + 1;
    xp_walker *walker = xp_take_for_lookups(eval, sizeof *walker + pages * sizeof(xp_found **));
    if (!walker)
        return NULL;
    *walker =
        (xp_walker){eval->walkers, eval, walk, xp_users_index(eval->model, walk->step.attribute),
                    xp_users_index(eval->model, walk->find.attribute)};
    if (walker->step_users && walker->find_users)
        return eval->walkers = walker;
    xp_stop_eval(eval, XP_STOPPED_MEMORY);
    return NULL;
}

XP_INLINE const xp_found *found_from(const xp_walker *walker, const xp_instance *instance)
{
    const xp_found **page = walker->pages[instance->index / XP_INSTANCES_PER_PAGE];
    return page ? page[instance->index % XP_INSTANCES_PER_PAGE] : NULL;
}

XP_INLINE void note_found(xp_walker *walker, const xp_instance *instance, const xp_found *found)
{
    const xp_found ***page = &walker->pages[instance->index / XP_INSTANCES_PER_PAGE];
    if (*page || (*page = xp_take_for_lookups(walker->eval, XP_INSTANCES_PER_PAGE * sizeof(xp_found *))))
        (*page)[instance->index % XP_INSTANCES_PER_PAGE] = found;
}

XP_INLINE bool hop_admits(xp_eval *eval, const xp_hop *hop, const xp_instance *instance)
{
    return (!hop->entity || instance->shape->is[hop->entity]) &&
           (!hop->admits || hop->admits(eval, instance));
}

XP_INLINE xp_refs candidate_finds(const xp_walker *walker, const xp_instance *const *instance)
{
    return walker->walk->find.to_itself ? xp_aggregate(XP_BAG, XP_AS_REF, instance, 1)
                                        : xp_users_of(walker->find_users, *instance);
}

/* ---- Small sets, each of which is worked out once ---- */

/* Most instances find just what one of their users does, and then share its set. */
typedef struct xp_merger {
    const xp_found *same; /* a set that has just these items, or NULL */
    size_t count;
    const xp_instance *items[XP_MOST_SHARED]; /* filled once there is a second set */
} xp_merger;

static void merge_items(xp_merger *merger, const xp_instance *const *items, size_t count)
{
    for (; merger->same && merger->count < merger->same->count; merger->count++)
        merger->items[merger->count] = merger->same->items[merger->count];
    for (size_t i = 0; i < count && merger->same != &found_many; i++) {
        size_t place = 0;
        while (place < merger->count && merger->items[place] != items[i])
            place++;
        if (place < merger->count)
            continue;
        merger->same = place == XP_MOST_SHARED ? &found_many : NULL;
        if (place < XP_MOST_SHARED)
            merger->items[merger->count++] = items[i];
    }
}

XP_INLINE void merge_found(xp_merger *merger, const xp_found *found)
{
    if (found == merger->same || merger->same == &found_cycle)
        return;
    if (found == &being_walked)
        merger->same = &found_cycle;
    else if (found == &found_cycle || found == &found_many || merger->same == &found_nothing)
        merger->same = found;
    else
        merge_items(merger, found->items, found->count);
}

static const xp_found *keep_merged(xp_eval *eval, const xp_merger *merger)
{
    size_t size = merger->count * sizeof(xp_instance *);
    xp_found *found = xp_take_for_lookups(eval, sizeof *found + size);
    if (!found)
        return &found_cycle;
    found->count = merger->count;
    memcpy(found->items, merger->items, size);
    return found;
}

/* A stack that does not depend on the size of the thread's. */
typedef struct xp_waiting {
    struct xp_waiting *below;
    const xp_instance *instance;
} xp_waiting;

/* Notes what is found from the top instance, or else puts on it the users that must go first. */
static xp_waiting *walk_top(xp_walker *walker, xp_waiting *top)
{
    xp_eval *eval = walker->eval;
    const xp_instance *instance = top->instance;
    xp_waiting *const was_top = top;
    xp_merger merger;
    merger.same = &found_nothing;
    merger.count = 0;
    note_found(walker, instance, &being_walked);

    xp_refs finds = candidate_finds(walker, &instance);
    for (size_t i = 0; i < finds.count; i++) {
        const xp_instance *find = xp_ref_element(finds, i);
        if (hop_admits(eval, &walker->walk->find, find))
            merge_items(&merger, &find, 1);
    }
    xp_refs users = xp_users_of(walker->step_users, instance);
    for (size_t i = 0; i < users.count; i++) {
        const xp_instance *user = xp_ref_element(users, i);
        if (!hop_admits(eval, &walker->walk->step, user))
            continue;
        const xp_found *found = found_from(walker, user);
        xp_waiting *above = found ? NULL : xp_scratch(eval, 1, sizeof *above);
        if (above) {
            *above = (xp_waiting){top, user};
            top = above;
        } else if (found) {
            merge_found(&merger, found);
        }
    }
    if (top != was_top || eval->stopped)
        return top;
    note_found(walker, instance, merger.same ? merger.same : keep_merged(eval, &merger));
    return top->below;
}

static XP_NOINLINE const xp_found *walk_all_from(xp_walker *walker, const xp_instance *start)
{
    xp_eval *eval = walker->eval;
    xp_scope scope = xp_open_scope(eval);
    xp_waiting bottom = {NULL, start};
    for (xp_waiting *top = &bottom; top && !eval->stopped;) {
        const xp_found *found = found_from(walker, top->instance);
        top = found && found != &being_walked ? top->below : walk_top(walker, top);
    }
    xp_close_scope(eval, &scope);
    return eval->stopped ? &found_cycle : found_from(walker, start);
}

/* ---- Large sets, which are put together from the small ones at each call ---- */

typedef struct xp_gathering {
    const xp_walker *walker;
    xp_value found, visited;
    const xp_found *last; /* the set that was added last */
} xp_gathering;

static void gather_beyond(xp_gathering *gathering, const xp_instance *instance);

static void gather_from(xp_gathering *gathering, const xp_instance *instance)
{
    const xp_walker *walker = gathering->walker;
    xp_eval *eval = walker->eval;
    const xp_found *found = found_from(walker, instance);
    if (found != &found_many) {
        for (size_t i = 0; found != gathering->last && i < found->count; i++)
            gathering->found = xp_push(eval, gathering->found, xp_ref(found->items[i]));
        gathering->last = found;
        return;
    }
    size_t visits = gathering->visited.count;
    gathering->visited = xp_push(eval, gathering->visited, xp_ref(instance));
    if (gathering->visited.count <= visits || !xp_enter(eval))
        return;
    xp_refs finds = candidate_finds(walker, &instance);
    for (size_t i = 0; i < finds.count && xp_step(eval); i++)
        if (hop_admits(eval, &walker->walk->find, xp_ref_element(finds, i)))
            gathering->found = xp_push(eval, gathering->found, xp_at(finds, i));
    gather_beyond(gathering, instance);
    xp_leave(eval);
}

static void gather_beyond(xp_gathering *gathering, const xp_instance *instance)
{
    const xp_walker *walker = gathering->walker;
    xp_refs users = xp_users_of(walker->step_users, instance);
    for (size_t i = 0; i < users.count && xp_step(walker->eval); i++)
        if (hop_admits(walker->eval, &walker->walk->step, xp_ref_element(users, i)))
            gather_from(gathering, xp_ref_element(users, i));
}

xp_value xp_walk_from(xp_eval *eval, const xp_walk *walk, const xp_instance *start)
{
    if (!start || start->index == XP_CONSTRUCTED || eval->stopped)
        return XP_NO_VALUE;
    xp_walker *walker = eval->walkers;
    while (walker && walker->walk != walk)
        walker = walker->next;
    if (!walker && !(walker = add_walker(eval, walk)))
        return XP_NO_VALUE;

    const xp_found *found = found_from(walker, start);
    found = found ? found : walk_all_from(walker, start);
    if (found == &found_cycle || found == &being_walked)
        return XP_NO_VALUE;
    if (found != &found_many && !walk->skips_start)
        return xp_aggregate(XP_SET, XP_AS_REF, found->items, found->count);
    xp_gathering gathering = {walker, xp_empty(XP_SET), xp_empty(XP_SET), NULL};
    (walk->skips_start ? gather_beyond : gather_from)(&gathering, start);
    return gathering.found;
}
