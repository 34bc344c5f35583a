/* The life of a model, and plain questions about its instances. */
#include "model/model.h"

#include "model/indexes.h"

xp_model *xp_model_new(const xp_schema *schema, const xp_allocator *allocator)
{
    xp_allocator chosen = allocator ? *allocator : xp_default_allocator();
    xp_model *model = xp_allocate_zeroed(&chosen, 1, sizeof *model);
    if (!model)
        return NULL;
    model->schema = schema;
    model->allocator = chosen;
    model->storage.allocator = &model->allocator;
    model->shape_storage.allocator = &model->allocator;
    model->findings.texts.allocator = &model->allocator;
    model->entity_shapes = xp_arena_take_zeroed(&model->shape_storage,
                                                schema->type_count * sizeof *model->entity_shapes);
    model->indexes = xp_indexes_new(model);
    if (!model->entity_shapes || !model->indexes) {
        xp_free(model);
        return NULL;
    }
    return model;
}

void xp_free(xp_model *model)
{
    if (!model)
        return;
    xp_allocator allocator = model->allocator;
    xp_indexes_free(model);
    xp_free_findings(&model->findings);
    xp_free(model->header);
    xp_names_free(&model->names, &allocator);
    xp_release(&allocator, model->instances, model->capacity, sizeof(xp_instance *));
    xp_release(&allocator, model->shape_numbers, model->capacity, sizeof *model->shape_numbers);
    xp_release(&allocator, model->columns, model->capacity, sizeof *model->columns);
    xp_release(&allocator, model->damages, model->damage_capacity, sizeof *model->damages);
    xp_release(&allocator, model->shapes, model->shape_capacity, sizeof(xp_shape *));
    xp_arena_free(&model->shape_storage);
    xp_arena_free(&model->storage);
    xp_release(&allocator, model, 1, sizeof *model);
}

const xp_schema *xp_schema_of(const xp_model *model)
{
    return model->schema;
}

size_t xp_instance_count(const xp_model *model)
{
    return model->count;
}

const xp_instance *xp_instance_at(const xp_model *model, size_t index)
{
    return index < model->count ? model->instances[index] : NULL;
}

const xp_instance *xp_find(const xp_model *model, uint64_t name)
{
    return xp_names_find(model, name);
}

const char *xp_entity_name(const xp_instance *instance)
{
    return instance ? instance->shape->name : NULL;
}

bool xp_is_a(const xp_instance *instance, xp_id type)
{
    return instance && type < instance->shape->schema->type_count && instance->shape->is[type];
}

bool xp_is_damaged(const xp_instance *instance, xp_id attribute)
{
    const xp_model *model = instance->shape->model;
    size_t low = 0;
    for (size_t high = model->damage_count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (model->damages[middle].instance < instance->index)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < model->damage_count && model->damages[low].instance == instance->index; low++)
        if (!model->damages[low].attribute || model->damages[low].attribute == attribute)
            return true;
    return false;
}
