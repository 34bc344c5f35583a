/* The element and the complex type of an entity. */
#include "xsd/components.h"

/* With its declarer's name before it, where its own is taken. The runtime's writer does the same.
 */
static const char *attribute_name(const xsd_writer *xsd, const ir_type *entity,
                                  const ir_attribute *attribute)
{
    bool is_taken = xp_xml_reserves_attribute(attribute->name);
    for (size_t i = 0; entity->lineage.items[i] != attribute->owner; i++) {
        ir_attributes earlier = entity->lineage.items[i]->attributes;
        for (size_t k = 0; k < earlier.count; k++)
            is_taken |= earlier.items[k]->origin == earlier.items[k] &&
                        same_name(earlier.items[k]->name, attribute->name);
    }
    return is_taken
               ? arena_format(xsd->out.memory, "%s.%s", attribute->owner->name, attribute->name)
               : attribute->name;
}

static void put_rows(xsd_writer *xsd, const ir_type *type)
{
    arena *memory = xsd->out.memory;
    row_type wanted = {xml_item_type(type), count_items(type->element)};
    const char *name = strchr(type_name_of(xsd, wanted.item), ':') + 1;
    name_entry *entry = name_map_enter(memory, &xsd->row_names, name);
    if (!entry->value) {
        entry->value = memcpy(NEW(memory, row_type), &wanted, sizeof wanted);
        PUSH(memory, xsd->rows, entry->value);
    }
    item_count *count = &((row_type *)entry->value)->count;
    count->least = wanted.count.least < count->least ? wanted.count.least : count->least;
    count->most = wanted.count.most > count->most ? wanted.count.most : count->most;
    put_tags(xsd,
             "<xs:sequence><xs:element name='Seq-%s-wrapper' type='%s:Seq-%s' "
             "maxOccurs='unbounded'/></xs:sequence>",
             name, xsd->own, name);
}

static void put_element(xsd_writer *xsd, const ir_type *entity, const ir_attribute *attribute)
{
    const ir_type *type = attribute->type;
    xp_xml_form form = xsd->mapping->forms[attribute->number];
    bool is_instance = form == XP_XML_INSTANCE || form == XP_XML_INSTANCES;
    bool has_named_type =
        is_instance || form == XP_XML_TEXT || (type->name && ir_is_aggregate(type));
    put_tags(
        xsd, "<xs:element name='%s'%s%s%s%s%s>", attribute_name(xsd, entity, attribute),
        has_named_type ? arena_format(xsd->out.memory, " type='%s'",
                                      type_name_of(xsd, is_instance ? xml_item_type(type) : type))
                       : "",
        is_instance || attribute->optional || attribute->kind == IR_INVERSE ? " nillable='true'"
                                                                            : "",
        is_required_in_xml(xsd->mapping, attribute) ? "" : " minOccurs='0'",
        form == XP_XML_INSTANCES ? " maxOccurs='unbounded'" : "", has_named_type ? "/" : "");
    if (has_named_type)
        return;
    put_tags(xsd, "<xs:complexType>");
    if (form == XP_XML_ROWS)
        put_rows(xsd, type);
    else
        put_container(xsd, type);
    put_tags(xsd, "</xs:complexType></xs:element>");
}

static void put_attribute(xsd_writer *xsd, const ir_type *entity, const ir_attribute *attribute)
{
    const ir_type *type = attribute->type;
    const char *name = attribute_name(xsd, entity, attribute);
    if (!ir_is_aggregate(type)) {
        put_tags(xsd, "<xs:attribute name='%s' type='%s' use='optional'/>", name,
                 type_name_of(xsd, type));
    } else if (type->name) {
        put_tags(xsd, "<xs:attribute name='%s' type='%s:List-%s' use='optional'/>", name, xsd->own,
                 local_name_of(xsd, type));
    } else {
        put_tags(xsd, "<xs:attribute name='%s' use='optional'><xs:simpleType>", name);
        put_word_list(xsd, xml_item_type(type), count_items(type));
        put_tags(xsd, "</xs:simpleType></xs:attribute>");
    }
}

static void put_members(xsd_writer *xsd, const ir_type *entity, ir_attributes members,
                        bool needs_sequence)
{
    const xp_xml_form *forms = xsd->mapping->forms;
    for (size_t i = 0; i < members.count; i++)
        needs_sequence |= forms[members.items[i]->number] != XP_XML_ATTRIBUTE;
    if (needs_sequence)
        put_tags(xsd, "<xs:sequence%s>", members.count ? "" : "/");
    for (size_t i = 0; i < members.count; i++)
        if (forms[members.items[i]->number] != XP_XML_ATTRIBUTE)
            put_element(xsd, entity, members.items[i]);
    if (needs_sequence && members.count)
        put_tags(xsd, "</xs:sequence>");
    for (size_t i = 0; i < members.count; i++)
        if (forms[members.items[i]->number] == XP_XML_ATTRIBUTE)
            put_attribute(xsd, entity, members.items[i]);
}

void put_entity(xsd_writer *xsd, const ir_type *entity)
{
    const xml_entity *own = &xsd->mapping->entities[entity->number];
    const char *name = local_name_of(xsd, entity);
    const char *base = own->base ? type_name_of(xsd, own->base) : "$:Entity";
    const char *abstract = own->is_abstract ? " abstract='true'" : "";
    put_tags(xsd, "<xs:element name='%s' type='%s:%s'%s substitutionGroup='%s' nillable='true'/>",
             name, xsd->own, name, abstract, base);
    if (own->is_restricted) {
        put_tags(xsd,
                 "<xs:complexType name='%s-temp' abstract='true'><xs:complexContent>"
                 "<xs:restriction base='%s'>",
                 name, base);
        put_members(xsd, entity, own->inherited, true);
        put_tags(xsd, "</xs:restriction></xs:complexContent></xs:complexType>");
        base = arena_format(xsd->out.memory, "%s:%s-temp", xsd->own, name);
    }
    put_tags(xsd, "<xs:complexType name='%s'%s><xs:complexContent><xs:extension base='%s'%s>", name,
             abstract, base, own->added.count ? "" : "/");
    put_members(xsd, entity, own->added, false);
    put_tags(xsd, "%s</xs:complexContent></xs:complexType>",
             own->added.count ? "</xs:extension>" : "");
}
