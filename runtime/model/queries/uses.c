/* The references that an index of users is made of, gathered run by run. */
/* Hot: runs for every instance. */
#include "model/queries/uses.h"

#include "model/indexes.h"
#include "model/value.h"

typedef struct xp_use_searches {
    xp_uses *all;
    size_t count;
} xp_use_searches;

typedef struct xp_found_use {
    uint32_t target; /* its index */
    uint16_t user;
} xp_found_use;

typedef struct xp_found_uses {
    const xp_allocator *allocator;
    xp_found_use *items;
    size_t count, capacity;
    uint32_t *seen; /* a hash table of the targets of one value, each plus one */
    size_t seen_capacity;
    bool out_of_memory;
} xp_found_uses;

static XP_NOINLINE bool grow_found_uses(xp_found_uses *found, size_t extra)
{
    xp_found_use *items = xp_grow(found->allocator, found->items, &found->capacity,
                                  found->count + extra, sizeof *items);
    found->out_of_memory |= !items;
    found->items = items ? items : found->items;
    return items != NULL;
}

XP_INLINE bool has_room_for_uses(xp_found_uses *found, size_t extra)
{
    return XP_LIKELY(extra <= found->capacity - found->count) || grow_found_uses(found, extra);
}

XP_INLINE void find_use(xp_found_uses *found, uint16_t user, const xp_instance *target)
{
    if (target && has_room_for_uses(found, 1))
        found->items[found->count++] = (xp_found_use){target->index, user};
}

static void find_uses_in_aggregate(xp_found_uses *found, uint16_t user, const xp_value *aggregate)
{
    size_t count = aggregate->count;
    if (xp_element_storage(*aggregate) == XP_AS_REF && has_room_for_uses(found, count)) {
        const xp_instance *const *targets = aggregate->as.items;
        xp_found_use *next = found->items + found->count;
        for (size_t i = 0; i < count; i++)
            if (XP_LIKELY(xp_ref_in(targets + i)))
                *next++ = (xp_found_use){xp_ref_in(targets + i)->index, user};
        found->count = (size_t)(next - found->items);
    } else if (xp_element_storage(*aggregate) == XP_AS_VALUE) {
        const xp_value *elements = aggregate->as.items;
        for (size_t i = 0; i < count; i++) {
            find_use(found, user, xp_ref_of(elements[i]));
            if (elements[i].count)
                find_uses_in_aggregate(found, user, &elements[i]);
        }
    }
}

/* Leaves one use of each target among those from `first` on. */
static void drop_repeated_uses(xp_found_uses *found, size_t first)
{
    xp_found_use *items = found->items;
    size_t kept = first + 1;
    while (kept < found->count && items[kept - 1].target < items[kept].target)
        kept++;
    if (kept >= found->count)
        return;
    size_t mask = (size_t)(UINT64_MAX >> (xp_leading_zeros(found->count - first) - 1));
    uint32_t *seen =
        xp_grow(found->allocator, found->seen, &found->seen_capacity, mask + 1, sizeof *seen);
    found->out_of_memory |= !seen;
    if (!seen)
        return;
    found->seen = memset(seen, 0, (mask + 1) * sizeof *seen);
    kept = first;
    for (size_t i = first; i < found->count; i++) {
        uint32_t key = items[i].target + 1;
        size_t place = (size_t)(key * 0x9E3779B97F4A7C15U >> 31) & mask;
        while (seen[place] && seen[place] != key)
            place = (place + 1) & mask;
        if (!seen[place])
            items[kept++] = items[i];
        seen[place] = key;
    }
    found->count = kept;
}

XP_INLINE void find_uses_in_field(xp_found_uses *found, uint16_t user, const void *field,
                                  xp_storage storage, bool every_reference)
{
    const xp_value *value = field;
    if (storage == XP_AS_REF) {
        find_use(found, user, xp_ref_in(field));
    } else if (value->kind == XP_REF) {
        find_use(found, user, value->as.instance);
    } else if (value->count) {
        size_t first = found->count;
        find_uses_in_aggregate(found, user, value);
        if (!every_reference && found->count > first + 1)
            drop_repeated_uses(found, first);
    }
}

