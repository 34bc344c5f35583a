/* Who refers to an instance: the indexes behind inverse attributes and USEDIN. */
#include "model/users.h"

#include "model/indexes.h"
#include "model/value.h"

typedef struct xp_user_run {
    uint32_t target; /* its index + 1 */
    uint32_t start, count;
} xp_user_run;

typedef struct xp_use {
    uint32_t target, user;
    xp_id attribute;
} xp_use;

typedef struct xp_uses {
    const xp_model *model;
    xp_use *items;
    size_t count, capacity;
    bool out_of_memory;
} xp_uses;

static void collect_uses(xp_uses *uses, xp_use use, xp_value value)
{
    if (value.kind == XP_REF) {
        if (uses->count == uses->capacity) {
            xp_use *items = xp_grow(&uses->model->allocator, uses->items, &uses->capacity,
                                    uses->count + 1, sizeof *items);
            if (!items) {
                uses->out_of_memory = true;
                return;
            }
            uses->items = items;
        }
        use.target = value.as.instance->index;
        uses->items[uses->count++] = use;
    } else if (xp_element_storage(value) == XP_AS_REF || xp_element_storage(value) == XP_AS_VALUE) {
        for (size_t i = 0; i < value.count; i++)
            collect_uses(uses, use, xp_at(value, i));
    }
}

static void collect_instance_uses(xp_uses *uses, const xp_instance *user, xp_id attribute)
{
    const xp_shape *shape = user->shape;
    for (const xp_slot *slot = shape->slots; slot < shape->slots + shape->slot_count; slot++)
        if (attribute ? slot->attribute == attribute
                      : shape->schema->types[slot->type].flags & XP_HOLDS_REFS)
            collect_uses(uses, (xp_use){0, user->index, slot->attribute},
                         xp_load(xp_field(user, slot->offset), slot->storage));
}

static xp_user_run *find_user_run(const xp_users *index, uint32_t target)
{
    if (index->direct)
        return &index->runs[target];
    size_t slot = (size_t)((uint64_t)(target * 0x9E3779B1U) * index->slot_count >> 32);
    while (index->runs[slot].target && index->runs[slot].target != target + 1)
        slot = slot + 1 == index->slot_count ? 0 : slot + 1;
    return &index->runs[slot];
}

/* A user counts once for each attribute, unless every reference is to count. */
static void group_uses(xp_users *index, xp_uses *uses, bool every_reference)
{
    size_t kept = 0;
    for (size_t i = 0; i < uses->count; i++) {
        xp_use use = uses->items[i];
        xp_user_run *run = find_user_run(index, use.target);
        const xp_use *latest = &uses->items[run->start];
        if (run->count && !every_reference && latest->user == use.user &&
            latest->attribute == use.attribute)
            continue;
        *run = (xp_user_run){use.target + 1, (uint32_t)kept, run->count + 1};
        uses->items[kept++] = use;
    }
    uint32_t end = 0;
    for (xp_user_run *run = index->runs; run < index->runs + index->slot_count; run++) {
        run->start = end += run->count;
        if (run->count > index->most)
            index->most = run->count;
    }
    while (kept-- > 0) {
        xp_use use = uses->items[kept];
        index->users[--find_user_run(index, use.target)->start] = uses->model->instances[use.user];
    }
}

static xp_users *index_uses(xp_uses *uses, bool every_reference, xp_arena *arena)
{
    if (uses->out_of_memory || uses->count >= UINT32_MAX / 2)
        return NULL;
    size_t slot_count = uses->count + uses->count / 2 + 1;
    bool direct = slot_count >= uses->model->count;
    if (direct)
        slot_count = uses->model->count;
    xp_users *index = xp_arena_take(arena, sizeof *index);
    xp_user_run *runs = xp_arena_take_zeroed(arena, slot_count * sizeof *runs);
    const xp_instance **users = xp_arena_take(arena, uses->count * sizeof(xp_instance *));
    if (!index || !runs || !users)
        return NULL;
    *index = (xp_users){runs, users, slot_count, direct, 0};
    group_uses(index, uses, every_reference);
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

    xp_uses uses = {.model = model};
    const xp_instance *const *users = candidates.as.items;
    for (size_t i = 0; i < candidates.count && !uses.out_of_memory; i++) {
        if (i + 8 < candidates.count)
            XP_PREFETCH(users[i + 8]);
        collect_instance_uses(&uses, users[i], attribute);
    }
    xp_users *index = index_uses(&uses, every_reference, arena);
    xp_release(&model->allocator, uses.items, uses.capacity, sizeof *uses.items);
    return index;
}

const xp_users *xp_users_index(const xp_model *model, xp_id attribute)
{
    return xp_index(model, &model->indexes->users[attribute], build_users, attribute);
}

xp_refs xp_users_of(const xp_users *index, const xp_instance *target)
{
    if (!index->most || !target || target->index == XP_CONSTRUCTED)
        return xp_aggregate(XP_BAG, XP_AS_REF, index->users, 0);
    const xp_user_run *run = find_user_run(index, target->index);
    return xp_aggregate(XP_BAG, XP_AS_REF, index->users + run->start, run->count);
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
