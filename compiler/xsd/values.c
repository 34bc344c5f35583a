/* The components for values: defined types, selects, aggregates and wrappers. */
#include <stdlib.h>

#include "ir/code.h"
#include "xsd/components.h"

static item_count count_elements(const ir_type *type)
{
    if (type->kind != IR_ARRAY)
        return (item_count){
            is_known_bound(type->low) && type->low->integer > 0 ? (uint64_t)type->low->integer : 0,
            is_known_bound(type->high) ? (uint64_t)type->high->integer : UNBOUNDED};
    if (!is_known_bound(type->low) || !is_known_bound(type->high))
        return (item_count){0, UNBOUNDED};
    uint64_t size = (uint64_t)type->high->integer - (uint64_t)type->low->integer + 1;
    return (item_count){type->optional_elements ? 0 : size, size};
}

item_count count_items(const ir_type *aggregate)
{
    enum { LARGEST = 1 << 20 }; /* validators of XML refuse much larger bounds */
    item_count all = {1, 1};
    for (const ir_type *item = xml_item_type(aggregate); aggregate != item;
         aggregate = aggregate->element) {
        item_count level = count_elements(aggregate);
        all.least = level.least > LARGEST || all.least * level.least > LARGEST
                        ? LARGEST
                        : all.least * level.least;
        all.most = level.most > LARGEST || all.most > LARGEST || all.most * level.most > LARGEST
                       ? UNBOUNDED
                       : all.most * level.most;
    }
    return all;
}

static const char *occurrences(const xsd_writer *xsd, item_count count)
{
    text out = {.memory = xsd->out.memory};
    if (count.least != 1)
        text_format(&out, " minOccurs='%llu'", (unsigned long long)count.least);
    if (count.most == UNBOUNDED)
        text_add(&out, " maxOccurs='unbounded'");
    else if (count.most != 1)
        text_format(&out, " maxOccurs='%llu'", (unsigned long long)count.most);
    return text_string(&out);
}

static const char *wrapper_name(const xsd_writer *xsd, const ir_type *type)
{
    bool is_bare = type->name && xsd->mapping->config.is_old_dialect;
    return arena_format(xsd->out.memory, "%s%s",
                        type->name
                            ? local_name_of(xsd, type)
                            : xp_xml_wrapper_stem((xp_type_kind)(XP_TYPE_INTEGER + type->kind)),
                        is_bare ? "" : "-wrapper");
}

const char *item_element(xsd_writer *xsd, const ir_type *type)
{
    arena *memory = xsd->out.memory;
    if (type->kind == IR_ENTITY || type->kind == IR_SELECT)
        return type_name_of(xsd, type);
    const char *name = wrapper_name(xsd, type);
    if (!name_map_add(memory, &xsd->wrapper_names, name, xsd))
        PUSH(memory, xsd->wrapped, type);
    return arena_format(memory, "%s:%s", type->name ? xsd->own : xsd->common, name);
}

static void put_aggregate_attributes(xsd_writer *xsd, const ir_type *type, const char *item_name)
{
    static const char *const kinds[] = {[IR_LIST] = "list",
                                        [IR_SET] = "set",
                                        [IR_BAG] = "bag",
                                        [IR_ARRAY] = "array",
                                        [IR_AGGREGATE] = "list"};
    text levels = {.memory = xsd->out.memory};
    for (const ir_type *item = xml_item_type(type); type != item; type = type->element)
        text_format(&levels, "%s%s%s%s", levels.length ? " " : "", kinds[type->kind],
                    type->optional_elements ? "-optional" : "",
                    type->unique_elements && type->kind != IR_SET ? "-unique" : "");
    put_tags(xsd,
             "<xs:attribute ref='$:itemType' fixed='%s'/><xs:attribute ref='$:cType' fixed='%s'/>"
             "<xs:attribute ref='$:arraySize' use='optional'/>",
             item_name, text_string(&levels));
}

void put_container(xsd_writer *xsd, const ir_type *type)
{
    const ir_type *item = xml_item_type(type);
    if (item->kind == IR_GENERIC || item->kind == IR_GENERIC_ENTITY) {
        put_tags(xsd,
                 "<xs:sequence><xs:any processContents='skip' minOccurs='0' "
                 "maxOccurs='unbounded'/></xs:sequence><xs:anyAttribute processContents='skip'/>");
        return;
    }
    const char *name = item_element(xsd, item), *times = occurrences(xsd, count_items(type));
    const char *particle = item == type ? "choice" : "sequence";
    if (item->kind == IR_SELECT)
        put_tags(xsd, "<xs:group ref='%s'%s/>", name, times);
    else
        put_tags(xsd, "<xs:%s><xs:element ref='%s'%s/></xs:%s>", particle, name, times, particle);
    if (item != type)
        put_aggregate_attributes(xsd, type, name);
}

void put_word_list(xsd_writer *xsd, const ir_type *item, item_count count)
{
    put_tags(xsd, "<xs:restriction><xs:simpleType><xs:list itemType='%s'/></xs:simpleType>",
             item->kind == IR_BINARY ? "xs:hexBinary" : type_name_of(xsd, item));
    if (count.least != 1)
        put_tags(xsd, "<xs:minLength value='%llu'/>", (unsigned long long)count.least);
    if (count.most != UNBOUNDED)
        put_tags(xsd, "<xs:maxLength value='%llu'/>", (unsigned long long)count.most);
    put_tags(xsd, "</xs:restriction>");
}

