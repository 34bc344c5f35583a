/* Who refers to an instance: the indexes behind inverse attributes and USEDIN. */
/* Hot: runs for every instance. */
#include "model/queries/users.h"

#include <stdlib.h>

#include "model/indexes.h"
#include "model/value.h"
#include "system/memo.h"

typedef struct xp_user_run {
    uint32_t target; /* its index */
    uint32_t start;  /* in `users` */
} xp_user_run;

typedef struct xp_use {
    uint32_t target, user;
} xp_use;

enum { XP_WAITING_TARGETS = 32 };

typedef struct xp_uses {
    const xp_model *model;
    xp_use *items;
    size_t count, capacity;
    bool out_of_memory;
    /* The targets of the last uses, whose indexes are read once the cache has fetched them. */
    const xp_instance *waiting[XP_WAITING_TARGETS];
    size_t settled;
} xp_uses;

static bool reserve_uses(xp_uses *uses, size_t extra)
{
    if (uses->items && extra <= uses->capacity - uses->count)
        return true;
    xp_use *items = xp_grow(&uses->model->allocator, uses->items, &uses->capacity,
                            uses->count + extra, sizeof *items);
    uses->out_of_memory |= !items;
    uses->items = items ? items : uses->items;
    return items != NULL;
}

static void settle_uses(xp_uses *uses, size_t end)
{
    for (; uses->settled < end; uses->settled++)
        uses->items[uses->settled].target =
            uses->waiting[uses->settled % XP_WAITING_TARGETS]->index;
}

XP_INLINE void add_use(xp_uses *uses, uint32_t user, const xp_instance *target)
{
    XP_PREFETCH(&target->index);
    if (uses->count - uses->settled == XP_WAITING_TARGETS)
        settle_uses(uses, uses->settled + XP_WAITING_TARGETS / 4);
    uses->waiting[uses->count % XP_WAITING_TARGETS] = target;
    uses->items[uses->count++].user = user;
}

static void collect_uses(xp_uses *uses, uint32_t user, xp_value value)
{
    if (value.kind == XP_REF) {
        if (reserve_uses(uses, 1))
            add_use(uses, user, value.as.instance);
    } else if (xp_element_storage(value) == XP_AS_REF && reserve_uses(uses, value.count)) {
        for (size_t i = 0; i < value.count; i++) {
            const xp_instance *target = xp_ref_in((const xp_instance *const *)value.as.items + i);
            if (target)
                add_use(uses, user, target);
        }
    } else if (xp_element_storage(value) == XP_AS_VALUE) {
        for (size_t i = 0; i < value.count; i++)
            collect_uses(uses, user, xp_at(value, i));
    }
}

static int compare_targets(const void *a, const void *b)
{
    uint32_t first = ((const xp_use *)a)->target;
    uint32_t second = ((const xp_use *)b)->target;
    return (first > second) - (first < second);
}

/* Leaves one use of each target among those from `first` on, which have the same user. */
static void drop_repeated_uses(xp_uses *uses, size_t first)
{
    size_t next = first + 1;
    while (next < uses->count && uses->items[next - 1].target < uses->items[next].target)
        next++;
    if (next >= uses->count)
        return;
    qsort(uses->items + first, uses->count - first, sizeof *uses->items, compare_targets);
    size_t kept = first + 1;
    for (size_t i = kept; i < uses->count; i++)
        if (uses->items[i].target != uses->items[kept - 1].target)
            uses->items[kept++] = uses->items[i];
    uses->count = kept;
}

/* Of one attribute, or for 0 of each attribute, where a user then counts once. */
static void collect_instance_uses(xp_uses *uses, const xp_instance *user, xp_id attribute)
{
    const xp_shape *shape = user->shape;
    for (const xp_slot *slot = shape->slots; slot < shape->slots + shape->slot_count; slot++) {
        if (attribute ? slot->attribute != attribute
                      : !(shape->schema->types[slot->type].flags & XP_HOLDS_REFS))
            continue;
        size_t first = uses->count;
        collect_uses(uses, user->index, xp_load(xp_field(user, slot->offset), slot->storage));
        if (attribute)
            return;
        settle_uses(uses, uses->count);
        drop_repeated_uses(uses, first);
        uses->settled = uses->count;
    }
}

static bool uses_are_sorted(const xp_uses *uses)
{
    for (size_t i = 1; i < uses->count; i++)
        if (uses->items[i - 1].target > uses->items[i].target)
            return false;
    return true;
}

/* A radix sort, which keeps each target's users in file order. */
static bool sort_uses(xp_uses *uses)
{
    enum { DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS };
    if (uses_are_sorted(uses))
        return true;
    const xp_allocator *allocator = &uses->model->allocator;
    xp_uses spare = *uses;
    spare.capacity = uses->count;
    spare.items = xp_allocate(allocator, spare.capacity, sizeof *spare.items);
    if (!spare.items)
        return false;
    for (unsigned shift = 0; shift < 32 && uses->model->count >> shift; shift += DIGIT_BITS) {
        uint32_t starts[DIGITS + 1] = {0};
        for (size_t i = 0; i < uses->count; i++)
            starts[(uses->items[i].target >> shift) % DIGITS + 1]++;
        for (size_t digit = 1; digit < DIGITS; digit++)
            starts[digit] += starts[digit - 1];
        for (size_t i = 0; i < uses->count; i++)
            spare.items[starts[(uses->items[i].target >> shift) % DIGITS]++] = uses->items[i];
        xp_uses unsorted = *uses;
        *uses = spare;
        spare = unsorted;
    }
    xp_release(allocator, spare.items, spare.capacity, sizeof *spare.items);
    return true;
}