static void find_all_uses(const xp_model *model, size_t run, xp_found_uses *found)
{
    enum { BYTES_AHEAD = 2048 };
    size_t end = model->count - run * XP_RUN < XP_RUN ? model->count : (run + 1) * XP_RUN;
    has_room_for_uses(found, 2 * (end - run * XP_RUN));
    for (size_t i = run * XP_RUN; i < end; i++) {
        const xp_instance *user = xp_indexed(model, i);
        XP_PREFETCH_AFTER(user, BYTES_AHEAD);
        XP_PREFETCH_AFTER(user, BYTES_AHEAD + 64);
        const xp_slot *slot = user->shape->linking;
        for (const xp_slot *last = slot + user->shape->linking_count; slot < last; slot++)
            find_uses_in_field(found, (uint16_t)i, xp_field(user, slot->offset), slot->storage,
                               false);
    }
}

/* NULL if the user derives the attribute. */
XP_INLINE const void *field_to_search(const xp_uses *search, const xp_instance *user)
{
    size_t offset = user->shape->places[search->attribute];
    return offset && offset < XP_COMPUTED ? xp_field(user, offset) : NULL;
}

static void fetch_targets(const xp_value *list)
{
    enum { MOST = 32 };
    size_t count = xp_element_storage(*list) != XP_AS_REF ? 0
                   : list->count < MOST                   ? list->count
                                                          : MOST;
    for (size_t i = 0; i < count; i++)
        XP_PREFETCH(xp_ref_in((const xp_instance *const *)list->as.items + i));
}

/* Users lie far apart, so the cache is asked in turn for each, its field, what that points to, and
 * what a list there refers to. */
static void find_uses_by(const xp_uses *search, const xp_instance *const *users, size_t count,
                         xp_found_uses *found)
{
    const size_t step = 8;
    const xp_schema *schema = search->model->schema;
    xp_storage storage = schema->types[schema->attributes[search->attribute].type].storage;
    const void *field;
    /* Below 0, a place wraps round and is left out. */
    for (size_t lead = 0; lead < count + 6 * step; lead++) {
        if (lead < count)
            XP_PREFETCH(users[lead]);
        if (lead - 2 * step < count)
            XP_PREFETCH(field_to_search(search, users[lead - 2 * step]));
        if (lead - 4 * step < count && (field = field_to_search(search, users[lead - 4 * step])))
            XP_PREFETCH(xp_ref_in(field));
        if (storage == XP_AS_VALUE && lead - 5 * step < count &&
            (field = field_to_search(search, users[lead - 5 * step])))
            fetch_targets(field);
        size_t place = lead - 6 * step;
        if (place < count && (field = field_to_search(search, users[place])))
            find_uses_in_field(found, (uint16_t)users[place]->index, field, storage,
                               search->every_reference);
    }
}

static void find_selected_uses(const xp_uses *search, size_t run, xp_found_uses *found)
{
    size_t count = xp_count_selected(&search->holders, run);
    if (!count)
        return;
    const xp_instance **users = xp_allocate(found->allocator, count, sizeof(xp_instance *));
    found->out_of_memory |= !users;
    if (users && has_room_for_uses(found, count)) {
        xp_list_selected(&search->holders, run, users);
        find_uses_by(search, users, count, found);
    }
    xp_release(found->allocator, (void *)users, count, sizeof(xp_instance *));
}

