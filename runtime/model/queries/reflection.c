/* What generic tools ask about a schema's types and attributes. */
#include <string.h>

#include "model/shape.h"

/* Row 0 describes no type. */
static const xp_type *type_or_none(const xp_schema *schema, xp_id type)
{
    return &schema->types[xp_type_row(schema, type)];
}

/* The members of a type of that kind, and none of another. */
static xp_span members_of(const xp_schema *schema, xp_id id, xp_type_kind kind)
{
    const xp_type *type = type_or_none(schema, id);
    return type->kind == kind ? type->members : (xp_span){0};
}

static xp_id id_at(const xp_schema *schema, xp_span span, size_t index)
{
    return index < span.count ? xp_span_ids(schema, span)[index] : 0;
}

xp_id xp_type_at(const xp_schema *schema, size_t index)
{
    if (index >= schema->type_count - XP_FIRST_NAMED_TYPE)
        return 0;
    xp_id type = (xp_id)(XP_FIRST_NAMED_TYPE + index);
    return schema->types[type].name ? xp_type_id(schema, type) : 0;
}

xp_type_info xp_about_type(const xp_schema *schema, xp_id type)
{
    const xp_type *row = type_or_none(schema, type);
    bool has_size =
        xp_is_aggregate_type(row) || row->kind == XP_TYPE_STRING || row->kind == XP_TYPE_BINARY;
    return (xp_type_info){.name = row->name,
                          .kind = (xp_type_kind)row->kind,
                          .underlying = xp_type_id(schema, row->underlying),
                          .element = xp_type_id(schema, row->element),
                          .low = has_size ? row->low : 0,
                          .high = has_size ? row->high : XP_UNBOUNDED,
                          .is_abstract = row->flags & XP_ABSTRACT,
                          .has_optional_elements = row->flags & XP_OPTIONAL_ELEMENTS,
                          .has_unique_elements = row->flags & XP_UNIQUE_ELEMENTS,
                          .has_fixed_width = row->flags & XP_FIXED_WIDTH};
}

bool xp_type_is_a(const xp_schema *schema, xp_id type, xp_id other)
{
    type = xp_type_row(schema, type);
    other = xp_type_row(schema, other);
    xp_span row = schema->types[type].type_of;
    /* A select that renames another holds what that one does. */
    for (const xp_type *wanted; (wanted = type_or_none(schema, other))->kind != XP_TYPE_NONE;
         other = wanted->kind == XP_TYPE_SELECT ? wanted->underlying : 0)
        if (type == other || xp_span_has(schema, row, other))
            return true;
    return false;
}

xp_id xp_supertype_at(const xp_schema *schema, xp_id entity, size_t index)
{
    xp_id supertype = id_at(schema, members_of(schema, entity, XP_TYPE_ENTITY), index);
    return supertype == xp_type_row(schema, entity) ? 0 : xp_type_id(schema, supertype);
}

xp_id xp_member_at(const xp_schema *schema, xp_id select, size_t index)
{
    return xp_type_id(schema, id_at(schema, members_of(schema, select, XP_TYPE_SELECT), index));
}

int xp_item_at(const xp_schema *schema, xp_id enumeration, size_t index)
{
    return id_at(schema, members_of(schema, enumeration, XP_TYPE_ENUMERATION), index);
}

int xp_item_named(const xp_schema *schema, const char *name)
{
    size_t length = name ? strlen(name) : 0;
    for (uint32_t item = 1; name && item < schema->item_count; item++)
        if (xp_same_name(schema->items[item], name, length))
            return (int)item;
    return 0;
}

/* Supertypes come first in `parts`, so the last redeclaration is the most specific. Takes
 * rows, and gives an id. */
static xp_id declaration_in_force(const xp_schema *schema, const xp_id *parts, size_t count,
                                  xp_id first)
{
    xp_id in_force = first;
    for (size_t i = 0; i < count; i++) {
        const xp_type *entity = &schema->types[parts[i]];
        for (size_t j = 0; j < entity->attribute_count; j++) {
            const xp_attribute *attribute = &schema->attributes[entity->first_attribute + j];
            if (attribute->origin == first && (attribute->kind != XP_EXPLICIT ||
                                               schema->attributes[in_force].kind == XP_EXPLICIT))
                in_force = (xp_id)(entity->first_attribute + j);
        }
    }
    return xp_attribute_id(schema, in_force);
}

static xp_id attribute_of_parts(const xp_schema *schema, const xp_id *parts, size_t count,
                                size_t index)
{
    for (size_t i = 0; i < count; i++) {
        const xp_type *entity = &schema->types[parts[i]];
        for (size_t j = 0; j < entity->attribute_count; j++) {
            xp_id id = (xp_id)(entity->first_attribute + j);
            if (!schema->attributes[id].origin && index-- == 0)
                return declaration_in_force(schema, parts, count, id);
        }
    }
    return 0;
}

xp_id xp_attribute_at(const xp_schema *schema, xp_id entity, size_t index)
{
    xp_span lineage = members_of(schema, entity, XP_TYPE_ENTITY);
    return attribute_of_parts(schema, xp_span_ids(schema, lineage), lineage.count, index);
}

xp_id xp_instance_attribute_at(const xp_instance *instance, size_t index)
{
    const xp_shape *shape = instance ? instance->shape : NULL;
    return shape ? attribute_of_parts(shape->schema, shape->parts, shape->part_count, index) : 0;
}

xp_id xp_explicit_attribute_at(const xp_instance *instance, size_t position)
{
    const xp_shape *shape = instance ? instance->shape : NULL;
    if (!shape || position >= shape->slot_count)
        return 0;
    return declaration_in_force(shape->schema, shape->parts, shape->part_count,
                                shape->slots[position].attribute);
}

xp_id xp_attribute_named(const xp_schema *schema, xp_id entity, const char *name)
{
    xp_span lineage = members_of(schema, entity, XP_TYPE_ENTITY);
    xp_shape shape = {
        .schema = schema, .parts = xp_span_ids(schema, lineage), .part_count = lineage.count};
    xp_id first = name ? xp_shape_attribute(&shape, name, strlen(name)) : 0;
    return first ? declaration_in_force(schema, shape.parts, shape.part_count, first) : 0;
}

xp_attribute_info xp_about_attribute(const xp_schema *schema, xp_id attribute)
{
    const xp_attribute *row = &schema->attributes[xp_attribute_row(schema, attribute)];
    return (xp_attribute_info){.name = row->name,
                               .kind = (xp_attribute_kind)row->kind,
                               .entity = xp_type_id(schema, row->owner),
                               .type = xp_type_id(schema, row->type),
                               .redeclares = xp_attribute_id(schema, row->origin),
                               .inverts = xp_attribute_id(schema, row->inverted),
                               .is_optional = row->optional};
}

xp_id xp_entity_of(const xp_instance *instance)
{
    return instance ? xp_type_id(instance->shape->schema, instance->shape->entity) : 0;
}
