/* Which values a type takes. */
#include "model/value_types.h"

#include <stdio.h>

#include "model/shape.h"
#include "model/value.h"
#include "system/ascii.h"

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

bool xp_is_target_of(const xp_schema *schema, xp_id type, const xp_instance *target)
{
    while (type && !xp_is(target, type))
        type = schema->types[type].underlying;
    return type != 0;
}

typedef struct xp_select_search {
    const xp_schema *schema;
    xp_id type;
    bool as_written;
    uint8_t seen[(UINT16_MAX + 1) / 8]; /* selects may list each other */
} xp_select_search;

static bool search_select(xp_select_search *search, xp_id select)
{
    const xp_schema *schema = search->schema;
    xp_span members = schema->types[select].members;
    if (search->seen[select / 8] >> select % 8 & 1)
        return false;
    search->seen[select / 8] |= (uint8_t)(1 << select % 8);
    for (size_t i = 0; i < members.count; i++) {
        xp_id id = xp_span_ids(schema, members)[i];
        const xp_type *member = &schema->types[id];
        bool is_open =
            member->kind == XP_TYPE_SELECT && !(member->underlying && search->as_written);
        if (id == search->type || (is_open && search_select(search, id)))
            return true;
    }
    return false;
}

bool xp_select_lists(const xp_schema *schema, xp_id select, xp_id type, bool as_written)
{
    xp_select_search search = {schema, type, as_written, {0}};
    return search_select(&search, select);
}

xp_id xp_listed_base(const xp_schema *schema, xp_id select, xp_id type, bool as_written)
{
    while (type && !xp_select_lists(schema, select, type, as_written))
        type = schema->types[type].underlying;
    return type;
}

/* A listed select that renames another, and holds the type. */
static xp_id renaming_around(const xp_schema *schema, xp_id select, xp_id type)
{
    xp_span holders = schema->types[type].type_of;
    for (size_t i = 0; i < holders.count; i++) {
        xp_id id = xp_span_ids(schema, holders)[i];
        if (schema->types[id].kind == XP_TYPE_SELECT && schema->types[id].underlying &&
            xp_select_lists(schema, select, id, true) && xp_select_lists(schema, id, type, false))
            return id;
    }
    return 0;
}

void xp_describe_unlisted(const xp_schema *schema, xp_id select, xp_id type, char *text,
                          size_t size)
{
    const xp_type *types = schema->types;
    xp_id base = xp_listed_base(schema, select, type, false);
    bool is_named = base && (types[base].kind != XP_TYPE_SELECT || types[base].underlying);
    xp_id around = is_named && !xp_select_lists(schema, select, base, true)
                       ? renaming_around(schema, select, base)
                       : 0;
    char inner[100];
    char outer[100];
    char advice[240] = "only the value inside it";
    if (around)
        snprintf(advice, sizeof advice, "%s(%s(...))",
                 xp_copy_upper(outer, sizeof outer, types[around].name),
                 xp_copy_upper(inner, sizeof inner, types[base].name));
    else if (is_named)
        snprintf(advice, sizeof advice, "%s(...)",
                 xp_copy_upper(inner, sizeof inner, types[base].name));
    snprintf(text, size, "expected a type that %s lists, found %s(...); write %s",
             types[select].name, xp_copy_upper(inner, sizeof inner, types[type].name), advice);
}
