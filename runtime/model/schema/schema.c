/* Looking things up in a schema's tables. */
#include "model/schema/schema.h"

#include <stdio.h>
#include <string.h>

#include "model/schema/keyword_hash.h"
#include "system/ascii.h"

bool xp_same_name(const char *name, const char *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (!name[i] || xp_upper(name[i]) != xp_upper(bytes[i]))
            return false;
    return !name[length];
}

bool xp_span_has(const xp_schema *schema, xp_span span, xp_id id)
{
    for (size_t i = 0; i < span.count; i++)
        if (xp_span_ids(schema, span)[i] == id)
            return true;
    return false;
}

static unsigned standing_at(const xp_schema *schema, size_t index)
{
    uint32_t word = schema->standings ? schema->standings[index / XP_STANDINGS_PER_WORD] : ~0U;
    return word >> (index % XP_STANDINGS_PER_WORD * XP_STANDING_BITS) &
           ((1U << XP_STANDING_BITS) - 1);
}

unsigned xp_type_standing(const xp_schema *schema, xp_id named_type)
{
    return standing_at(schema, (size_t)named_type - XP_FIRST_NAMED_TYPE);
}

unsigned xp_schema_standing(const xp_schema *schema, size_t index)
{
    return standing_at(schema, index + schema->named_type_end - XP_FIRST_NAMED_TYPE);
}

unsigned xp_global_rule_standing(const xp_schema *schema, size_t index)
{
    return xp_schema_standing(schema, index + schema->schema_count);
}

static bool type_is_named(const xp_schema *schema, xp_id type, const char *keyword, size_t length)
{
    const char *name = xp_whole_schema(schema)->types[type].name;
    return name && xp_same_name(name, keyword, length);
}

xp_id xp_keyword_type(const xp_schema *schema, const char *keyword, size_t length)
{
    /* The hash has only the first type of each name. */
    uint32_t first = XP_FIRST_NAMED_TYPE;
    if (schema->keyword_types) {
        uint64_t hash = xp_keyword_hash(keyword, length);
        uint32_t seed = schema->keyword_seeds[xp_keyword_slot(hash, 0, schema->keyword_mask / 4)];
        xp_id type = schema->keyword_types[xp_keyword_slot(hash, seed, schema->keyword_mask)];
        first = type && type_is_named(schema, type, keyword, length) ? type : schema->type_count;
    }
    for (uint32_t type = first; type < schema->type_count; type++)
        if (type_is_named(schema, (xp_id)type, keyword, length) &&
            (xp_type_standing(schema, (xp_id)type) & XP_NAMED))
            return (xp_id)type;
    for (size_t i = 0; i < schema->alias_count; i++)
        if ((xp_schema_standing(schema, schema->aliases[i].schema) & XP_NAMED) &&
            xp_same_name(schema->aliases[i].name, keyword, length))
            return schema->aliases[i].type;
    return 0;
}

int xp_enumeration_item(const xp_schema *schema, xp_id type, const char *name, size_t length)
{
    xp_span items = schema->types[type].members;
    for (size_t i = 0; i < items.count; i++) {
        xp_id item = xp_span_ids(schema, items)[i];
        if (xp_same_name(schema->items[item], name, length))
            return item;
    }
    return 0;
}

void xp_describe_type(const xp_schema *schema, xp_id type, char *text, size_t size)
{
    static const char *const kinds[] = {[XP_TYPE_STRING] = "STRING",
                                        [XP_TYPE_BINARY] = "BINARY",
                                        [XP_TYPE_LIST] = "LIST",
                                        [XP_TYPE_SET] = "SET",
                                        [XP_TYPE_BAG] = "BAG",
                                        [XP_TYPE_ARRAY] = "ARRAY",
                                        [XP_TYPE_AGGREGATE] = "AGGREGATE"};
    const xp_type *described = &schema->types[type];
    if (described->name) {
        snprintf(text, size, "%s", described->name);
        return;
    }
    char high[24] = "?";
    if (described->high != XP_UNBOUNDED)
        snprintf(high, sizeof high, "%lld", (long long)described->high);
    const char *kind = kinds[described->kind];
    if (!xp_is_aggregate_type(described)) {
        snprintf(text, size, "%s(%s)%s", kind, high,
                 described->flags & XP_FIXED_WIDTH ? " FIXED" : "");
        return;
    }
    if (described->bounds)
        snprintf(text, size, "%s OF ", kind);
    else
        snprintf(text, size, "%s [%lld:%s] OF ", kind, (long long)described->low, high);
    size_t used = strlen(text);
    xp_describe_type(schema, described->element, text + used, size - used);
}

const char *xp_schema_name(const xp_schema *schema)
{
    return schema->names[schema->own];
}

const xp_schema *xp_schema_named(const xp_schema *schema, const char *name)
{
    schema = xp_whole_schema(schema);
    for (size_t i = 0; schema->names[i]; i++)
        if (xp_same_name(schema->names[i], name, strlen(name)))
            return schema->singles ? &schema->singles[i] : schema;
    return NULL;
}

bool xp_schema_is_named(const xp_schema *schema, const char *name)
{
    return xp_schema_named(schema, name) != NULL;
}

static const char *listed_name(const char *const *names, size_t index)
{
    for (; names && *names; names++)
        if (index-- == 0)
            return *names;
    return NULL;
}

const char *xp_schema_name_at(const xp_schema *schema, size_t index)
{
    return listed_name(schema->names, index);
}

const char *xp_schema_overlay(const xp_schema *schema, size_t index)
{
    return listed_name(schema->overlays, index);
}

const char *xp_rule_set_name(const xp_schema *schema, size_t index)
{
    return listed_name(schema->rule_sets, index);
}

/* Past the last, `index` is left counting from there. */
static const xp_rule *rule_at(const xp_schema *schema, size_t *index)
{
    for (const xp_rule_group *const *group = schema->rule_groups; *group; group++) {
        if (*index < (*group)->count)
            return &(*group)->rules[*index];
        *index -= (*group)->count;
    }
    return NULL;
}

const char *xp_rule_name(const xp_schema *schema, size_t index)
{
    const xp_rule *rule = rule_at(schema, &index);
    return rule ? rule->name : NULL;
}

xp_rule_info xp_about_rule(const xp_schema *schema, size_t index)
{
    size_t rest = index;
    const xp_rule *rule = rule_at(schema, &rest);
    if (rule)
        return (xp_rule_info){.name = rule->name,
                              .code = rule->code,
                              .description = schema->outlines->rules[index].description,
                              .text = rule->text,
                              .rule_set = rule->set,
                              .severity = rule->is_warning ? XP_WARNING : XP_ERROR};
    if (rest >= schema->unique_count)
        return (xp_rule_info){0};
    return (xp_rule_info){.name = schema->uniques[rest].name,
                          .description = schema->uniques[rest].description,
                          .rule_set = schema->uniques[rest].set};
}

xp_id xp_type_named(const xp_schema *schema, const char *name)
{
    return xp_type_id(schema, xp_keyword_type(schema, name, strlen(name)));
}

const char *xp_type_name(const xp_schema *schema, xp_id type)
{
    return schema->types[xp_type_row(schema, type)].name;
}

const char *xp_item_name(const xp_schema *schema, int item)
{
    return item > 0 && (uint32_t)item < schema->item_count ? schema->items[item] : NULL;
}