static void fill_index(xp_users *index, const xp_uses *uses)
{
    uint32_t runs = 0;
    size_t bucket = 0;
    for (uint32_t i = 0; i < uses->count; i++) {
        xp_use use = uses->items[i];
        if (i + 16 < uses->count)
            XP_PREFETCH(&uses->model->instances[uses->items[i + 16].user]);
        index->users[i] = uses->model->instances[use.user];
        if (!runs || index->runs[runs - 1].target != use.target) {
            while (bucket <= use.target >> index->shift)
                index->buckets[bucket++] = runs;
            index->runs[runs++] = (xp_user_run){use.target, i};
        }
        if (i - index->runs[runs - 1].start == index->most)
            index->most++;
    }
    while (bucket <= index->bucket_count)
        index->buckets[bucket++] = runs;
    index->runs[runs] = (xp_user_run){UINT32_MAX, (uint32_t)uses->count};
}

static xp_users *index_uses(xp_uses *uses, bool each_user_once, xp_arena *arena)
{
    if (uses->out_of_memory || uses->count >= UINT32_MAX || !sort_uses(uses))
        return NULL;
    size_t targets = 0;
    size_t kept = 0;
    for (size_t i = 0; i < uses->count; i++) {
        xp_use use = uses->items[i];
        bool is_new = !kept || uses->items[kept - 1].target != use.target;
        if (is_new || !each_user_once || uses->items[kept - 1].user != use.user)
            uses->items[kept++] = use;
        targets += is_new;
    }
    uses->count = kept;
    uint32_t shift = 0;
    while (shift < 31 && uses->model->count >> shift > targets)
        shift++;
    size_t bucket_count = (uses->model->count >> shift) + 1;
    xp_users *index = xp_arena_take(arena, sizeof *index);
    const xp_instance **users = xp_arena_take(arena, uses->count * sizeof(xp_instance *));
    xp_user_run *runs = xp_arena_take(arena, (targets + 1) * sizeof *runs);
    uint32_t *buckets = xp_arena_take(arena, (bucket_count + 1) * sizeof *buckets);
    if (!index || !users || !runs || !buckets)
        return NULL;
    *index = (xp_users){users, runs, buckets, (uint32_t)bucket_count, shift, 0, NULL};
    fill_index(index, uses);
    return index;
}

static void *build_users(const xp_model *model, size_t key, xp_arena *arena)
{
    xp_id attribute = (xp_id)key;
    xp_refs candidates = xp_aggregate(XP_SET, XP_AS_REF, model->instances, model->count);
    bool every_reference = false;
    if (attribute) {
        const xp_attribute *declared = &model->schema->attributes[attribute];
        xp_id entity = declared->owner;
        if (declared->kind == XP_INVERSE) {
            const xp_type *type = &model->schema->types[declared->type];
            entity = xp_is_aggregate_type(type) ? type->element : declared->type;
            every_reference = type->kind == XP_TYPE_BAG;
            attribute = declared->inverted;
        }
        candidates = xp_instances_of(model, entity);
        if (candidates.kind == XP_UNSET)
            return NULL;
    }

    enum { AHEAD = 16 };
    xp_uses uses = {.model = model};
    const xp_instance *const *users = candidates.as.items;
    reserve_uses(&uses, candidates.count);
    for (size_t i = 0; i < candidates.count && !uses.out_of_memory; i++) {
        if (i + AHEAD < candidates.count) {
            XP_PREFETCH(users[i + AHEAD]);
            XP_PREFETCH((const char *)users[i + AHEAD] + 64);
        }
        collect_instance_uses(&uses, users[i], attribute);
    }
    settle_uses(&uses, uses.count);
    xp_users *index = index_uses(&uses, attribute && !every_reference, arena);
    xp_release(&model->allocator, uses.items, uses.capacity, sizeof *uses.items);
    return index;
}

const xp_users *xp_users_index(const xp_model *model, xp_id attribute)
{
    return xp_index(model, &model->indexes->users[attribute], build_users, attribute);
}

xp_refs xp_users_of(const xp_users *index, const xp_instance *target)
{
    if (XP_UNLIKELY(index->changed)) {
        const xp_memo_entry *entry =
            xp_memo_find(index->changed, (xp_memo_key){index, target, NULL});
        if (entry && entry->result.kind != XP_UNSET)
            return entry->result;
    }
    if (!index->most || !target || target->index == XP_CONSTRUCTED ||
        target->index >> index->shift >= index->bucket_count)
        return xp_aggregate(XP_BAG, XP_AS_REF, index->users, 0);
    const uint32_t *bucket = &index->buckets[target->index >> index->shift];
    const xp_user_run *run = &index->runs[bucket[0]];
    for (size_t left = bucket[1] - bucket[0]; left > 1; left -= left / 2)
        run += run[left / 2].target <= target->index ? left / 2 : 0;
    return xp_aggregate(XP_BAG, XP_AS_REF, index->users + run->start,
                        run->target == target->index ? run[1].start - run->start : 0);
}

bool xp_inverse_value(const xp_instance *instance, xp_id id, xp_value *value)
{
    const xp_schema *schema = instance->shape->schema;
    const xp_users *index = xp_users_index(instance->shape->model, id);
    *value = XP_NO_VALUE;
    if (!index)
        return false;
    xp_refs users = xp_users_of(index, instance);
    xp_id type = schema->attributes[id].type;
    if (xp_is_aggregate_type(&schema->types[type])) {
        *value = xp_typed(users, type);
        value->kind = schema->types[type].kind == XP_TYPE_BAG ? XP_BAG : XP_SET;
    } else if (users.count == 1) {
        *value = xp_at(users, 0);
    }
    return true;
}
