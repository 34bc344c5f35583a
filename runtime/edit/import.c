/* Copies a caller's value into a model. Whatever passes here can be written and read back. */
#include "edit/import.h"

#include <stdio.h>

#include "edit/edits.h"
#include "model/interfaced_names.h"
#include "model/value.h"
#include "model/value_types.h"
#include "reader/2_values/parser.h"
#include "system/error.h"
#include "system/utf8.h"

xp_status xp_refuse_import(const xp_import *import, const char *format, ...)
{
    char reason[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    return xp_fail(import->error, XP_INVALID_ARGUMENT, "%s.%s: %s", import->shape->name,
                   import->model->schema->attributes[import->attribute].name, reason);
}

static xp_status refuse_misfit(const xp_import *import, xp_id type, xp_value value, const char *why)
{
    char expected[200];
    char found[100];
    xp_describe_type(import->model->schema, type, expected, sizeof expected);
    xp_describe_value(import->model, value, found, sizeof found);
    const char *entity = xp_entity_name(xp_ref_of(value));
    return xp_refuse_import(import, "expected %s, found %s%s%s%s", expected, found,
                            entity ? " " : "", entity ? entity : "", why);
}

static bool is_binary_text(const char *text)
{
    return *text >= '0' && *text <= '3' && (*text == '0' || text[1]) &&
           !text[strspn(text, "0123456789ABCDEF")];
}

static bool is_sound_text(const char *text)
{
    uint32_t code;
    while (text && *text)
        text = xp_decode_character(text, &code);
    return text != NULL;
}

/* What is wrong with a value whatever its type, or NULL. */
static const char *flaw_in(const xp_model *model, xp_value value)
{
    const xp_instance *target = xp_ref_of(value);
    if (value.kind > XP_ARRAY || (value.type && !xp_type_row(model->schema, value.type)) ||
        (value.kind == XP_LOGICAL && (uint64_t)value.as.integer > XP_UNKNOWN) ||
        (value.kind == XP_ITEM && !xp_item_name(model->schema, xp_item_of(value))))
        return "the value is not one of this schema";
    if (value.kind == XP_REAL && !isfinite(value.as.real))
        return "a file cannot hold an infinite real";
    if (value.kind == XP_STRING && !is_sound_text(value.as.text))
        return "the string is not UTF-8";
    if (value.kind == XP_BINARY && !is_binary_text(value.as.text))
        return "a binary is a digit from 0 to 3, then hexadecimal digits in upper case";
    if (target && (target->shape->model != model || target->index == XP_CONSTRUCTED))
        return "the reference is not to an instance of this model";
    return xp_is_deleted(target) ? "the reference is to a deleted instance" : NULL;
}

static xp_status import_reference(const xp_import *import, xp_id type, xp_value *value)
{
    const xp_type *types = import->model->schema->types;
    const xp_instance *target = xp_original_of(value->as.instance);
    if (!xp_is_target_of(import->model->schema, type, target))
        return refuse_misfit(import, type, *value, xp_explain_namesake(target->shape, type).text);
    if ((types[type].flags & XP_TYPED_REFS) && !xp_shape_starts_with(target->shape, type))
        return refuse_misfit(import, type, *value, ", which joins it with unrelated entities");
    *value = xp_ref(target);
    return XP_OK;
}

static xp_status import_text(const xp_import *import, xp_value *value)
{
    const char *text = value->as.text;
    text = xp_arena_copy_text(&import->model->storage, text, strlen(text));
    *value = value->kind == XP_STRING ? xp_string(text) : xp_binary(text);
    return text ? XP_OK : xp_fail_out_of_memory(import->error);
}

xp_value xp_new_aggregate(xp_model *model, xp_id id, size_t room)
{
    const xp_type *types = model->schema->types;
    const xp_type *type = &types[id];
    xp_storage storage = type->element ? types[type->element].storage : XP_AS_VALUE;
    size_t size = xp_storage_size(storage);
    size_t prefix = type->kind == XP_TYPE_ARRAY ? sizeof type->low : 0;
    char *block =
        room < SIZE_MAX / 2 / size ? xp_arena_take(&model->storage, prefix + room * size) : NULL;
    if (!block)
        return XP_NO_VALUE;
    memcpy(block, &type->low, prefix);
    return xp_typed(xp_aggregate(xp_kind_of_aggregate(type), storage, block + prefix, 0), id);
}

xp_status xp_import_element(xp_import *import, xp_id aggregate, xp_value *value)
{
    const xp_type *type = &import->model->schema->types[aggregate];
    if (value->kind == XP_UNSET && !(type->flags & XP_OPTIONAL_ELEMENTS))
        return xp_refuse_import(import, "an element is unset, which only ARRAY OF OPTIONAL allows");
    import->depth++;
    xp_status status =
        xp_import_value(import, type->element ? type->element : XP_TYPE_GENERIC, value);
    import->depth--;
    return status;
}

static xp_status import_aggregate(xp_import *import, xp_id type, xp_value *value)
{
    xp_value copy = xp_new_aggregate(import->model, type, value->count);
    if (copy.kind == XP_UNSET)
        return xp_fail_out_of_memory(import->error);
    xp_storage storage = xp_element_storage(copy);
    for (; copy.count < value->count; copy.count++) {
        xp_value element = xp_at(*value, copy.count);
        xp_status status = xp_import_element(import, type, &element);
        if (status != XP_OK)
            return status;
        xp_store((char *)copy.as.items + copy.count * xp_storage_size(storage), storage, element);
    }
    *value = copy;
    return XP_OK;
}

static bool is_defined_type(const xp_schema *schema, xp_id id)
{
    const xp_type *type = &schema->types[id];
    return id >= XP_FIRST_NAMED_TYPE && type->name && type->kind != XP_TYPE_ENTITY &&
           type->kind != XP_TYPE_SELECT;
}

/* The value keeps its type, which a file writes around it. A file may name only a type that the
 * select lists, so one that is defined by a listed type gives way to that. */
static xp_status import_selected(xp_import *import, xp_id select, xp_value *value)
{
    const xp_schema *schema = import->model->schema;
    xp_id type = value->type;
    if (!is_defined_type(schema, type))
        return refuse_misfit(import, select, *value, " without its type, which xp_typed gives");
    value->form |= XP_SELECTED;
    if (schema->types[select].kind == XP_TYPE_SELECT)
        type = xp_listed_base(schema, select, type, false);
    if (!type)
        return refuse_misfit(import, select, *value, ", whose type the select does not list");
    import->depth++;
    xp_status status = xp_import_value(import, type, value);
    import->depth--;
    value->type = type;
    value->form |= XP_SELECTED;
    return status;
}

xp_status xp_import_value(xp_import *import, xp_id id, xp_value *value)
{
    const xp_schema *schema = import->model->schema;
    const xp_type *type = &schema->types[id];
    const char *flaw = flaw_in(import->model, *value);
    if (flaw)
        return xp_refuse_import(import, "%s", flaw);
    value->type = xp_type_row(schema, value->type);
    if (import->depth > XP_MAX_NESTING ||
        (import->depth == XP_MAX_NESTING && xp_is_aggregate(*value)))
        return xp_refuse_import(import, "the value nests deeper than the limit of %d",
                                XP_MAX_NESTING);
    if (value->kind == XP_UNSET) {
        *value = XP_NO_VALUE;
        return XP_OK;
    }
    if (value->kind == XP_REF)
        return import_reference(import, id, value);
    if (type->kind == XP_TYPE_SELECT ||
        (type->kind == XP_TYPE_GENERIC && is_defined_type(schema, value->type)))
        return import_selected(import, id, value);
    if (!xp_is_plain_value_of(schema, id, *value))
        return refuse_misfit(import, id, *value, "");
    if (xp_is_aggregate(*value))
        return import_aggregate(import, id, value);
    if (xp_text_of(*value))
        return import_text(import, value);
    if (type->kind == XP_TYPE_REAL)
        *value = xp_real(xp_number_of(*value));
    *value = (xp_value){value->as, .kind = value->kind};
    value->type = type->kind == XP_TYPE_NUMBER ? id : 0;
    return XP_OK;
}

xp_status xp_import_field(xp_import *import, const xp_slot *slot, xp_value *value)
{
    if (slot->derived && value->kind != XP_UNSET)
        return xp_refuse_import(import, "it is derived, and cannot be set");
    return xp_import_value(import, slot->type, value);
}

const xp_slot *xp_slot_to_set(xp_import *import, xp_id attribute)
{
    const xp_schema *schema = import->model->schema;
    const xp_shape *shape = import->shape;
    if (shape->is_omitted) {
        xp_fail(import->error, XP_INVALID_ARGUMENT,
                "%s cannot be changed, as compile --only left it out of the schema", shape->name);
        return NULL;
    }
    xp_id row = xp_attribute_row(schema, attribute);
    if (!row) {
        xp_fail(import->error, XP_INVALID_ARGUMENT, "%u is not an attribute of %s",
                (unsigned)attribute, xp_schema_name(schema));
        return NULL;
    }
    const xp_attribute *declared = &schema->attributes[row];
    import->attribute = declared->origin ? declared->origin : row;
    for (const xp_slot *slot = shape->slots; slot < shape->slots + shape->slot_count; slot++)
        if (slot->attribute == import->attribute)
            return slot;
    if (shape->places[import->attribute])
        xp_refuse_import(import, "it is %s, and cannot be set",
                         declared->kind == XP_INVERSE ? "an inverse" : "derived");
    else
        xp_fail(import->error, XP_INVALID_ARGUMENT, "%s has no attribute %s.%s",
                shape->part_count ? shape->name : "an unknown entity",
                schema->types[declared->owner].name, declared->name);
    return NULL;
}