static void gather_members(const xsd_writer *xsd, const ir_type *select, bool *seen, ir_types *all)
{
    for (size_t i = 0; i < select->members.count; i++) {
        ir_type *member = select->members.items[i];
        if (seen[member->number])
            continue;
        seen[member->number] = true;
        if (member->kind == IR_SELECT)
            gather_members(xsd, member, seen, all);
        else
            PUSH(xsd->out.memory, *all, member);
    }
}

static int by_bytes(const void *left, const void *right)
{
    return strcmp((*(ir_type *const *)left)->name, (*(ir_type *const *)right)->name);
}

static void put_select(xsd_writer *xsd, const ir_type *select, const char *name)
{
    const xml_mapping *mapping = xsd->mapping;
    bool *seen = NEW_ARRAY(xsd->out.memory, bool, mapping->program->types.count);
    ir_types members = {0};
    gather_members(xsd, select, seen, &members);
    if (mapping->config.is_old_dialect)
        put_tags(xsd, "<xs:complexType name='%s'><xs:group ref='%s:%s'/></xs:complexType>", name,
                 xsd->own, name);
    else if (members.count)
        qsort(members.items, members.count, sizeof(ir_type *), by_bytes);
    put_tags(xsd, "<xs:group name='%s'><xs:choice>", name);
    for (size_t i = 0; i < members.count; i++) {
        /* A choice must be unambiguous, and an entity's element also stands for its subtypes'. */
        const ir_type *above = mapping->entities[members.items[i]->number].base;
        while (above && !seen[above->number])
            above = mapping->entities[above->number].base;
        if (!above)
            put_tags(xsd, "<xs:element ref='%s'/>", item_element(xsd, members.items[i]));
    }
    put_tags(xsd, "</xs:choice></xs:group>");
}

static void put_named_aggregate(xsd_writer *xsd, const ir_type *type, const char *name)
{
    const ir_type *item = xml_item_type(type);
    put_tags(xsd, "<xs:complexType name='%s'>", name);
    if (!is_xml_text(xsd->mapping, type)) {
        put_container(xsd, type);
        put_tags(xsd, "</xs:complexType>");
        return;
    }
    put_tags(xsd, "<xs:simpleContent><xs:extension base='%s:List-%s'>", xsd->own, name);
    put_aggregate_attributes(xsd, type, type_name_of(xsd, item));
    put_tags(xsd,
             "</xs:extension></xs:simpleContent></xs:complexType><xs:simpleType name='List-%s'>",
             name);
    put_word_list(xsd, item, count_items(type));
    put_tags(xsd, "</xs:simpleType>");
}

static void put_simple_type(xsd_writer *xsd, const ir_type *type, const char *name)
{
    const ir_type *base = type->underlying;
    const char *restricted = base ? type_name_of(xsd, base)
                             : type->kind == IR_ENUMERATION
                                 ? "xs:string"
                                 : type_name_of(xsd, xsd->mapping->program->builtins[type->kind]);
    if (type->kind == IR_BINARY) {
        put_tags(xsd,
                 "<xs:complexType name='%s'><xs:simpleContent><xs:extension base='%s'/>"
                 "</xs:simpleContent></xs:complexType>",
                 name, restricted);
        return;
    }
    bool has_width = !base && type->kind == IR_STRING && is_known_bound(type->high);
    bool has_facets = has_width || (!base && type->items.count);
    put_tags(xsd, "<xs:simpleType name='%s'><xs:restriction base='%s'%s>", name, restricted,
             has_facets ? "" : "/");
    if (has_width && type->fixed_width)
        put_tags(xsd, "<xs:minLength value='%lld'/>", (long long)type->high->integer);
    if (has_width)
        put_tags(xsd, "<xs:maxLength value='%lld'/>", (long long)type->high->integer);
    for (size_t i = 0; has_facets && i < type->items.count; i++)
        put_tags(xsd, "<xs:enumeration value='%s'/>",
                 lower_case(xsd->out.memory, type->items.items[i]));
    put_tags(xsd, "%s</xs:simpleType>", has_facets ? "</xs:restriction>" : "");
}

void put_defined_type(xsd_writer *xsd, const ir_type *type)
{
    const char *name = local_name_of(xsd, type);
    if (type->kind != IR_SELECT && xsd->mapping->config.is_old_dialect)
        put_wrapper(xsd, type);
    if (type->kind == IR_SELECT)
        put_select(xsd, type, name);
    else if (ir_is_aggregate(type))
        put_named_aggregate(xsd, type, name);
    else
        put_simple_type(xsd, type, name);
}

void put_wrapper(xsd_writer *xsd, const ir_type *type)
{
    const char *content =
        !ir_is_aggregate(type) || is_xml_text(xsd->mapping, type) ? "simple" : "complex";
    put_tags(xsd,
             "<xs:element name='%s' nillable='true'><xs:complexType><xs:%sContent>"
             "<xs:extension base='%s'><xs:attributeGroup ref='$:instanceAttributes'/>"
             "</xs:extension></xs:%sContent></xs:complexType></xs:element>",
             wrapper_name(xsd, type), content, type_name_of(xsd, type), content);
}
