/* Walks from an instance to its users, to theirs and so on, and what they find on the way. */
/* Hot: runs for every instance. */
#include "eval/shortcuts/walks.h"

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

static const xp_found found_nothing, found_many, found_cycle;

/* The search has a stack of its own, so that its depth does not depend on the thread's. */
typedef struct xp_visit {
    struct xp_visit *below, *above;
    const xp_instance *instance;
    const xp_instance *const *next, *const *end; /* its users that are left */
    const xp_found *shared; /* the one set that its users have had so far; NULL if they differ */
} xp_visit;

/* What it notes depends on the model alone, and noting counts no steps. So no verdict depends on
 * what the thread has evaluated before. */
typedef struct xp_walker {
    struct xp_walker *next;
    xp_eval *eval;
    const xp_walk *walk;
    const xp_users *step_users, *find_users;
    xp_visit first_visit;
    const xp_found **pages[]; /* by an instance's index; NULL for one that was never reached */
} xp_walker;

static XP_NOINLINE xp_walker *add_walker(xp_eval *eval, const xp_walk *walk)
{
    size_t pages = eval->model->count / XP_INSTANCES_PER_PAGE + 1;
    xp_walker *walker = xp_take_for_lookups(eval, sizeof *walker + pages * sizeof(xp_found **));
    if (!walker)
        return NULL;
    walker->next = eval->walkers;
    walker->eval = eval;
    walker->walk = walk;
    walker->step_users = xp_users_index(eval->model, walk->step.attribute);
    if (!walk->find.to_itself)
        walker->find_users = xp_users_index(eval->model, walk->find.attribute);
    if (walker->step_users && (walker->find_users || walk->find.to_itself))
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
    if (*page ||
        (*page = xp_take_for_lookups(walker->eval, XP_INSTANCES_PER_PAGE * sizeof(xp_found *))))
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

/* ---- Joining sets ---- */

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

/* All its users have been walked, or are being walked. The result is in `arena` if it is new. */
static XP_NOINLINE const xp_found *merge_at(const xp_walker *walker, const xp_instance *instance,
                                            xp_refs finds, xp_arena *arena)
{
    xp_eval *eval = walker->eval;
    xp_merger merger;
    merger.same = &found_nothing;
    merger.count = 0;
    for (size_t i = 0; i < finds.count; i++) {
        const xp_instance *find = xp_ref_element(finds, i);
        if (hop_admits(eval, &walker->walk->find, find))
            merge_items(&merger, &find, 1);
    }
    xp_refs users = xp_users_of(walker->step_users, instance);
    for (size_t i = 0; i < users.count; i++) {
        const xp_instance *user = xp_ref_element(users, i);
        const xp_found *found =
            hop_admits(eval, &walker->walk->step, user) ? found_from(walker, user) : &found_nothing;
        if (found == &found_cycle)
            return found;
        if (found == &found_many || merger.same == &found_nothing)
            merger.same = found;
        else if (found != merger.same)
            merge_items(&merger, found->items, found->count);
    }
    if (merger.same)
        return merger.same;
    size_t size = merger.count * sizeof(xp_instance *);
    xp_found *merged = xp_arena_take(arena, sizeof *merged + size);
    if (!merged) {
        xp_stop_eval(eval, XP_STOPPED_MEMORY);
        return &found_cycle;
    }
    merged->count = merger.count;
    memcpy(merged->items, merger.items, size);
    return merged;
}

/* ---- Small sets, each of which is worked out once ---- */

XP_INLINE void begin_visit(xp_walker *walker, xp_visit *visit, const xp_instance *instance)
{
    xp_refs users = xp_users_of(walker->step_users, instance);
    visit->instance = instance;
    visit->next = users.as.items;
    visit->end = visit->next + users.count;
    visit->shared = &found_nothing;
    /* Whoever finds this note before the visit ends has come round in a circle. */
    note_found(walker, instance, &found_cycle);
}

XP_INLINE void share_found(xp_visit *visit, const xp_found *found)
{
    if (found != visit->shared && found != &found_nothing)
        visit->shared = visit->shared == &found_nothing ? found : NULL;
}

/* Most instances find just what their users do, and so need no set of their own. */
XP_INLINE const xp_found *end_visit(xp_walker *walker, const xp_visit *visit)
{
    xp_refs finds = candidate_finds(walker, &visit->instance);
    const xp_found *found = visit->shared && !finds.count
                                ? visit->shared
                                : merge_at(walker, visit->instance, finds, &walker->eval->lookups);
    note_found(walker, visit->instance, found);
    return found;
}

static XP_NOINLINE const xp_found *walk_all_from(xp_walker *walker, const xp_instance *start)
{
    xp_eval *eval = walker->eval;
    const xp_hop step = walker->walk->step;
    xp_visit *visit = &walker->first_visit;
    begin_visit(walker, visit, start);
    while (!eval->stopped) {
        if (visit->next == visit->end) {
            const xp_found *found = end_visit(walker, visit);
            if (!(visit = visit->below))
                return found;
            share_found(visit, found);
            continue;
        }
        const xp_instance *user = *visit->next++;
        if (!hop_admits(eval, &step, user))
            continue;
        const xp_found *found = found_from(walker, user);
        if (found) {
            share_found(visit, found);
        } else if (visit->above || (visit->above = xp_take_for_lookups(eval, sizeof *visit))) {
            visit->above->below = visit;
            begin_visit(walker, visit = visit->above, user);
        }
    }
    return &found_cycle;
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

static XP_NOINLINE xp_value gather_all(const xp_walker *walker, const xp_instance *start)
{
    xp_gathering gathering = {walker, xp_empty(XP_SET), xp_empty(XP_SET), NULL};
    (walker->walk->skips_start ? gather_beyond : gather_from)(&gathering, start);
    return gathering.found;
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
    if (walk->skips_start && found != &found_cycle)
        found = merge_at(walker, start, xp_empty(XP_BAG), &eval->scratch);
    if (found == &found_many)
        return gather_all(walker, start);
    return found == &found_cycle ? XP_NO_VALUE
                                 : xp_aggregate(XP_SET, XP_AS_REF, found->items, found->count);
}
