/* Creates instances. */
#include "edit/edits.h"
#include "edit/import.h"
#include "edit/lists.h"
#include "edit/relink.h"
#include "eval/instances/first_index.h"
#include "model/layout.h"
#include "model/value.h"
#include "system/error.h"

static xp_status make_room_for_instance(xp_model *model, xp_error *error)
{
    if (!xp_begin_edits(model))
        return xp_fail_out_of_memory(error);
    if (model->count >= XP_CONSTRUCTED - 1 || model->edits->highest_name == UINT64_MAX)
        return xp_fail(error, XP_LIMIT_EXCEEDED,
                       "the model is at the limit of 32 bits for its count of instances, or of 64 "
                       "bits for their names");
    bool has_room =
        (model->count < model->capacity || xp_reserve_instances(model, model->count * 2 + 64)) &&
        xp_names_reserve(model, 1, model->edits->highest_name + 1) && xp_prepare_note(model);
    return has_room ? XP_OK : xp_fail_out_of_memory(error);
}

/* The values of a new instance: settings, or the fields of a generated `_init` struct. */
typedef struct xp_first_values {
    const xp_setting *settings;
    const char *letters;
    const void *init;
} xp_first_values;

static bool fill_slot(xp_instance *instance, xp_setting setting, xp_error *error)
{
    xp_import import = {instance->shape->model, instance->shape, .error = error};
    const xp_slot *slot = xp_slot_to_set(&import, setting.attribute);
    if (!slot || xp_import_field(&import, slot, &setting.value) != XP_OK)
        return false;
    xp_store((char *)instance + slot->offset, slot->storage, setting.value);
    return true;
}

static bool fill_slots(xp_instance *instance, xp_first_values given, xp_error *error)
{
    for (const xp_setting *setting = given.settings; setting && setting->attribute; setting++)
        if (!fill_slot(instance, *setting, error))
            return false;
    size_t offset = sizeof(char); /* after XP_INIT_START */
    for (size_t i = 0; given.init && given.letters[i]; i++) {
        if (given.letters[i] == XP_LETTER_DERIVED)
            continue;
        xp_storage storage = xp_storage_of_letter((xp_letter)given.letters[i]);
        offset = xp_aligned_for(storage, offset);
        xp_setting setting = {instance->shape->slots[i].attribute,
                              xp_load((const char *)given.init + offset, storage)};
        if (!fill_slot(instance, setting, error))
            return false;
        offset += xp_storage_size(storage);
    }
    return true;
}

static xp_instance *fill_instance(xp_model *model, const xp_shape *shape, xp_first_values given,
                                  xp_error *error)
{
    xp_instance *instance = xp_arena_take(&model->storage, shape->size);
    if (!instance) {
        xp_fail_out_of_memory(error);
        return NULL;
    }
    memcpy(instance, shape->blank, shape->size);
    return fill_slots(instance, given, error) ? instance : NULL;
}

/* False if memory runs out, and then the model is as it was. */
static bool number_instance(xp_model *model, xp_instance *instance)
{
    instance->name = model->edits->highest_name + 1;
    if (!xp_append_instance(model, instance))
        return false;
    if (!xp_enter_name(model, &model->names, instance)) {
        model->count--;
        return false;
    }
    model->edits->highest_name++;
    if (model->columns)
        model->columns[instance->index] = 1;
    return true;
}

static void enter_instance(xp_model *model, xp_instance *instance)
{
    const xp_shape *shape = instance->shape;
    xp_enter_populations(model, instance);
    for (const xp_slot *slot = shape->slots; slot < shape->slots + shape->slot_count; slot++)
        xp_relink(model, instance, slot->attribute, XP_NO_VALUE,
                  xp_load(xp_field(instance, slot->offset), slot->storage));
    xp_note_change(model, instance);
    xp_index_arrays(model, instance);
}

