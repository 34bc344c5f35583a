/* Finds or builds the shape of a combination of entities. */
#include "model/shape.h"

#include <string.h>

#include "model/constraints.h"
#include "model/layout.h"
#include "model/model.h"

static bool ids_contain(const xp_id *ids, size_t count, xp_id id)
{
    for (size_t i = 0; i < count; i++)
        if (ids[i] == id)
            return true;
    return false;
}

/* Leaves in ascending order, each after its supertypes, so equal sets come out the same. Returns
 * how many distinct parts there are. */
static size_t order_parts(const xp_schema *schema, const xp_id *parts, size_t count, xp_id *ordered)
{
    size_t placed = 0;
    for (xp_id last = 0;;) {
        xp_id leaf = 0;
        for (size_t i = 0; i < count; i++)
            if (parts[i] > last && (!leaf || parts[i] < leaf))
                leaf = parts[i];
        if (!leaf)
            return placed;
        last = leaf;
        if (!xp_is_leaf(schema, parts, count, leaf))
            continue;
        xp_span lineage = schema->types[leaf].members;
        for (size_t i = 0; i < lineage.count; i++) {
            xp_id part = xp_span_ids(schema, lineage)[i];
            if (ids_contain(parts, count, part) && !ids_contain(ordered, placed, part))
                ordered[placed++] = part;
        }
    }
}

static const char *name_after_leaves(const xp_shape *shape, xp_arena *arena)
{
    const xp_type *types = xp_whole_schema(shape->schema)->types;
    if (!shape->part_count)
        return "?";
    if (shape->entity)
        return types[shape->entity].name;
    size_t size = 0;
    for (size_t i = 0; i < shape->part_count; i++)
        size += strlen(types[shape->parts[i]].name) + 1;
    char *name = xp_arena_take_zeroed(arena, size);
    char *end = name;
    for (size_t i = 0; name && i < shape->part_count; i++) {
        if (!xp_is_leaf(shape->schema, shape->parts, shape->part_count, shape->parts[i]))
            continue;
        if (end > name)
            *end++ = '+';
        size_t length = strlen(types[shape->parts[i]].name);
        memcpy(end, types[shape->parts[i]].name, length);
        end += length;
    }
    return name;
}

/* The caller holds the lock. `parts` must last as long as the model. */
static xp_shape *build_shape(xp_model *model, xp_id entity, const xp_id *parts, size_t count,
                             const char *omitted)
{
    xp_arena *arena = &model->shape_storage;
    if (model->shape_count == XP_MAX_SHAPES || count > XP_MAX_PARTS)
        return NULL;
    const xp_shape **shapes = xp_grow(&model->allocator, model->shapes, &model->shape_capacity,
                                      model->shape_count + 1, sizeof(xp_shape *));
    if (!shapes)
        return NULL;
    model->shapes = shapes;
    xp_shape *shape = xp_arena_take_zeroed(arena, sizeof *shape + model->schema->type_count);
    if (!shape)
        return NULL;

    shape->model = model;
    shape->schema = model->schema;
    shape->entity = entity;
    shape->number = (uint16_t)model->shape_count;
    shape->parts = parts;
    shape->part_count = (uint16_t)count;
    shape->is_omitted = omitted != NULL;
    shape->name = omitted ? xp_arena_copy_text(arena, omitted, strlen(omitted))
                          : name_after_leaves(shape, arena);
    if (!shape->name || !xp_lay_out(shape, arena))
        return NULL;
    char fault[400];
    if (!omitted && xp_find_shape_fault(shape, fault, sizeof fault)) {
        shape->fault = xp_arena_copy_text(arena, fault, strlen(fault));
        if (!shape->fault)
            return NULL;
    }
    shapes[model->shape_count++] = shape;
    return shape;
}

