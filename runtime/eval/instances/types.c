/* TYPEOF (ISO 10303-11, 15.25). */
#include "eval/instances/types.h"

#include "eval/instances/keep.h"
#include "eval/logic.h"
#include "eval/values/compare.h"
#include "eval/values/growing.h"
#include "model/value_types.h"
#include "system/ascii.h"

static bool has_builtin_type(const xp_eval *eval, xp_value value, xp_id type)
{
    switch (type) {
    case XP_TYPE_BOOLEAN:
        return xp_logical_of(value) <= XP_TRUE &&
               (value.type < XP_FIRST_NAMED_TYPE ||
                eval->schema->types[value.type].kind != XP_TYPE_LOGICAL);
    case XP_TYPE_LIST:
        return value.kind == XP_LIST;
    case XP_TYPE_SET:
        return value.kind == XP_SET;
    case XP_TYPE_BAG:
        return value.kind == XP_BAG || value.kind == XP_SET;
    case XP_TYPE_ARRAY:
        return value.kind == XP_ARRAY;
    default:
        return type < XP_TYPE_LIST && xp_is_plain_value_of(eval->schema, type, value);
    }
}

bool xp_has_type(const xp_eval *eval, xp_value value, xp_id type)
{
    if (type < XP_FIRST_NAMED_TYPE)
        return has_builtin_type(eval, value, type);
    if (value.kind == XP_REF)
        return value.as.instance->shape->is[type];
    return value.kind != XP_UNSET &&
           xp_span_has(eval->schema, eval->schema->types[value.type].type_of, type);
}

int64_t xp_count_types(const xp_instance *instance, const xp_id *types)
{
    int64_t count = 0;
    for (; instance && *types; types++)
        count += instance->shape->is[*types];
    return count;
}

int64_t xp_count_value_types(const xp_eval *eval, xp_value value, const xp_id *types)
{
    int64_t count = 0;
    for (; *types; types++)
        count += xp_value_is(eval, value, *types);
    return count;
}

static bool has_lower_case(const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (text[i] >= 'a' && text[i] <= 'z')
            return true;
    return false;
}

/* For schemas of one compilation that each declare a type of the same name. */
static xp_id type_in_schema(const xp_schema *schema, size_t home, const char *name, size_t length)
{
    xp_id likely = xp_keyword_type(schema, name, length);
    if (!likely || schema->types[likely].schema == home)
        return likely;
    for (uint32_t id = XP_FIRST_NAMED_TYPE; id < schema->type_count && schema->types[id].name; id++)
        if (schema->types[id].schema == home && xp_same_name(schema->types[id].name, name, length))
            return (xp_id)id;
    for (size_t i = 0; i < schema->alias_count; i++)
        if (schema->aliases[i].schema == home &&
            xp_same_name(schema->aliases[i].name, name, length))
            return schema->aliases[i].type;
    return 0;
}

xp_id xp_type_for_string(const xp_schema *schema, const char *name, size_t length)
{
    schema = xp_whole_schema(schema);
    if (schema->literal_typeof && has_lower_case(name, length))
        return 0;
    const char *dot = memchr(name, '.', length);
    if (!dot) {
        for (xp_id id = XP_TYPE_INTEGER; id <= (xp_id)XP_TYPE_ARRAY; id++)
            if (xp_same_name(schema->types[id].name, name, length))
                return id;
        return 0;
    }
    size_t prefix = (size_t)(dot - name);
    for (size_t home = 0; schema->names[home]; home++)
        if (xp_same_name(schema->names[home], name, prefix))
            return type_in_schema(schema, home, dot + 1, length - prefix - 1);
    return schema->literal_typeof ? 0 : xp_keyword_type(schema, dot + 1, length - prefix - 1);
}

xp_logical xp_has_type_named(const xp_eval *eval, xp_value value, const char *name)
{
    if (!name)
        return XP_UNKNOWN;
    return xp_bool(xp_has_type(eval, value, xp_type_for_string(eval->schema, name, strlen(name))));
}

const char *xp_qualified_name(xp_eval *eval, size_t schema, const char *name, const char *attribute)
{
    const char *parts[] = {eval->schema->names[schema], name, attribute, NULL};
    size_t size = 0;
    for (size_t i = 0; parts[i]; i++)
        size += strlen(parts[i]) + 1;
    char *joined = xp_scratch(eval, size, 1);
    char *next = joined;
    for (size_t i = 0; joined && parts[i]; i++) {
        for (const char *c = parts[i]; *c; c++)
            *next++ = xp_upper(*c);
        *next++ = parts[i + 1] ? '.' : '\0';
    }
    return joined;
}

static xp_value push_type_names(xp_eval *eval, xp_value names, xp_id id)
{
    const xp_schema *schema = eval->schema;
    xp_span row = schema->types[id].type_of;
    for (size_t i = 0; i < row.count; i++) {
        const xp_type *type = &xp_whole_schema(schema)->types[xp_span_ids(schema, row)[i]];
        names = xp_push(eval, names,
                        xp_string(xp_qualified_name(eval, type->schema, type->name, NULL)));
    }
    return names;
}

static xp_value build_type_of(xp_eval *eval, xp_value value)
{
    const xp_schema *schema = eval->schema;
    xp_value names = xp_empty(XP_SET);
    if (value.kind == XP_REF)
        for (size_t i = 0; i < value.as.instance->shape->part_count; i++)
            names = push_type_names(eval, names, value.as.instance->shape->parts[i]);
    else if (value.kind != XP_UNSET)
        names = push_type_names(eval, names, value.type);
    for (size_t i = 0; i < schema->alias_count; i++) {
        const xp_type_alias *alias = &schema->aliases[i];
        if (xp_schema_standing(schema, alias->schema) && xp_has_type(eval, value, alias->type))
            names = xp_push(eval, names,
                            xp_string(xp_qualified_name(eval, alias->schema, alias->name, NULL)));
    }
    for (xp_id id = XP_TYPE_INTEGER; id <= (xp_id)XP_TYPE_ARRAY; id++)
        if (has_builtin_type(eval, value, id))
            names = xp_push(eval, names, xp_string(schema->types[id].name));
    return names;
}

/* An instance's set depends on its shape alone, so it is built once. */
xp_value xp_type_of(xp_eval *eval, xp_value value)
{
    if (value.kind != XP_REF)
        return build_type_of(eval, value);
    xp_memo_entry *entry =
        xp_memo_entry_for(&eval->memo, (xp_memo_key){.question = value.as.instance->shape});
    if (!entry) {
        xp_stop_eval(eval, XP_STOPPED_MEMORY);
        return XP_NO_VALUE;
    }
    if (entry->state != XP_MEMO_DONE) {
        entry->result = xp_keep(eval, &eval->memo.values, build_type_of(eval, value));
        entry->state = eval->stopped ? XP_MEMO_NEW : XP_MEMO_DONE;
    }
    return entry->result;
}

bool xp_same_types(xp_eval *eval, xp_value a, xp_value b)
{
    if (a.kind == XP_REF && b.kind == XP_REF && a.as.instance->shape == b.as.instance->shape)
        return true;
    if (a.kind == b.kind && a.type == b.type && a.kind != XP_REF && a.kind != XP_LOGICAL)
        return true;
    return xp_equal(eval, xp_type_of(eval, a), XP_BY_VALUE, xp_type_of(eval, b)) == XP_TRUE;
}