static const xp_instance *create_with_shape(xp_model *model, const xp_shape *shape,
                                            xp_first_values given, xp_error *error)
{
    if (!shape && model->shape_count == XP_MAX_SHAPES)
        xp_fail(error, XP_LIMIT_EXCEEDED, "the model has the limit of 65,535 kinds of instance");
    else if (!shape)
        xp_fail_out_of_memory(error);
    else if (shape->fault)
        xp_fail(error, XP_INVALID_ARGUMENT, "%s", shape->fault);
    if (!shape || shape->fault || make_room_for_instance(model, error) != XP_OK)
        return NULL;
    xp_arena mark = model->storage;
    xp_instance *instance = fill_instance(model, shape, given, error);
    if (instance && !number_instance(model, instance)) {
        xp_fail_out_of_memory(error);
        instance = NULL;
    }
    if (instance)
        enter_instance(model, instance);
    else
        xp_arena_rewind(&model->storage, &mark);
    return instance;
}

/* The entity's row, or 0 with an error. */
static xp_id entity_to_create(const xp_model *model, xp_id id, xp_error *error)
{
    const xp_schema *schema = model->schema;
    xp_id row = xp_type_row(schema, id);
    if (schema->types[row].kind == XP_TYPE_ENTITY)
        return row;
    const char *name = schema->types[row].name;
    xp_fail(error, XP_INVALID_ARGUMENT, "%s is not an entity of %s%s", name ? name : "the type",
            xp_schema_name(schema), id && !row ? "; its id may be of another schema" : "");
    return 0;
}

static const xp_instance *create_simple(xp_model *model, xp_id id, xp_first_values given,
                                        xp_error *error)
{
    xp_id entity = entity_to_create(model, id, error);
    return entity ? create_with_shape(model, xp_shape_of_entity(model, entity), given, error)
                  : NULL;
}

const xp_instance *xp_create(xp_model *model, xp_id entity, const xp_setting *settings,
                             xp_error *error)
{
    if (xp_may_edit(model, error) != XP_OK)
        return NULL;
    return create_simple(model, entity, (xp_first_values){.settings = settings}, error);
}

const void *xp_create_from(xp_model *model, const xp_schema *schema, xp_id entity,
                           const char *letters, const void *init, xp_error *error)
{
    if (xp_may_edit(model, error) != XP_OK)
        return NULL;
    if (xp_schema_of(model) != schema) {
        xp_fail(error, XP_INVALID_ARGUMENT,
                "%s was generated from %s, but the model has another prefix's schema, %s",
                xp_type_name(schema, entity), xp_schema_name(schema),
                xp_schema_name(model->schema));
        return NULL;
    }
    return create_simple(model, entity, (xp_first_values){.letters = letters, .init = init}, error);
}

/* False if `parts` is full. */
static bool add_lineage(const xp_schema *schema, xp_id entity, xp_id *parts, size_t *count)
{
    xp_span lineage = schema->types[entity].members;
    for (size_t i = 0; i < lineage.count; i++) {
        size_t place = 0;
        while (place < *count && parts[place] != xp_span_ids(schema, lineage)[i])
            place++;
        if (place == XP_MAX_PARTS)
            return false;
        parts[place] = xp_span_ids(schema, lineage)[i];
        *count += place == *count;
    }
    return true;
}

const xp_instance *xp_create_complex(xp_model *model, const xp_id *entities,
                                     const xp_setting *settings, xp_error *error)
{
    xp_id parts[XP_MAX_PARTS];
    size_t count = 0;
    if (xp_may_edit(model, error) != XP_OK)
        return NULL;
    if (!entities || !*entities) {
        xp_fail(error, XP_INVALID_ARGUMENT, "an instance needs at least one entity");
        return NULL;
    }
    for (; *entities; entities++) {
        xp_id entity = entity_to_create(model, *entities, error);
        if (!entity)
            return NULL;
        if (!add_lineage(model->schema, entity, parts, &count)) {
            xp_fail(error, XP_LIMIT_EXCEEDED, "an instance may have at most 1,024 parts");
            return NULL;
        }
    }
    return create_with_shape(model, xp_shape_of_parts(model, parts, count),
                             (xp_first_values){.settings = settings}, error);
}
