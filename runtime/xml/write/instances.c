/* The element of an instance. */
#include <stdio.h>

#include "model/constraints.h"
#include "xml/write/writer.h"

static xp_value focus_on_member(xp_xml_writer *writer, const xp_xml_member *member)
{
    writer->attribute = member->attribute;
    writer->has_warned = false;
    return member->slot
               ? xp_load(xp_field(writer->instance, member->slot->offset), member->slot->storage)
               : XP_NO_VALUE;
}

/* Ends the start tag before the first child. */
static void make_room_for_child(xp_xml_writer *writer, bool *has_children)
{
    xp_put_text(&writer->out, *has_children ? "" : ">");
    *has_children = true;
}

static xp_xml_form plainest_form(const xp_type *type)
{
    bool is_simple = type->kind <= XP_TYPE_BINARY || type->kind == XP_TYPE_ENUMERATION;
    return is_simple                      ? XP_XML_TEXT
           : type->kind == XP_TYPE_ENTITY ? XP_XML_INSTANCE
                                          : XP_XML_CONTAINER;
}

static void put_explicit_child(xp_xml_writer *writer, const xp_xml_member *member,
                               bool *has_children)
{
    xp_value value = focus_on_member(writer, member);
    xp_id type = member->slot->type;
    xp_xml_form form = member->form;
    if (!value.kind && !member->slot->optional && form > XP_XML_ATTRIBUTE)
        xp_xml_warn(writer, "it is required, and unset");
    if (!value.kind || (form == XP_XML_ATTRIBUTE && xp_fits_in_words(writer, type, value)) ||
        (form == XP_XML_OMITTED && xp_is_carried(writer, writer->instance, member->slot)))
        return;
    if (form == XP_XML_OMITTED)
        xp_xml_warn(writer, "the XSD has no place for it, and no inverse can stand for this value");
    else if (form == XP_XML_ATTRIBUTE)
        xp_xml_warn(writer, xp_is_aggregate(value) ? XP_XML_NO_WORDS
                                                   : "it has a character that XML forbids");
    make_room_for_child(writer, has_children);
    xp_put_xml_element(writer, member->name,
                       form <= XP_XML_ATTRIBUTE ? plainest_form(&writer->types[type]) : form, type,
                       value);
}

static void put_inverse_child(xp_xml_writer *writer, const xp_xml_member *member,
                              bool *has_children)
{
    size_t first = writer->carried_done;
    const xp_xml_carried *all = writer->carried;
    uint32_t owner = writer->instance->index;
    while (first < writer->carried_count && all[first].owner == owner &&
           all[first].inverse != member->attribute)
        first++;
    size_t end = first;
    while (end < writer->carried_count && all[end].owner == owner &&
           all[end].inverse == member->attribute)
        end++;
    if (first == end)
        return;
    focus_on_member(writer, member);
    xp_id type = writer->out.schema->attributes[member->attribute].type;
    xp_id entity = writer->types[type].element ? writer->types[type].element : type;
    bool is_container = member->form == XP_XML_CONTAINER;
    if (end - first > 1 && (member->form == XP_XML_INSTANCE || entity == type))
        xp_xml_warn(writer, "the XSD allows one, and there are %lu", (unsigned long)(end - first));
    xp_check_xml_bounds(writer, type, xp_aggregate(XP_SET, XP_AS_REF, all, end - first));
    make_room_for_child(writer, has_children);
    if (is_container) {
        xp_put_start_tag(writer, member->name);
        xp_put_byte(&writer->out, '>');
    }
    writer->depth += is_container;
    for (size_t i = first; i < end; i++) {
        xp_value user = xp_ref(xp_indexed(writer->out.model, all[i].user));
        char order[16];
        if (all[i].order && snprintf(order, sizeof order, "%lu", (unsigned long)all[i].order))
            xp_put_instruction(writer, "order", order);
        if (is_container)
            xp_put_xml_item(writer, entity, user, NULL, 0);
        else
            xp_put_xml_element(writer, member->name, XP_XML_INSTANCE, entity, user);
    }
    writer->depth -= is_container;
    if (is_container)
        xp_put_end_tag(writer, member->name, true);
}

static void put_leaves(xp_xml_writer *writer, const xp_shape *shape)
{
    const char *before = " entities=\"";
    for (size_t i = 0; i < shape->part_count; i++) {
        if (xp_is_leaf(shape->schema, shape->parts, shape->part_count, shape->parts[i])) {
            xp_put_xml_name(writer, (xp_xml_name){{before, writer->types[shape->parts[i]].name}});
            before = " ";
        }
    }
    xp_put_byte(&writer->out, '"');
}

void xp_put_xml_instance(xp_xml_writer *writer, const xp_instance *instance)
{
    const xp_shape *shape = instance->shape;
    xp_xml_plan plan = xp_xml_plan_of(writer, shape);
    xp_xml_name name =
        shape->entity ? xp_xml_type_name(writer, shape->entity) : (xp_xml_name){{"complexEntity"}};
    writer->instance = instance;
    writer->attribute = 0;
    writer->has_warned = false;
    if (shape->fault)
        xp_xml_warn(writer, "%s", shape->fault);
    xp_put_start_tag(writer, name);
    xp_put_text(&writer->out, " id=\"i");
    xp_put_unsigned(&writer->out, instance->name);
    xp_put_byte(&writer->out, '"');
    if (!shape->entity)
        put_leaves(writer, shape);
    for (size_t i = 0; i < plan.count; i++) {
        const xp_xml_member *member = &plan.members[i];
        xp_value value =
            member->form == XP_XML_ATTRIBUTE ? focus_on_member(writer, member) : XP_NO_VALUE;
        if (!value.kind || !xp_fits_in_words(writer, member->slot->type, value))
            continue;
        xp_put_byte(&writer->out, ' ');
        xp_put_xml_name(writer, member->name);
        xp_put_text(&writer->out, "=\"");
        xp_put_words(writer, member->slot->type, value);
        xp_put_byte(&writer->out, '"');
    }
    bool has_children = false;
    writer->depth++;
    for (size_t i = 0; i < plan.count; i++)
        (plan.members[i].slot ? put_explicit_child : put_inverse_child)(writer, &plan.members[i],
                                                                        &has_children);
    writer->depth--;
    if (has_children)
        xp_put_end_tag(writer, name, true);
    else
        xp_put_text(&writer->out, "/>");
    while (writer->carried_done < writer->carried_count &&
           writer->carried[writer->carried_done].owner == instance->index)
        writer->carried_done++;
}
