/* The elements that define instances or refer to them, and the storing of their attributes. */
#include <stdio.h>

#include "xml/1_state/ids.h"
#include "xml/3_elements/elements.h"

static bool make_room_in_model(xp_xml_reader *reader)
{
    xp_model *model = reader->model;
    if (model->count == UINT32_MAX - 1) {
        xp_fail(&reader->reading->failure, XP_LIMIT_EXCEEDED,
                "there are more than the limit of 4,294,967,294 instances");
        return false;
    }
    if (model->count == model->capacity &&
        !xp_reserve_instances(model, model->count + model->count / 2 + 1024))
        return xp_xml_out_of_memory(reader);
    if (!model->columns)
        model->columns = xp_allocate(&model->allocator, model->capacity, sizeof *model->columns);
    return model->columns || xp_xml_out_of_memory(reader);
}

/* It becomes that of the current site. */
static xp_instance *add_xml_instance(xp_xml_reader *reader, const xp_shape *shape, const char *id)
{
    xp_model *model = reader->model;
    if (!shape && model->shape_count == XP_MAX_SHAPES)
        xp_fail(&reader->reading->failure, XP_LIMIT_EXCEEDED,
                "there are more than the limit of 65,535 combinations of entities");
    else if (!shape)
        xp_xml_out_of_memory(reader);
    xp_instance *instance =
        shape && make_room_in_model(reader) ? xp_xml_take(reader, shape->size) : NULL;
    if (!instance)
        return NULL;
    memcpy(instance, shape->blank, shape->size);
    instance->name = 0;
    instance->line = xp_at_most_32_bits(reader->site.position.line);
    model->columns[model->count] = xp_at_most_32_bits(reader->site.position.column);
    if (!xp_append_instance(model, instance)) {
        xp_xml_out_of_memory(reader);
        return NULL;
    }
    if (id)
        xp_xml_define_id(reader, instance, id);
    if (!shape->part_count)
        xp_xml_damage(reader, instance, 0);
    reader->site.instance = instance;
    reader->site.attribute = 0;
    return instance;
}

/* The entities that `names` lists, and their supertypes. It moves on to a name that is no entity.
 */
static const xp_shape *shape_of_entities(xp_model *model, const char **names)
{
    const xp_schema *schema = model->schema;
    xp_id parts[XP_MAX_PARTS];
    size_t count = 0;
    for (size_t length; (length = strcspn(*names = xp_skip_xml_spaces(*names), " ")) > 0;
         *names += length) {
        const xp_type *entity = &schema->types[xp_xml_type_named(schema, *names, length)];
        if (entity->kind != XP_TYPE_ENTITY)
            return xp_shape_of_unknown(model);
        for (size_t i = 0; i < entity->members.count; i++) {
            size_t place = 0;
            while (place < count && parts[place] != xp_span_ids(schema, entity->members)[i])
                place++;
            if (place == XP_MAX_PARTS)
                return xp_shape_of_unknown(model);
            parts[place] = xp_span_ids(schema, entity->members)[i];
            count += place == count;
        }
    }
    return xp_shape_of_parts(model, parts, count);
}

xp_xml_meaning xp_xml_find_member(xp_xml_reader *reader, const char *name)
{
    const xp_shape *shape = reader->site.instance->shape;
    xp_xml_meaning member = xp_xml_member_meaning(reader, shape, name);
    reader->site.attribute = member.id;
    char excerpt[XP_EXCERPT_SIZE];
    if (member.sense == XP_MEANS_NOTHING) {
        xp_xml_lose(reader, "%s has no attribute %s", shape->name, xp_xml_excerpt(excerpt, name));
        xp_xml_top(reader)->has_stranger = true;
    } else if (member.is_other_case) {
        xp_xml_note_slip(reader, XP_SLIP_NAME_CASE);
    }
    return member;
}

void xp_xml_store(xp_xml_reader *reader, xp_value value)
{
    xp_instance *instance = reader->site.instance;
    const xp_attribute *attribute = &instance->shape->schema->attributes[reader->site.attribute];
    const xp_type *type = &reader->types[attribute->type];
    void *field = (char *)instance + instance->shape->places[reader->site.attribute];
    if (!value.kind)
        return;
    if (xp_load(field, type->storage).kind)
        xp_xml_lose(reader, "it is given twice");
    else if (type->element && !value.count && type->low > 0 && attribute->optional &&
             !reader->is_ours)
        xp_xml_note_slip(reader, XP_SLIP_EMPTY_LIST);
    else
        xp_store(field, type->storage, value);
}

static void read_member_attributes(xp_xml_reader *reader, const char **attributes)
{
    for (; *attributes; attributes += 2) {
        if (!xp_xml_is_member(*attributes))
            continue;
        xp_xml_meaning member = xp_xml_find_member(reader, xp_xml_local_name(*attributes));
        xp_id type = reader->model->schema->attributes[member.id].type;
        if (member.sense == XP_MEANS_DERIVED)
            xp_xml_note_slip(reader, XP_SLIP_DERIVED_VALUE);
        else if (member.sense == XP_MEANS_INVERSE)
            xp_xml_lose(reader, "expected an element, found an XML attribute");
        else if (member.sense == XP_MEANS_EXPLICIT)
            xp_xml_store(reader, xp_xml_text_value(reader, type, attributes[1], 0));
    }
    reader->site.attribute = 0;
}