const xp_shape *xp_shape_of_entity(xp_model *model, xp_id entity)
{
    const xp_shape *shape = model->entity_shapes[entity];
    if (shape)
        return shape;
    xp_acquire(&model->shape_lock);
    shape = model->entity_shapes[entity];
    if (!shape) {
        xp_span lineage = model->schema->types[entity].members;
        shape =
            build_shape(model, entity, xp_span_ids(model->schema, lineage), lineage.count, NULL);
        model->entity_shapes[entity] = shape;
    }
    xp_unlock(&model->shape_lock);
    return shape;
}

const xp_shape *xp_shape_of_unknown(xp_model *model)
{
    return xp_shape_of_entity(model, 0);
}

/* The caller holds the lock. */
static const xp_shape *complex_shape(xp_model *model, const xp_id *parts, size_t count,
                                     const char *omitted)
{
    size_t bytes = count * sizeof *parts;
    size_t bucket = 0;
    for (size_t i = 0; i < count; i++)
        bucket = (bucket * 31 + parts[i]) % XP_SHAPE_BUCKETS;
    for (const xp_shape *known = model->complex_shapes[bucket]; known; known = known->next)
        if (known->part_count == count && memcmp(known->parts, parts, bytes) == 0 &&
            (known->is_omitted ? omitted && strcmp(known->name, omitted) == 0 : !omitted))
            return known;

    xp_id *kept = xp_arena_take(&model->shape_storage, bytes);
    xp_shape *shape =
        kept ? build_shape(model, 0, memcpy(kept, parts, bytes), count, omitted) : NULL;
    if (shape) {
        shape->next = model->complex_shapes[bucket];
        model->complex_shapes[bucket] = shape;
    }
    return shape;
}

size_t xp_shape_count(const xp_model *model)
{
    xp_lock *shape_lock = (xp_lock *)&model->shape_lock;
    xp_acquire(shape_lock);
    size_t count = model->shape_count;
    xp_unlock(shape_lock);
    return count;
}

const xp_shape *xp_shape_of_parts(xp_model *model, const xp_id *parts, size_t count)
{
    xp_id ordered[XP_MAX_PARTS];
    if (count > XP_MAX_PARTS)
        return NULL;
    count = order_parts(model->schema, parts, count, ordered);
    if (!count)
        return xp_shape_of_unknown(model);
    xp_id last = ordered[count - 1];
    xp_span lineage = model->schema->types[last].members;
    if (lineage.count == count &&
        memcmp(xp_span_ids(model->schema, lineage), ordered, count * sizeof *ordered) == 0)
        return xp_shape_of_entity(model, last);

    xp_acquire(&model->shape_lock);
    const xp_shape *shape = complex_shape(model, ordered, count, NULL);
    xp_unlock(&model->shape_lock);
    return shape;
}

const xp_shape *xp_shape_of_omitted(xp_model *model, const char *name, const xp_id *parts,
                                    size_t count)
{
    xp_id ordered[XP_MAX_PARTS];
    count = order_parts(model->schema, parts, count, ordered);
    xp_acquire(&model->shape_lock);
    const xp_shape *shape = complex_shape(model, ordered, count, name);
    xp_unlock(&model->shape_lock);
    return shape;
}

bool xp_shape_starts_with(const xp_shape *shape, xp_id entity)
{
    xp_span lineage = shape->schema->types[entity].members;
    return lineage.count <= shape->part_count &&
           memcmp(xp_span_ids(shape->schema, lineage), shape->parts,
                  lineage.count * sizeof *shape->parts) == 0;
}

xp_id xp_shape_attribute(const xp_shape *shape, const char *name, size_t length)
{
    for (size_t i = shape->part_count; i-- > 0;) {
        const xp_type *entity = &shape->schema->types[shape->parts[i]];
        for (size_t j = 0; j < entity->attribute_count; j++) {
            xp_id id = (xp_id)(entity->first_attribute + j);
            const xp_attribute *attribute = &shape->schema->attributes[id];
            if (xp_same_name(attribute->name, name, length))
                return attribute->origin ? attribute->origin : id;
        }
    }
    return 0;
}
