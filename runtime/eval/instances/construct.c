/* Entity values that an evaluation makes and changes (ISO 10303-11, 9.2.6, 12.10 and 13.3). */
/* Hot: runs for many values of a rule. */
#include "eval/instances/construct.h"

#include "eval/instances/attributes.h"
#include "model/model.h"

bool xp_is_temporary(const xp_instance *instance)
{
    return instance->index == XP_CONSTRUCTED && instance->line != XP_FROZEN;
}

XP_INLINE xp_instance *constructed_copy(xp_eval *eval, const xp_instance *original)
{
    xp_notes *notes = xp_scratch(eval, 1, sizeof *notes + original->shape->size);
    if (!notes)
        return NULL;
    *notes = (xp_notes){.number = ++eval->constructed};
    xp_instance *copy = (xp_instance *)(notes + 1);
    /* Word by word, as most are too small to be worth a call. */
    for (size_t at = sizeof *copy / 8 * 8; at < original->shape->size; at += 8)
        memcpy((char *)copy + at, (const char *)original + at, 8);
    *copy = (xp_instance){original->shape, 0, XP_CONSTRUCTED, eval->scope};
    return copy;
}

static const xp_shape *constructed_shape(xp_eval *eval, const xp_id *parts, size_t count)
{
    const xp_shape *shape = xp_shape_of_parts(eval->model, parts, count);
    if (!shape)
        xp_stop_eval(eval, XP_STOPPED_MEMORY);
    return shape;
}

/* Where a value goes in an instance. */
typedef struct xp_destination {
    uint16_t offset; /* 0 if the instance does not store it */
    uint8_t storage;
    xp_id type; /* for a value that has none */
} xp_destination;

XP_INLINE xp_destination destination_of(const xp_shape *shape, xp_id attribute)
{
    uint16_t place = shape->places[attribute];
    xp_id id = shape->schema->attributes[attribute].type;
    const xp_type *type = &shape->schema->types[id];
    return (xp_destination){place & XP_COMPUTED ? 0 : place, type->storage,
                            type->kind == XP_TYPE_SELECT ? 0 : id};
}

XP_INLINE void store_at(xp_instance *instance, xp_destination destination, xp_value value)
{
    if (!value.type && value.kind != XP_REF)
        value.type = destination.type;
    if (destination.offset)
        xp_store((char *)instance + destination.offset, destination.storage, value);
}

/* What one constructor in the code does, worked out on its first use. */
typedef struct xp_constructor {
    struct xp_constructor *next;
    const xp_id *parts;
    const xp_shape *shape;
    bool derives_aggregate;
    size_t count;
    xp_destination destinations[];
} xp_constructor;

static XP_NOINLINE xp_constructor *plan_constructor(xp_eval *eval, const xp_id *parts)
{
    size_t count = 0;
    size_t attributes = 0;
    while (parts[count])
        attributes += eval->schema->types[parts[count++]].attribute_count;
    const xp_shape *shape = constructed_shape(eval, parts, count);
    xp_constructor *plan =
        xp_arena_take(&eval->lasting, sizeof *plan + attributes * sizeof(xp_destination));
    if (!shape || !plan) {
        xp_stop_eval(eval, XP_STOPPED_MEMORY);
        return NULL;
    }
    *plan = (xp_constructor){.parts = parts, .shape = shape};
    for (; *parts; parts++) {
        const xp_type *entity = &eval->schema->types[*parts];
        for (size_t i = 0; i < entity->attribute_count; i++) {
            xp_id id = (xp_id)(entity->first_attribute + i);
            const xp_attribute *attribute = &eval->schema->attributes[id];
            if (attribute->kind == XP_EXPLICIT && !attribute->origin)
                plan->destinations[plan->count++] = destination_of(shape, id);
            plan->derives_aggregate |=
                attribute->derive && xp_is_aggregate_type(&eval->schema->types[attribute->type]);
        }
    }
    return plan;
}

const xp_instance *xp_construct(xp_eval *eval, const xp_id *parts, const xp_value *values)
{
    xp_constructor **bucket = &eval->constructors[(uintptr_t)parts / 8 % XP_CONSTRUCTOR_BUCKETS];
    xp_constructor *plan = *bucket;
    while (plan && plan->parts != parts)
        plan = plan->next;
    if (!plan && (plan = plan_constructor(eval, parts))) {
        plan->next = *bucket;
        *bucket = plan;
    }
    xp_instance *instance = plan ? constructed_copy(eval, plan->shape->blank) : NULL;
    for (size_t i = 0; instance && i < plan->count; i++)
        store_at(instance, plan->destinations[i], values[i]);
    if (instance && plan->derives_aggregate)
        eval->last_deriving = eval->constructed;
    return instance;
}

static size_t list_parts(const xp_instance *instance, xp_id only, xp_id *parts)
{
    size_t count = only ? 1 : instance->shape->part_count;
    memcpy(parts, only ? &only : instance->shape->parts, count * sizeof *parts);
    return count;
}

static void copy_attributes(xp_eval *eval, xp_instance *to, const xp_instance *from, xp_id only)
{
    for (size_t i = 0; i < from->shape->slot_count; i++) {
        xp_id attribute = from->shape->slots[i].attribute;
        if (!only || eval->schema->attributes[attribute].owner == only)
            store_at(to, destination_of(to->shape, attribute),
                     xp_attribute_value(eval, from, attribute));
    }
}

const xp_instance *xp_join(xp_eval *eval, const xp_instance *a, xp_id a_part, const xp_instance *b,
                           xp_id b_part)
{
    if (!a || !b)
        return NULL;
    xp_id *parts =
        xp_scratch(eval, (size_t)a->shape->part_count + b->shape->part_count + 2, sizeof *parts);
    if (!parts)
        return NULL;
    size_t count = list_parts(a, a_part, parts);
    count += list_parts(b, b_part, parts + count);
    const xp_shape *shape = constructed_shape(eval, parts, count);
    xp_instance *joined = shape ? constructed_copy(eval, shape->blank) : NULL;
    if (joined) {
        copy_attributes(eval, joined, a, a_part);
        copy_attributes(eval, joined, b, b_part);
    }
    return joined;
}

const xp_instance *xp_with_attribute(xp_eval *eval, const xp_instance *instance, xp_id attribute,
                                     xp_value value)
{
    if (!xp_offset(instance, attribute))
        return instance;
    bool in_place = xp_is_temporary(instance) && !xp_notes_of(instance)->is_shared;
    xp_instance *changed = in_place ? (xp_instance *)instance : constructed_copy(eval, instance);
    if (changed) {
        eval->era += xp_notes_of(changed)->era == eval->era;
        eval->scopes_leak |= changed->line != eval->scope;
        store_at(changed, destination_of(changed->shape, attribute), value);
    }
    return changed;
}
