/* What each shape writes, and which inverses stand for the attributes that the mapping leaves out.
 */
#include <stdlib.h>

#include "xml/write/writer.h"

/* With its declarer's name before it, where its own is taken. The XML Schema does the same. */
static xp_xml_name name_of_member(const xp_shape *shape, size_t part, const xp_attribute *attribute)
{
    const xp_schema *schema = shape->schema;
    bool is_taken = xp_xml_reserves_attribute(attribute->name);
    for (size_t i = 0; i < part; i++) {
        const xp_type *earlier = &schema->types[shape->parts[i]];
        for (size_t k = 0; k < earlier->attribute_count; k++) {
            const xp_attribute *other = &schema->attributes[earlier->first_attribute + k];
            is_taken |= !other->origin &&
                        xp_same_name(other->name, attribute->name, strlen(attribute->name));
        }
    }
    return is_taken ? (xp_xml_name){{xp_whole_schema(schema)->types[attribute->owner].name, ".",
                                     attribute->name}}
                    : (xp_xml_name){{attribute->name}};
}

static bool is_in_gap(const xp_xml_mapping *mapping, const xp_shape *shape, xp_id attribute)
{
    for (const xp_xml_gap *gap = mapping->gaps; gap->entity; gap++)
        if (gap->attribute == attribute && shape->is[gap->entity])
            return true;
    return false;
}

xp_xml_plan xp_xml_plan_of(xp_xml_writer *writer, const xp_shape *shape)
{
    xp_xml_plan *plan = &writer->plans[shape->number];
    const xp_schema *schema = shape->schema;
    if (plan->members)
        return *plan;
    size_t most = 0;
    for (size_t i = 0; i < shape->part_count; i++)
        most += schema->types[shape->parts[i]].attribute_count;
    xp_xml_member *members = xp_arena_take(&writer->out.storage, most * sizeof *members);
    if (!members)
        writer->out.status = XP_OUT_OF_MEMORY;
    const xp_slot *next = shape->slots;
    for (size_t i = 0; members && i < shape->part_count; i++) {
        const xp_type *entity = &schema->types[shape->parts[i]];
        for (xp_id id = entity->first_attribute;
             id < entity->first_attribute + entity->attribute_count; id++) {
            const xp_attribute *attribute = &schema->attributes[id];
            const xp_slot *slot =
                attribute->kind == XP_EXPLICIT && !attribute->origin ? next++ : NULL;
            xp_xml_form form = writer->mapping->forms[id];
            if (slot ? !slot->derived
                     : form != XP_XML_OMITTED && !is_in_gap(writer->mapping, shape, id))
                members[plan->count++] =
                    (xp_xml_member){id, slot, form, name_of_member(shape, i, attribute)};
        }
    }
    plan->members = members;
    return *plan;
}

/* The inverse of the owner that can hold the user, or 0. */
static xp_id inverse_for(xp_xml_writer *writer, const xp_instance *owner, const xp_instance *user,
                         xp_id attribute)
{
    xp_xml_plan plan = owner ? xp_xml_plan_of(writer, owner->shape) : (xp_xml_plan){0};
    for (size_t i = 0; i < plan.count; i++) {
        const xp_attribute *inverse = &user->shape->schema->attributes[plan.members[i].attribute];
        xp_id element = writer->types[inverse->type].element;
        if (!plan.members[i].slot && inverse->inverted == attribute &&
            xp_is(user, element ? element : inverse->type))
            return plan.members[i].attribute;
    }
    return 0;
}

/* A single value stands as a list of one. */
static xp_value owners_in(const xp_instance *user, const xp_slot *slot, const xp_type *type)
{
    const void *field = xp_field(user, slot->offset);
    return type->element ? xp_load(field, slot->storage)
                         : xp_aggregate(XP_LIST, slot->storage, field, 1);
}

bool xp_is_carried(xp_xml_writer *writer, const xp_instance *user, const xp_slot *slot)
{
    xp_value owners = owners_in(user, slot, &writer->types[slot->type]);
    writer->mark++;
    for (size_t i = 0; i < owners.count; i++) {
        const xp_instance *owner = xp_ref_at(owners, i);
        if (!inverse_for(writer, owner, user, slot->attribute) ||
            writer->marks[owner->index] == writer->mark)
            return false;
        writer->marks[owner->index] = writer->mark;
    }
    return owners.count > 0;
}

static void add_carried(xp_xml_writer *writer, const xp_instance *user, const xp_slot *slot)
{
    xp_value owners = owners_in(user, slot, &writer->types[slot->type]);
    bool is_in_file_order = true;
    for (size_t i = 1; i < owners.count; i++)
        is_in_file_order &= xp_ref_at(owners, i - 1)->index < xp_ref_at(owners, i)->index;
    xp_xml_carried *all =
        xp_grow(writer->out.storage.allocator, writer->carried, &writer->carried_capacity,
                writer->carried_count + owners.count, sizeof *all);
    if (!all) {
        writer->out.status = XP_OUT_OF_MEMORY;
        return;
    }
    writer->carried = all;
    for (uint32_t i = 0; i < owners.count; i++) {
        const xp_instance *owner = xp_ref_at(owners, i);
        all[writer->carried_count++] =
            (xp_xml_carried){owner->index, user->index, is_in_file_order ? 0 : i + 1,
                             inverse_for(writer, owner, user, slot->attribute)};
    }
}

static int compare_carried(const void *left, const void *right)
{
    const xp_xml_carried *a = left;
    const xp_xml_carried *b = right;
    if (a->owner != b->owner)
        return a->owner < b->owner ? -1 : 1;
    return a->inverse != b->inverse ? a->inverse - b->inverse
                                    : (a->user > b->user) - (a->user < b->user);
}

void xp_list_carried(xp_xml_writer *writer)
{
    const xp_model *model = writer->out.model;
    for (size_t i = 0; i < model->count && writer->out.status == XP_OK; i++) {
        const xp_instance *user = xp_indexed(model, i);
        xp_xml_plan plan = xp_xml_plan_of(writer, user->shape);
        for (size_t k = 0; k < plan.count; k++)
            if (plan.members[k].form == XP_XML_OMITTED &&
                xp_is_carried(writer, user, plan.members[k].slot))
                add_carried(writer, user, plan.members[k].slot);
    }
    if (writer->carried_count)
        qsort(writer->carried, writer->carried_count, sizeof *writer->carried, compare_carried);
}
