/* Empty models, and the values of a model's header. */
#include <stdio.h>
#include <time.h>

#include "check/record_faults.h"
#include "edit/edits.h"
#include "model/value.h"
#include "reader/5_sections/header.h"
#include "system/ascii.h"
#include "system/error.h"

/* gmtime would share its result between threads. */
static void format_time_stamp(char *text, size_t size)
{
    enum { DAY = 86400 };
    time_t now = time(NULL);
    uint64_t seconds = now > 0 ? (uint64_t)now : 0;
    uint64_t days = seconds / DAY;
    unsigned year = 1970;
    unsigned month = 1;
    for (;;) {
        bool leaps = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        unsigned length = month == 2 ? 28U + leaps : 30 + (month + month / 8) % 2;
        if (days < length)
            break;
        days -= length;
        year += month / 12;
        month = month % 12 + 1;
    }
    unsigned second = (unsigned)(seconds % DAY);
    snprintf(text, size, "%04u-%02u-%02uT%02u:%02u:%02uZ", year, month, (unsigned)days + 1,
             second / 3600, second / 60 % 60, second % 60);
}

/* 0 if none of the three entities that every header has declares it. */
static xp_id header_attribute(const char *name)
{
    xp_id id = 0;
    for (int entity = XP_FILE_DESCRIPTION; entity <= XP_FILE_SCHEMA && !id; entity++)
        id = xp_attribute_named(&xp_header_schema, (xp_id)entity, name);
    return id;
}

/* Every string and list of the header is required, and holds '' for nothing. */
static xp_status create_header_entity(xp_model *header, xp_setting given, xp_error *error)
{
    xp_id entity = xp_header_schema.attributes[given.attribute].owner;
    static const char *const nothing[] = {""};
    const xp_type *types = xp_header_schema.types;
    xp_setting settings[8] = {{0}};
    for (size_t i = 0; i < types[entity].attribute_count; i++) {
        xp_id id = (xp_id)(types[entity].first_attribute + i);
        bool is_list = types[xp_header_schema.attributes[id].type].element;
        settings[i] = (xp_setting){id, is_list ? xp_string_list(nothing, 1) : xp_string("")};
    }
    settings[given.attribute - types[entity].first_attribute] = given;
    xp_error failure;
    if (xp_create(header, entity, settings, &failure))
        return XP_OK;
    return xp_fail(error, failure.status, "%s", failure.message);
}

static const xp_instance *header_entity_with(const xp_model *model, xp_id attribute)
{
    return model && attribute
               ? xp_header_entity(model->header, xp_header_schema.attributes[attribute].owner)
               : NULL;
}

xp_value xp_get_header(const xp_model *model, const char *attribute)
{
    xp_id id = header_attribute(attribute);
    return xp_get(header_entity_with(model, id), id);
}

uint32_t xp_header_line(const xp_model *model, const char *attribute)
{
    const xp_instance *entity = header_entity_with(model, header_attribute(attribute));
    return entity ? entity->line : 0;
}

/* The finding that an entity is missing has no attribute, and ends with the entity's name. */
static bool is_mended_by(const xp_finding *finding, const xp_attribute *attribute, bool created)
{
    if (finding->kind != XP_FINDING_HEADER || !finding->message)
        return false;
    const char *space = created ? strrchr(finding->message, ' ') : NULL;
    return space ? xp_same_name(xp_header_schema.types[attribute->owner].name, space + 1,
                                strlen(space + 1))
                 : finding->attribute == attribute->name;
}

/* The header's findings and kept texts belong to the model that it heads. `instance` is NULL if it
 * has just been created. */
static void mend_header(xp_model *model, const xp_instance *instance, xp_id attribute)
{
    for (size_t i = 0; i < model->findings.count; i++)
        if (is_mended_by(&model->findings.items[i], &xp_header_schema.attributes[attribute],
                         !instance))
            model->findings.items[i].message = NULL;
    for (xp_kept_text **link = &model->kept; instance && *link; link = &(*link)->next) {
        if ((*link)->instance == instance && !xp_has_damage(instance)) {
            *link = (*link)->next;
            return;
        }
    }
}

xp_status xp_set_header(xp_model *model, const char *attribute, xp_value value, xp_error *error)
{
    xp_id id = header_attribute(attribute);
    xp_status status = xp_may_edit(model, error);
    if (status != XP_OK)
        return status;
    if (!id)
        return xp_fail(error, XP_INVALID_ARGUMENT, "the header has no attribute '%s'",
                       attribute ? attribute : "");
    if (value.kind == XP_UNSET || (xp_is_aggregate(value) && !value.count))
        return xp_fail(error, XP_INVALID_ARGUMENT,
                       "the header's %s needs a value, if only an empty string", attribute);
    xp_id entity = xp_header_schema.attributes[id].owner;
    const xp_instance *instance = xp_header_entity(model->header, entity);
    xp_setting setting = {id, xp_typed(value, 0)};
    status = instance ? xp_set(model->header, instance, id, setting.value, error)
                      : create_header_entity(model->header, setting, error);
    if (status == XP_OK)
        mend_header(model, instance, id);
    return status;
}

static bool fill_header(xp_model *model, xp_error *error)
{
    char now[64];
    format_time_stamp(now, sizeof now);
    const char *schema = xp_schema_name(model->schema);
    char *identifier = xp_arena_copy_text(&model->storage, schema, strlen(schema));
    if (!identifier) {
        xp_fail_out_of_memory(error);
        return false;
    }
    xp_make_upper(identifier);
    const char *const identifiers[] = {identifier};
    return xp_set_header(model, "implementation_level", xp_string("2;1"), error) == XP_OK &&
           xp_set_header(model, "time_stamp", xp_string(now), error) == XP_OK &&
           xp_set_header(model, "preprocessor_version", xp_string("expressc " XP_VERSION), error) ==
               XP_OK &&
           xp_set_header(model, "schema_identifiers", xp_string_list(identifiers, 1), error) ==
               XP_OK;
}

xp_model *xp_new(const xp_schema *schema, const xp_allocator *allocator, xp_error *error)
{
    if (!schema) {
        xp_fail(error, XP_INVALID_ARGUMENT, "a model needs a schema");
        return NULL;
    }
    xp_model *model = xp_model_new(schema, allocator);
    if (model)
        model->header = xp_model_new(&xp_header_schema, allocator);
    if (!model || !model->header || !xp_reserve_instances(model, 64))
        xp_fail_out_of_memory(error);
    else if (fill_header(model, error))
        return model;
    xp_free(model);
    return NULL;
}
