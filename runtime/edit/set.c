/* Changes the values of attributes. */
#include "check/record_faults.h"
#include "edit/edits.h"
#include "edit/import.h"
#include "edit/relink.h"
#include "eval/instances/first_index.h"
#include "model/value.h"
#include "system/error.h"

static xp_status begin_change(xp_import *import, const xp_instance **instance, xp_id attribute,
                              const xp_slot **slot)
{
    xp_status status = xp_begin_edit_of(import->model, instance, import->error);
    if (status != XP_OK)
        return status;
    import->shape = (*instance)->shape;
    *slot = xp_slot_to_set(import, attribute);
    if (!*slot)
        return XP_INVALID_ARGUMENT;
    return xp_index_record_faults(import->model) ? XP_OK : xp_fail_out_of_memory(import->error);
}

static void end_change(xp_model *model, const xp_instance *instance)
{
    xp_note_change(model, instance);
    xp_index_arrays(model, instance);
}

xp_status xp_set(xp_model *model, const xp_instance *instance, xp_id attribute, xp_value value,
                 xp_error *error)
{
    xp_import import = {model, .error = error};
    const xp_slot *slot = NULL;
    xp_status status = begin_change(&import, &instance, attribute, &slot);
    if (status != XP_OK)
        return status;
    xp_arena mark = model->storage;
    status = xp_import_field(&import, slot, &value);
    if (status != XP_OK) {
        xp_arena_rewind(&model->storage, &mark);
        return status;
    }
    void *field = (void *)xp_field(instance, slot->offset);
    xp_memo_entry *list = xp_memo_find(&model->edits->lists, xp_key_of_field(field));
    if (list)
        *list = (xp_memo_entry){.key = list->key};
    xp_relink(model, instance, slot->attribute, xp_load(field, slot->storage), value);
    xp_store(field, slot->storage, value);
    xp_mend_attribute(instance, slot);
    end_change(model, instance);
    return XP_OK;
}

xp_status xp_set_at(xp_model *model, const xp_instance *instance, size_t position, xp_value value,
                    xp_error *error)
{
    xp_status status = xp_begin_edit_of(model, &instance, error);
    if (status != XP_OK)
        return status;
    const xp_shape *shape = instance->shape;
    if (position >= shape->slot_count)
        return xp_fail(error, XP_INVALID_ARGUMENT,
                       "%s has %u explicit attributes, so none at %zu, counted from 0", shape->name,
                       (unsigned)shape->slot_count, position);
    return xp_set(model, instance, shape->slots[position].attribute, value, error);
}

/* The entity that declares another attribute of the instance under this name, or 0. */
static xp_id owner_of_namesake(const xp_instance *instance, xp_id origin, const char *name)
{
    const xp_schema *schema = instance->shape->schema;
    xp_id id;
    for (size_t i = 0; (id = xp_attribute_row(schema, xp_instance_attribute_at(instance, i))) != 0;
         i++) {
        const xp_attribute *other = &schema->attributes[id];
        if (id != origin && other->origin != origin &&
            xp_same_name(other->name, name, strlen(name)))
            return other->owner;
    }
    return 0;
}

xp_status xp_set_named(xp_model *model, const xp_instance *instance, const char *attribute,
                       xp_value value, xp_error *error)
{
    xp_status status = xp_begin_edit_of(model, &instance, error);
    if (status != XP_OK)
        return status;
    xp_id id = attribute ? xp_shape_attribute(instance->shape, attribute, strlen(attribute)) : 0;
    if (!id)
        return xp_fail(error, XP_INVALID_ARGUMENT, "%s has no attribute '%s'",
                       instance->shape->name, attribute ? attribute : "");
    xp_id rival = owner_of_namesake(instance, id, attribute);
    if (rival) {
        const xp_schema *schema = instance->shape->schema;
        return xp_fail(error, XP_INVALID_ARGUMENT,
                       "%s and %s both have an attribute '%s': choose one with xp_set",
                       xp_type_name(schema, rival),
                       xp_type_name(schema, schema->attributes[id].owner), attribute);
    }
    return xp_set(model, instance, id, value, error);
}

/* Moves the elements to where more can follow. */
static bool widen_aggregate(const xp_instance *instance, xp_id type, xp_value *aggregate,
                            uint32_t *room)
{
    uint32_t extra = aggregate->count / 2 + 2;
    xp_value wider =
        xp_new_aggregate(instance->shape->model, type, (size_t)aggregate->count + extra);
    if (wider.kind == XP_UNSET)
        return false;
    xp_storage storage = xp_element_storage(wider);
    size_t size = xp_storage_size(storage);
    for (; wider.count < aggregate->count; wider.count++)
        xp_store((char *)wider.as.items + wider.count * size, storage,
                 xp_at(*aggregate, wider.count));
    if (storage == xp_element_storage(*aggregate))
        xp_move_lost_targets(instance, aggregate->as.items, wider.count * size, wider.as.items);
    wider.form |= aggregate->form & XP_SELECTED;
    *aggregate = wider;
    *room = extra;
    return true;
}

static xp_status add_element(xp_import *import, const xp_instance *instance, const xp_slot *slot,
                             xp_value element)
{
    xp_model *model = import->model;
    xp_value *field = (xp_value *)xp_field(instance, slot->offset);
    xp_id type = slot->storage == XP_AS_VALUE && xp_is_aggregate(*field) ? field->type : slot->type;
    xp_type_kind kind = model->schema->types[type].kind;
    if (slot->derived)
        return xp_refuse_import(import, "it is derived, and cannot be set");
    if (kind < XP_TYPE_LIST || kind == XP_TYPE_ARRAY || kind > XP_TYPE_GENERIC)
        return xp_refuse_import(import, "only a LIST, SET or BAG takes more elements");
    if (field->kind == XP_UNSET)
        return xp_set(model, instance, slot->attribute, xp_list(&element, 1), import->error);
    if (!xp_is_aggregate(*field) || field->count == UINT32_MAX)
        return xp_refuse_import(import, "its value cannot take another element");

    import->depth = (field->form & XP_SELECTED) != 0;
    xp_status status = xp_import_element(import, type, &element);
    if (status != XP_OK)
        return status;
    xp_memo_entry *list = xp_memo_entry_for(&model->edits->lists, xp_key_of_field(field));
    if (!list || (!list->stamp && !widen_aggregate(instance, type, field, &list->stamp)))
        return xp_fail_out_of_memory(import->error);
    list->stamp--;
    list->state = XP_MEMO_NEW;
    xp_link_element(model, instance, slot->attribute, *field, element);
    xp_storage storage = xp_element_storage(*field);
    xp_store((char *)field->as.items + field->count++ * xp_storage_size(storage), storage, element);
    end_change(model, instance);
    return XP_OK;
}

xp_status xp_add_element(xp_model *model, const xp_instance *instance, xp_id attribute,
                         xp_value element, xp_error *error)
{
    xp_import import = {model, .error = error};
    const xp_slot *slot = NULL;
    xp_status status = begin_change(&import, &instance, attribute, &slot);
    return status == XP_OK ? add_element(&import, instance, slot, element) : status;
}
