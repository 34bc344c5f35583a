/* Gives a value the type that a subtype redeclares for it (ISO 10303-11, 9.2.3.4). */
#include "eval/instances/redeclared.h"

#include "eval/instances/types.h"
#include "eval/values/aggregates.h"
#include "model/value_types.h"

xp_id xp_member_written_as(const xp_schema *schema, xp_id select, xp_id first, xp_value value)
{
    if (schema->types[first].kind != XP_TYPE_SELECT || !(value.form & XP_SELECTED))
        return 0;
    for (uint32_t id = XP_FIRST_NAMED_TYPE; id < schema->type_count; id++)
        if (schema->types[id].underlying && xp_type_is_a(schema, (xp_id)id, value.type) &&
            xp_select_lists(schema, select, (xp_id)id, false) &&
            xp_listed_base(schema, first, (xp_id)id, false) == value.type)
            return (xp_id)id;
    return 0;
}

static xp_value retyped(xp_eval *eval, xp_value value, xp_id first, xp_id id);

static xp_value with_retyped_elements(xp_eval *eval, xp_value aggregate, const xp_type *type)
{
    const xp_type *types = eval->schema->types;
    xp_id first = types[aggregate.type].element;
    xp_value result = aggregate;
    if (type->element != first && types[type->element].storage != XP_AS_REF && aggregate.count) {
        result = xp_reserve(eval, xp_empty(XP_LIST), aggregate.count);
        for (size_t i = 0; i < aggregate.count && xp_step(eval); i++)
            result =
                xp_push(eval, result,
                        retyped(eval, xp_element_at(eval, aggregate, i), first, type->element));
    }
    if (type->kind == XP_TYPE_ARRAY)
        result = xp_as_array(eval, result, type->bounds ? xp_first_index(aggregate) : type->low);
    if (!xp_is_aggregate(result))
        return result;
    /* Only a BAG can become a SET. Its duplicates stay, as they do in any SET of a file. */
    if (type->kind == XP_TYPE_SET || type->kind == XP_TYPE_BAG)
        result.kind = type->kind == XP_TYPE_SET ? XP_SET : XP_BAG;
    result.form = (result.form & XP_STORAGE_BITS) | (aggregate.form & XP_SELECTED);
    result.type = aggregate.type;
    return result;
}

static xp_value retyped(xp_eval *eval, xp_value value, xp_id first, xp_id id)
{
    const xp_schema *schema = eval->schema;
    if (value.kind == XP_UNSET || value.kind == XP_REF)
        return value;
    if (schema->types[id].kind == XP_TYPE_SELECT)
        id = xp_has_type(eval, value, id) ? 0 : xp_member_written_as(schema, id, first, value);
    const xp_type *type = &schema->types[id];
    bool is_named = id >= XP_FIRST_NAMED_TYPE && type->name;
    if (!id || (is_named && (value.form & XP_SELECTED) && !xp_type_is_a(schema, id, value.type)))
        return value;

    xp_value result = value;
    if (type->kind == XP_TYPE_INTEGER && value.kind == XP_REAL &&
        value.as.real == floor(value.as.real))
        result = xp_integer(xp_integer_from(value.as.real));
    else if (type->kind == XP_TYPE_REAL && value.kind == XP_INTEGER)
        result = xp_real(xp_number_of(value));
    if (!xp_is_plain_value_of(schema, id, result))
        return value;
    result.form |= value.form & XP_SELECTED;
    if (type->element && xp_enter(eval)) {
        result = with_retyped_elements(eval, value, type);
        xp_leave(eval);
    }
    bool had_name = value.type >= XP_FIRST_NAMED_TYPE && schema->types[value.type].name;
    bool keeps_name = had_name && (!is_named || xp_type_is_a(schema, value.type, id));
    return xp_typed(result, keeps_name ? value.type : id);
}

/* Supertypes come first in `parts`, so the most specific redeclaration is applied last. */
xp_value xp_as_redeclared(xp_eval *eval, const xp_shape *shape, xp_id attribute, xp_value value)
{
    const xp_attribute *attributes = eval->schema->attributes;
    for (size_t i = 0; i < shape->part_count; i++) {
        const xp_type *entity = &eval->schema->types[shape->parts[i]];
        const xp_attribute *own = &attributes[entity->first_attribute];
        for (size_t k = 0; k < entity->attribute_count; k++)
            if (own[k].origin == attribute)
                value = retyped(eval, value, attributes[attribute].type, own[k].type);
    }
    return value;
}
