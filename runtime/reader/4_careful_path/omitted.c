/* The entities that `compile --only` left out. */
#include "reader/4_careful_path/omitted.h"

#include <stdio.h>
#include <string.h>

#include "model/constraints.h"
#include "model/model.h"
#include "system/ascii.h"

static int compare_with_keyword(const char *name, const char *keyword, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (!name[i] || xp_upper(name[i]) != xp_upper(keyword[i]))
            return xp_upper(name[i]) < xp_upper(keyword[i]) ? -1 : 1;
    return name[length] != '\0';
}

const xp_omitted_entity *xp_omitted_named(const xp_schema *schema, const char *keyword,
                                          size_t length)
{
    for (size_t low = 0, high = schema->omitted_entity_count; low < high;) {
        size_t middle = low + (high - low) / 2;
        const xp_omitted_entity *entity = &schema->omitted_entities[middle];
        int order = compare_with_keyword(xp_omitted_name(schema, entity), keyword, length);
        if (order == 0)
            return entity;
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

static bool has_subtype_among(const xp_schema *schema, xp_id entity, const xp_mixed_parts *parts)
{
    for (size_t i = 0; i < parts->omitted_count; i++)
        if (xp_span_has(schema, xp_omitted_supertypes(parts->omitted[i]), entity))
            return true;
    return !xp_is_leaf(schema, parts->compiled, parts->compiled_count, entity);
}

static void join_part_name(char *names, size_t size, const char *name)
{
    size_t used = strlen(names);
    snprintf(names + used, size - used, "%s%s", used ? "+" : "", name);
}

const xp_shape *xp_shape_of_mixed_parts(xp_model *model, const xp_mixed_parts *parts)
{
    const xp_schema *schema = model->schema;
    if (!parts->omitted_count)
        return xp_shape_of_parts(model, parts->compiled, parts->compiled_count);
    char name[500] = "";
    for (size_t i = 0; i < parts->compiled_count; i++)
        if (!has_subtype_among(schema, parts->compiled[i], parts))
            join_part_name(name, sizeof name, schema->types[parts->compiled[i]].name);
    for (size_t i = 0; i < parts->omitted_count; i++)
        join_part_name(name, sizeof name, xp_omitted_name(schema, parts->omitted[i]));
    return xp_shape_of_omitted(model, name, parts->compiled, parts->compiled_count);
}

const xp_slot *xp_slot_of_value(const xp_shape *shape, const xp_record_part *part, size_t index)
{
    if (!part->attributes)
        return &part->slots[index];
    for (size_t i = 0; part->attributes[index] && i < shape->slot_count; i++)
        if (shape->slots[i].attribute == part->attributes[index])
            return &shape->slots[i];
    return NULL;
}