/* Most targets are in the user's own run, whose counter is therefore kept out of memory. */
static bool sort_found_uses(const xp_found_uses *found, const xp_uses *all, size_t own)
{
    xp_use *items = xp_allocate(found->allocator, found->count, sizeof *items);
    size_t *starts = xp_allocate_zeroed(found->allocator, all->run_count + 2, sizeof *starts);
    all->runs[own] = (xp_run_uses){items, found->count, starts};
    if (!items || !starts)
        return false;
    /* Counted two places on, so that placing the uses leaves each start in its own place. */
    const xp_found_use *end = found->items + found->count;
    size_t own_count = found->count;
    for (const xp_found_use *use = found->items; use < end; use++) {
        if (XP_UNLIKELY(use->target / XP_RUN != own)) {
            starts[use->target / XP_RUN + 2]++;
            own_count--;
        }
    }
    starts[own + 2] = own_count;
    for (size_t run = 2; run < all->run_count + 2; run++)
        starts[run] += starts[run - 1];
    size_t next_own = starts[own + 1];
    for (const xp_found_use *use = found->items; use < end; use++) {
        size_t run = use->target / XP_RUN;
        items[XP_LIKELY(run == own) ? next_own++ : starts[run + 1]++] =
            (xp_use){(uint16_t)use->target, use->user};
    }
    starts[own + 1] = next_own;
    return true;
}

static bool gather_run_uses(void *context, size_t run)
{
    const xp_use_searches *searches = context;
    xp_found_uses found = {.allocator = &searches->all->model->allocator};
    for (size_t i = 0; i < searches->count && !found.out_of_memory; i++) {
        const xp_uses *uses = &searches->all[i];
        found.count = 0;
        if (uses->run_count && uses->attribute)
            find_selected_uses(uses, run, &found);
        else if (uses->run_count)
            find_all_uses(uses->model, run, &found);
        found.out_of_memory |= found.count && !sort_found_uses(&found, uses, run);
    }
    xp_release(found.allocator, found.items, found.capacity, sizeof *found.items);
    xp_release(found.allocator, found.seen, found.seen_capacity, sizeof *found.seen);
    return !found.out_of_memory;
}

/* Leaves it without runs if there can be no uses. */
static bool start_search(xp_uses *uses, xp_id id, size_t run_count)
{
    const xp_model *model = uses->model;
    const xp_type *types = model->schema->types;
    const xp_attribute *attributes = model->schema->attributes;
    xp_id entity = attributes[id].owner;
    uses->attribute = id;
    if (id && attributes[id].kind == XP_INVERSE) {
        const xp_type *type = &types[attributes[id].type];
        entity = xp_is_aggregate_type(type) ? type->element : attributes[id].type;
        uses->every_reference = type->kind == XP_TYPE_BAG;
        uses->attribute = attributes[id].inverted;
    }
    if (id && !(types[attributes[uses->attribute].type].flags & XP_HOLDS_REFS))
        return true;
    if (id && !xp_select(model, entity, &uses->holders))
        return false;
    if (id && !uses->holders.count)
        return true;
    uses->runs = xp_allocate_zeroed(&model->allocator, run_count, sizeof *uses->runs);
    uses->run_count = uses->runs ? run_count : 0;
    return uses->runs != NULL;
}

bool xp_gather_uses(xp_uses *all, const xp_model *model, const xp_id *attributes, size_t count)
{
    size_t run_count = (model->count + XP_RUN - 1) / XP_RUN, user_count = 0;
    bool done = true;
    for (size_t i = 0; i < count; i++) {
        all[i] = (xp_uses){.model = model};
        done = done && start_search(&all[i], attributes[i], run_count);
        user_count += attributes[i] ? all[i].holders.count : model->count;
    }
    done = done &&
           xp_run_with_crew(&model->indexes->crew, gather_run_uses, &(xp_use_searches){all, count},
                            user_count ? run_count : 0, user_count);
    for (size_t i = 0; i < count; i++)
        for (size_t run = 0; run < all[i].run_count; run++)
            all[i].count += all[i].runs[run].count;
    return done;
}

void xp_free_uses(const xp_uses *uses)
{
    const xp_allocator *allocator = &uses->model->allocator;
    for (size_t i = 0; i < uses->run_count; i++) {
        xp_release(allocator, uses->runs[i].items, uses->runs[i].count, sizeof(xp_use));
        xp_release(allocator, uses->runs[i].starts, uses->run_count + 2, sizeof(size_t));
    }
    xp_release(allocator, uses->runs, uses->run_count, sizeof *uses->runs);
    if (uses->holders.shapes)
        xp_free_selection(&uses->holders);
}
