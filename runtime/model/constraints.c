/* Which combinations of entities may be instantiated (ISO 10303-11, 9.2.5, 9.7 and annex B). */
#include "model/constraints.h"

#include <stdio.h>
#include <string.h>

static bool inherits_from(const xp_schema *schema, xp_id entity, xp_id supertype)
{
    return xp_span_has(schema, schema->types[entity].members, supertype);
}

bool xp_is_leaf(const xp_schema *schema, const xp_id *parts, size_t count, xp_id entity)
{
    for (size_t i = 0; i < count; i++)
        if (parts[i] != entity && inherits_from(schema, parts[i], entity))
            return false;
    return true;
}

static const xp_id *after_constraint(const xp_id *node)
{
    if (*node >= XP_FIRST_NAMED_TYPE)
        return node + 1;
    const xp_id *next = node + 2;
    for (size_t i = 0; i < node[1]; i++)
        next = after_constraint(next);
    return next;
}

static bool constraint_mentions(const xp_id *node, xp_id entity)
{
    for (const xp_id *end = after_constraint(node); node < end;
         node += *node < XP_FIRST_NAMED_TYPE ? 2 : 1)
        if (*node == entity)
            return true;
    return false;
}

static size_t parts_mentioned(const xp_shape *shape, const xp_id *node)
{
    size_t count = 0;
    for (size_t i = 0; i < shape->part_count; i++)
        count += constraint_mentions(node, shape->parts[i]);
    return count;
}

/* An entity may stand in several branches, so ONEOF asks for one that covers all that is there. */
static bool constraint_holds(const xp_shape *shape, const xp_id *node)
{
    size_t present = parts_mentioned(shape, node);
    if (*node == XP_TOTAL_OVER)
        return present > 0;
    if (*node >= XP_FIRST_NAMED_TYPE || present == 0)
        return true;

    const xp_id *operand = node + 2;
    for (size_t i = 0; i < node[1]; i++, operand = after_constraint(operand)) {
        size_t covered = parts_mentioned(shape, operand);
        bool holds = constraint_holds(shape, operand);
        if (*node == XP_ONEOF && holds && covered == present)
            return true;
        if (*node != XP_ONEOF && (!holds || (*node == XP_BOTH && covered == 0)))
            return false;
    }
    return *node != XP_ONEOF;
}

static void describe_broken_constraint(const xp_shape *shape, const xp_type *supertype,
                                       const xp_id *node, char *text, size_t size)
{
    if (*node == XP_TOTAL_OVER) {
        snprintf(text, size, "an instance of %s must be of one of the subtypes in its TOTAL_OVER",
                 supertype->name);
        return;
    }
    snprintf(text, size, "the supertype constraint of %s does not allow", supertype->name);
    size_t named = 0;
    for (size_t i = 0; i < shape->part_count; i++) {
        size_t used = strlen(text);
        if (constraint_mentions(node, shape->parts[i]))
            snprintf(text + used, size - used, "%s %s", named++ ? " with" : "",
                     shape->schema->types[shape->parts[i]].name);
    }
    size_t used = strlen(text);
    snprintf(text + used, size - used, "%s", named == 1 ? " alone" : "");
}

static bool find_part_fault(const xp_shape *shape, xp_id part, char *text, size_t size)
{
    const xp_schema *schema = shape->schema;
    const xp_type *entity = &schema->types[part];
    if (!xp_type_standing(schema, part)) {
        snprintf(text, size, "%s is not an entity of %s", entity->name, xp_schema_name(schema));
        return true;
    }
    for (size_t i = 0; i < entity->members.count; i++) {
        xp_id supertype = xp_span_ids(schema, entity->members)[i];
        size_t place = 0;
        while (place < shape->part_count && shape->parts[place] != supertype)
            place++;
        if (place == shape->part_count) {
            snprintf(text, size, "the instance lacks %s, a supertype of %s",
                     schema->types[supertype].name, entity->name);
            return true;
        }
    }
    if ((entity->flags & XP_ABSTRACT) &&
        xp_is_leaf(schema, shape->parts, shape->part_count, part)) {
        snprintf(text, size, "%s is abstract: only its subtypes can be instantiated", entity->name);
        return true;
    }
    const xp_id *first = xp_span_ids(schema, entity->constraints);
    for (const xp_id *node = first; node < first + entity->constraints.count;
         node = after_constraint(node)) {
        if (!constraint_holds(shape, node)) {
            describe_broken_constraint(shape, entity, node, text, size);
            return true;
        }
    }
    return false;
}

/* A part that inheritance does not connect with the first, or 0. */
static xp_id unrelated_part(const xp_shape *shape)
{
    bool reached[XP_MAX_PARTS] = {true};
    for (bool grew = true; grew;) {
        grew = false;
        for (size_t i = 0; i < shape->part_count; i++)
            for (size_t j = 0; j < shape->part_count; j++)
                if (reached[i] != reached[j] &&
                    inherits_from(shape->schema, shape->parts[i], shape->parts[j]))
                    grew = reached[i] = reached[j] = true;
    }
    for (size_t i = 0; i < shape->part_count; i++)
        if (!reached[i])
            return shape->parts[i];
    return 0;
}

bool xp_find_shape_fault(const xp_shape *shape, char *text, size_t size)
{
    for (size_t i = 0; i < shape->part_count; i++)
        if (find_part_fault(shape, shape->parts[i], text, size))
            return true;
    xp_id stranger = shape->entity ? 0 : unrelated_part(shape);
    if (stranger)
        snprintf(text, size, "%s and %s are not related by inheritance",
                 shape->schema->types[shape->parts[0]].name, shape->schema->types[stranger].name);
    return stranger != 0;
}
