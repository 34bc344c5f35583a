/* Which values a type takes. */
#include "model/value_types.h"

#include "model/value.h"

bool xp_is_plain_value_of(const xp_schema *schema, xp_id type, xp_value value)
{
    const xp_type *declared = &schema->types[type];
    switch (declared->kind) {
    case XP_TYPE_INTEGER:
        return value.kind == XP_INTEGER;
    case XP_TYPE_REAL:
    case XP_TYPE_NUMBER:
        return value.kind == XP_INTEGER || value.kind == XP_REAL;
    case XP_TYPE_BOOLEAN:
        return xp_logical_of(value) <= XP_TRUE;
    case XP_TYPE_LOGICAL:
        return value.kind == XP_LOGICAL;
    case XP_TYPE_STRING:
        return value.kind == XP_STRING;
    case XP_TYPE_BINARY:
        return value.kind == XP_BINARY;
    case XP_TYPE_ENUMERATION:
        return xp_span_has(schema, declared->members, (xp_id)xp_item_of(value));
    default:
        return declared->kind == XP_TYPE_GENERIC ||
               (xp_is_aggregate_type(declared) && xp_is_aggregate(value));
    }
}
