/* The life of a model, and plain questions about its instances. */
#include "model/model.h"

#include "model/edit_notes.h"
#include "model/indexes.h"
#include "model/schema/narrow.h"

xp_model *xp_model_new(const xp_schema *schema, const xp_allocator *allocator)
{
    xp_allocator chosen = allocator ? *allocator : xp_default_allocator();
    xp_model *model = xp_allocate_zeroed(&chosen, 1, sizeof *model);
    if (!model)
        return NULL;
    model->allocator = chosen;
    model->storage.allocator = &model->allocator;
    model->far_instances.allocator = &model->allocator;
    model->shape_storage.allocator = &model->allocator;
    model->findings.texts.allocator = &model->allocator;
    model->schema = schema->standings ? xp_narrow_schema(schema, &model->shape_storage) : schema;
    model->entity_shapes = xp_arena_take_zeroed(&model->shape_storage,
                                                schema->type_count * sizeof *model->entity_shapes);
    model->indexes = model->schema ? xp_indexes_new(model) : NULL;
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
    xp_free_edits(model);
    xp_free_findings(&model->findings);
    xp_free(model->header);
    xp_names_free(&model->names, &allocator);
    xp_free_instance_table(model);
    xp_release(&allocator, model->damages, model->damage_capacity, sizeof *model->damages);
    xp_release(&allocator, model->shapes, model->shape_capacity, sizeof(xp_shape *));
    xp_arena_free(&model->shape_storage);
    xp_arena_free(&model->storage);
    xp_release(&allocator, model, 1, sizeof *model);
}

const xp_schema *xp_schema_of(const xp_model *model)
{
    return model ? xp_whole_schema(model->schema) : NULL;
}

const xp_schema *xp_governing_schema(const xp_model *model)
{
    const xp_schema *schema = model ? model->schema : NULL;
    return schema && schema->whole ? &schema->whole->singles[schema->own] : schema;
}

size_t xp_instance_count(const xp_model *model)
{
    if (!model)
        return 0;
    return model->count - (model->edits ? model->edits->deleted_count : 0);
}

const xp_instance *xp_instance_at(const xp_model *model, size_t position)
{
    size_t count = xp_instance_count(model);
    if (position >= count)
        return NULL;
    return xp_indexed(model,
                      count < model->count ? xp_index_of_position(model, position) : position);
}

const xp_instance *xp_find(const xp_model *model, uint64_t name)
{
    const xp_instance *instance = model ? xp_names_find(model, name) : NULL;
    return xp_is_deleted(instance) ? NULL : instance;
}

const char *xp_entity_name(const xp_instance *instance)
{
    return instance ? instance->shape->name : NULL;
}

bool xp_is_a(const xp_instance *instance, xp_id type)
{
    return instance && instance->shape->is[xp_type_row(instance->shape->schema, type)];
}

xp_finding xp_finding_at(xp_finding_kind kind, const xp_instance *instance)
{
    xp_finding finding = {.severity = XP_ERROR, .kind = kind, .instance = instance};
    if (instance && instance->line) {
        const uint32_t *columns = instance->shape->model->columns;
        finding.line = instance->line;
        finding.column = columns ? columns[instance->index] : 1;
    }
    return finding;
}

bool xp_may_lack_users(const xp_instance *instance)
{
    const xp_model *model = instance->shape->model;
    return instance->index < model->lost_user_count && model->lost_users[instance->index];
}

size_t xp_first_damage(const xp_instance *instance)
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
    return low;
}

bool xp_is_damaged(const xp_instance *instance, xp_id attribute)
{
    const xp_model *model = instance->shape->model;
    for (size_t i = xp_first_damage(instance);
         i < model->damage_count && model->damages[i].instance == instance->index; i++)
        if (!model->damages[i].attribute || model->damages[i].attribute == attribute)
            return true;
    return false;
}
