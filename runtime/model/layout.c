/* Lays out the instances of a combination of entities, as a C compiler lays out their struct. */
#include "model/layout.h"

#include "model/value.h"

size_t xp_aligned_for(xp_storage storage, size_t offset)
{
    size_t size = xp_storage_size(storage);
    size_t alignment = size < _Alignof(xp_value) ? size : _Alignof(xp_value);
    return (offset + alignment - 1) & ~(alignment - 1);
}

static void fill_type_of(xp_shape *shape)
{
    for (size_t i = 0; i < shape->part_count; i++) {
        xp_span row = shape->schema->types[shape->parts[i]].type_of;
        for (size_t j = 0; j < row.count; j++)
            shape->is[xp_span_ids(shape->schema, row)[j]] = 1;
    }
    shape->is[XP_TYPE_GENERIC] = shape->is[XP_TYPE_GENERIC_ENTITY] =
        shape->part_count > 0 || shape->is_omitted;
}

/* Supertypes come first in `parts`, so the most specific redeclaration is applied last. */
static void redeclare(xp_shape *shape, xp_slot *slots, uint16_t *places, xp_id id)
{
    const xp_attribute *attribute = &shape->schema->attributes[id];
    if (attribute->kind != XP_EXPLICIT)
        places[attribute->origin] = (uint16_t)(XP_COMPUTED | id);
    for (size_t i = 0; i < shape->slot_count; i++) {
        if (slots[i].attribute == attribute->origin) {
            slots[i].derived |= attribute->kind == XP_DERIVED;
            slots[i].syntax = slots[i].derived ? XP_STAR : slots[i].syntax;
            slots[i].optional &= attribute->optional;
        }
    }
}

static uint8_t syntax_of(const xp_schema *schema, xp_id id)
{
    const xp_type *type = &schema->types[id];
    if (!xp_is_aggregate_type(type))
        return type->storage;
    xp_storage element =
        type->kind < XP_TYPE_ARRAY ? schema->types[type->element].storage : XP_AS_VALUE;
    return element == XP_AS_REF    ? XP_REF_LIST
           : element == XP_AS_REAL ? XP_REAL_LIST
                                   : XP_OTHER_LIST;
}

static bool place_attribute(xp_shape *shape, xp_slot *slots, uint16_t *places, xp_id id)
{
    const xp_attribute *attribute = &shape->schema->attributes[id];
    if (attribute->origin) {
        redeclare(shape, slots, places, id);
    } else if (attribute->kind != XP_EXPLICIT) {
        places[id] = (uint16_t)(XP_COMPUTED | id);
    } else {
        xp_storage storage = shape->schema->types[attribute->type].storage;
        places[id] = (uint16_t)xp_aligned_for(storage, shape->size);
        shape->size = (uint16_t)(places[id] + xp_storage_size(storage));
        slots[shape->slot_count++] = (xp_slot){.attribute = id,
                                               .type = attribute->type,
                                               .offset = places[id],
                                               .storage = (uint8_t)storage,
                                               .optional = attribute->optional,
                                               .syntax = syntax_of(shape->schema, attribute->type)};
    }
    return shape->size < XP_COMPUTED;
}

static bool list_linking_slots(xp_shape *shape, xp_arena *arena)
{
    xp_slot *linking = xp_arena_take(arena, shape->slot_count * sizeof *linking);
    shape->linking = linking;
    for (size_t i = 0; linking && i < shape->slot_count; i++)
        if (!shape->slots[i].derived &&
            (shape->schema->types[shape->slots[i].type].flags & XP_HOLDS_REFS))
            linking[shape->linking_count++] = shape->slots[i];
    return linking != NULL;
}

static bool make_blank(xp_shape *shape, xp_arena *arena)
{
    xp_instance *blank = xp_arena_take_zeroed(arena, (size_t)shape->size + XP_COPY_BLOCK);
    if (!blank)
        return false;
    blank->shape = shape;
    for (size_t i = 0; i < shape->slot_count; i++)
        xp_store((char *)blank + shape->slots[i].offset, shape->slots[i].storage, XP_NO_VALUE);
    shape->blank = blank;
    return true;
}

bool xp_lay_out(xp_shape *shape, xp_arena *arena)
{
    const xp_schema *schema = shape->schema;
    size_t declared = 0;
    for (size_t i = 0; i < shape->part_count; i++)
        declared += schema->types[shape->parts[i]].attribute_count;
    xp_slot *slots = xp_arena_take(arena, declared * sizeof *slots);
    uint16_t *places = xp_arena_take_zeroed(arena, schema->attribute_count * sizeof *places);
    if (!slots || !places)
        return false;

    fill_type_of(shape);
    shape->slots = slots;
    shape->places = places;
    shape->size = sizeof(xp_instance);
    for (size_t i = 0; i < shape->part_count; i++) {
        const xp_type *entity = &schema->types[shape->parts[i]];
        for (size_t j = 0; j < entity->attribute_count; j++)
            if (!place_attribute(shape, slots, places, (xp_id)(entity->first_attribute + j)))
                return false;
    }
    shape->size = (uint16_t)((shape->size + 7) & ~7);
    return list_linking_slots(shape, arena) && make_blank(shape, arena);
}
