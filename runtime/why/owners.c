/* The nearest instances with a UNIQUE key that lead to one without. */
/* Cold: runs only for a rule that is broken. */
#include "why/owners.h"

#include "eval/values/aggregates.h"
#include "model/indexes.h"
#include "model/queries/users.h"

enum {
    XP_LONGEST_KEY = 16,
    XP_MOST_RINGS = 32,
    XP_RING_SIZE = 256,
    XP_DEEPEST_SELECT = 4,
    XP_STEPS_PER_VISIT = 20
};

static bool has_key(const xp_instance *instance)
{
    xp_value key[XP_LONGEST_KEY];
    return xp_unique_key(instance, key, XP_LONGEST_KEY) > 0;
}

static bool is_first_visit(xp_eval *eval, const xp_instance *instance)
{
    static const char visited;
    size_t before = eval->memo.count;
    if (!xp_memo_entry_for(&eval->memo, (xp_memo_key){&visited, instance, NULL}))
        xp_stop_eval(eval, XP_STOPPED_MEMORY);
    return eval->memo.count > before;
}

/* Selects may contain each other through aggregates, hence the depth. */
static bool can_hold(const xp_schema *schema, xp_id type, xp_id entity, unsigned depth)
{
    const xp_type *about = &schema->types[type];
    if (!(about->flags & XP_HOLDS_REFS) || about->kind == XP_TYPE_ENTITY)
        return xp_type_is_a(schema, entity, type);
    if (xp_is_aggregate_type(about))
        return can_hold(schema, about->element, entity, depth);
    if (about->kind != XP_TYPE_SELECT || depth == XP_DEEPEST_SELECT ||
        xp_type_is_a(schema, entity, type))
        return true;
    const xp_id *members = xp_span_ids(schema, about->members);
    for (size_t i = 0; i < about->members.count; i++)
        if (schema->types[members[i]].kind != XP_TYPE_ENTITY &&
            can_hold(schema, members[i], entity, depth + 1))
            return true;
    return false;
}

/* The attributes that can refer to an entity, and then 0. Their indexes cost far less than that of
 * all references, which takes half as long as validating. */
static void *list_holders(const xp_model *model, size_t entity, xp_arena *arena)
{
    const xp_schema *schema = model->schema;
    xp_id *holders = xp_arena_take_zeroed(arena, schema->attribute_count * sizeof *holders);
    size_t count = 0;
    for (size_t id = 1; holders && id < schema->attribute_count; id++) {
        const xp_attribute *attribute = &schema->attributes[id];
        if (attribute->kind == XP_EXPLICIT && !attribute->origin &&
            can_hold(schema, attribute->type, (xp_id)entity, 0))
            holders[count++] = (xp_id)id;
    }
    return holders;
}

/* Adds those that refer to the target as an instance of the entity, while the ring has room. */
static xp_value add_users(xp_eval *eval, xp_value ring, const xp_instance *target, xp_id entity)
{
    const xp_id *holder =
        xp_index(eval->model, &eval->model->indexes->holders[entity], list_holders, entity);
    for (; holder && *holder && xp_step(eval); holder++) {
        const xp_users *index = xp_users_index(eval->model, *holder);
        if (!index)
            break;
        xp_refs users = xp_users_of(index, target);
        for (size_t i = 0; i < users.count && ring.count < XP_RING_SIZE; i++)
            if (xp_steps(eval, XP_STEPS_PER_VISIT) && is_first_visit(eval, xp_ref_at(users, i)))
                ring = xp_push(eval, ring, xp_at(users, i));
    }
    if (!holder || (*holder && !eval->stopped))
        xp_stop_eval(eval, XP_STOPPED_MEMORY);
    return ring;
}

static xp_value ring_around(xp_eval *eval, xp_value ring)
{
    xp_value next = xp_empty(XP_LIST);
    for (size_t i = 0; i < ring.count && next.count < XP_RING_SIZE; i++) {
        const xp_instance *target = xp_ref_at(ring, i);
        const xp_shape *shape = target->shape;
        if (shape->entity)
            next = add_users(eval, next, target, shape->entity);
        for (size_t k = 0; !shape->entity && k < shape->part_count; k++)
            next = add_users(eval, next, target, shape->parts[k]);
    }
    return next;
}

/* Keeps the first few in file order. */
static void add_owner(xp_why *why, const xp_instance *owner)
{
    size_t place = why->owner_count;
    why->owner_count += place < XP_MAX_OWNERS;
    for (; place && why->owners[place - 1]->index > owner->index; place--)
        if (place < XP_MAX_OWNERS)
            why->owners[place] = why->owners[place - 1];
    if (place < XP_MAX_OWNERS)
        why->owners[place] = owner;
}

/* Goes outwards ring by ring, and ends with the first ring that has an owner. */
void xp_find_owners(xp_eval *eval, const xp_instance *instance, xp_why *why)
{
    if (!eval->schema->unique_count || has_key(instance) || !is_first_visit(eval, instance))
        return;
    xp_value ring = xp_push(eval, xp_empty(XP_LIST), xp_ref(instance));
    for (size_t rings = 0; rings < XP_MOST_RINGS && ring.count && !why->owner_count; rings++) {
        ring = ring_around(eval, ring);
        for (size_t i = 0; i < ring.count; i++)
            if (has_key(xp_ref_at(ring, i)))
                add_owner(why, xp_ref_at(ring, i));
    }
}
