/* Entity values that an evaluation makes and changes (ISO 10303-11, 9.2.6, 12.10 and 13.3). */
#include "eval/construct.h"

#include "eval/attributes.h"
#include "model/model.h"

bool xp_is_changeable(const xp_instance *instance)
{
    return instance->index == XP_CONSTRUCTED && instance->line != XP_FROZEN;
}

static xp_instance *constructed_copy(xp_eval *eval, const xp_instance *original)
{
    xp_instance *copy = xp_scratch(eval, 1, original->shape->size);
    if (copy) {
        memcpy(copy, original, original->shape->size);
        *copy = (xp_instance){original->shape, 0, XP_CONSTRUCTED, eval->scope};
    }
    return copy;
}

static const xp_shape *constructed_shape(xp_eval *eval, const xp_id *parts, size_t count)
{
    const xp_shape *shape = xp_shape_of_parts(eval->model, parts, count);
    if (!shape)
        xp_stop_eval(eval, XP_STOPPED_MEMORY);
    return shape;
}

static void store_attribute(const xp_eval *eval, xp_instance *instance, xp_id attribute,
                            xp_value value)
{
    size_t place = instance->shape->places[attribute];
    xp_id id = eval->schema->attributes[attribute].type;
    const xp_type *type = &eval->schema->types[id];
    if (!value.type && value.kind != XP_REF && type->kind != XP_TYPE_SELECT)
        value.type = id;
    if (place && !(place & XP_COMPUTED))
        xp_store((char *)instance + place, type->storage, value);
}

const xp_instance *xp_construct(xp_eval *eval, const xp_id *parts, const xp_value *values)
{
    size_t cached = (uintptr_t)parts / sizeof *parts % XP_CONSTRUCTOR_CACHE;
    if (eval->constructors[cached].parts != parts) {
        size_t count = 0;
        while (parts[count])
            count++;
        const xp_shape *shape = constructed_shape(eval, parts, count);
        if (!shape)
            return NULL;
        eval->constructors[cached].parts = parts;
        eval->constructors[cached].shape = shape;
    }
    xp_instance *instance = constructed_copy(eval, eval->constructors[cached].shape->blank);
    for (; instance && *parts; parts++) {
        const xp_type *entity = &eval->schema->types[*parts];
        for (size_t i = 0; i < entity->attribute_count; i++) {
            xp_id id = (xp_id)(entity->first_attribute + i);
            const xp_attribute *attribute = &eval->schema->attributes[id];
            if (attribute->kind != XP_EXPLICIT)
                break;
            if (!attribute->origin)
                store_attribute(eval, instance, id, *values++);
        }
    }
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
            store_attribute(eval, to, attribute, xp_attribute_value(eval, from, attribute));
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
    xp_instance *changed =
        xp_is_changeable(instance) ? (xp_instance *)instance : constructed_copy(eval, instance);
    if (changed) {
        eval->scopes_leak |= changed->line != eval->scope;
        store_attribute(eval, changed, attribute, value);
    }
    return changed;
}