/* The shape of the instance that a tag defines. If that is the unknown one, `fault` says why. */
static const xp_shape *shape_of_tag(xp_xml_reader *reader, const xp_xml_tag *tag, xp_id implied,
                                    char *fault, size_t size)
{
    xp_model *model = reader->model;
    const char *name = tag->type ? tag->type : tag->name;
    xp_xml_meaning word = xp_xml_element_meaning(reader, name);
    xp_id entity = implied && !tag->type ? implied : word.sense == XP_MEANS_ENTITY ? word.id : 0;
    xp_xml_meaning element = tag->type ? xp_xml_element_meaning(reader, tag->name) : word;
    if (implied && !tag->type && reader->types[implied].flags & XP_ABSTRACT) {
        snprintf(fault, size, "%s is abstract, so xsi:type must name a subtype",
                 reader->types[implied].name);
        return xp_shape_of_unknown(model);
    }
    if (entity && element.sense == XP_MEANS_ENTITY &&
        !xp_type_is_a(model->schema, entity, element.id)) {
        snprintf(fault, size, "xsi:type names %s, which is no %s", reader->types[entity].name,
                 reader->types[element.id].name);
        return xp_shape_of_unknown(model);
    }
    if (word.sense == XP_MEANS_COMPLEX && tag->entities)
        name = tag->entities;
    const xp_shape *shape =
        name == tag->entities ? shape_of_entities(model, &name) : xp_shape_of_entity(model, entity);
    char excerpt[XP_EXCERPT_SIZE];
    if (shape && !shape->part_count)
        snprintf(fault, size, "%s is not an entity of %s",
                 *name ? xp_excerpt(excerpt, name, name + strcspn(name, " ")) : "''",
                 xp_schema_name(model->schema));
    else if (word.is_other_case)
        xp_xml_note_slip(reader, XP_SLIP_NAME_CASE);
    return shape;
}

static const xp_instance *open_definition(xp_xml_reader *reader, const xp_xml_tag *tag,
                                          xp_id implied)
{
    char fault[400];
    const xp_shape *shape = shape_of_tag(reader, tag, implied, fault, sizeof fault);
    xp_instance *instance = add_xml_instance(reader, shape, tag->id);
    if (!instance ||
        !xp_xml_enter(reader, shape->part_count ? XP_WITHIN_INSTANCE : XP_WITHIN_UNKNOWN))
        return NULL;
    if (!shape->part_count) {
        xp_xml_lose(reader, "%s", fault);
        return xp_xml_refer_to(instance);
    }
    if (shape->fault) {
        xp_finding finding = xp_xml_finding(reader, XP_FINDING_STRUCTURE);
        xp_add_finding(&reader->model->findings, &finding, "%s", shape->fault);
    }
    if (tag->has_members && tag->is_nil)
        xp_xml_note_slip(reader, XP_SLIP_NIL_WITH_VALUE);
    if (tag->has_members)
        read_member_attributes(reader, tag->attributes);
    return xp_xml_refer_to(instance);
}

/* Nothing outside the document is ever fetched. */
static const xp_instance *follow_reference(xp_xml_reader *reader, const xp_xml_tag *tag)
{
    if (tag->ref || *tag->href == '#')
        return xp_xml_refer_to_id(reader, tag->ref ? tag->ref : tag->href + 1);
    char excerpt[XP_EXCERPT_SIZE];
    if (strpbrk(tag->href, "#/:")) {
        xp_xml_lose(reader, "refers to '%s', but no other document is read",
                    xp_xml_excerpt(excerpt, tag->href));
        return NULL;
    }
    xp_xml_note_slip(reader, XP_SLIP_BARE_HREF);
    return xp_xml_refer_to_id(reader, tag->href);
}

const xp_instance *xp_xml_open_instance(xp_xml_reader *reader, const xp_xml_tag *tag, xp_id entity)
{
    bool refers = tag->ref || tag->href;
    if (!refers && (!tag->is_nil || tag->id || tag->has_members))
        return open_definition(reader, tag, entity);
    if (tag->has_members)
        xp_xml_note_slip(reader, XP_SLIP_REFERENCE_CONTENT);
    if (tag->has_members && tag->id)
        xp_xml_note_loss(reader);
    xp_xml_enter(reader, tag->has_members ? XP_WITHIN_IGNORED : XP_WITHIN_REFERENCE);
    return refers ? follow_reference(reader, tag) : NULL;
}

void xp_xml_close_instance(xp_xml_reader *reader, const xp_xml_frame *frame)
{
    const xp_instance *instance = frame->site.instance;
    for (size_t i = 0; frame->has_stranger && i < instance->shape->slot_count; i++) {
        const xp_slot *slot = &instance->shape->slots[i];
        if (xp_lacks_value(instance, slot))
            xp_xml_damage(reader, instance, slot->attribute);
    }
}

void xp_xml_open_unknown(xp_xml_reader *reader, const xp_xml_tag *tag)
{
    xp_xml_sense sense = xp_xml_element_meaning(reader, tag->type ? tag->type : tag->name).sense;
    const xp_instance *used = NULL;
    if (tag->ref || tag->href || sense == XP_MEANS_ENTITY || sense == XP_MEANS_COMPLEX)
        used = xp_xml_open_instance(reader, tag, 0);
    else if (!tag->id || add_xml_instance(reader, xp_shape_of_unknown(reader->model), tag->id))
        xp_xml_enter(reader, XP_WITHIN_UNKNOWN);
    if (used && XP_XML_ROOM(reader, reader->uses, 1))
        reader->uses.items[reader->uses.count++] = (xp_xml_use){.user = used};
}

void xp_xml_open_ignored(xp_xml_reader *reader, const xp_xml_tag *tag)
{
    bool defines = tag->id && !tag->ref && !tag->href;
    /* Others may well refer to what stands in the place of a derived value. */
    if (defines && xp_xml_top(reader)->member == XP_MEANS_DERIVED) {
        xp_xml_open_unknown(reader, tag);
        return;
    }
    if (defines)
        xp_xml_note_loss(reader);
    xp_xml_enter(reader, XP_WITHIN_IGNORED);
}
