/* A whole XML Schema: the document's frame and the components that every schema needs. */
#include "xsd/xsd.h"

#include "xsd/components.h"

#define WORDS_OF(type) "<xs:simpleType><xs:list itemType='" type "'/></xs:simpleType>"
#define INTEGERS                                                                                   \
    "<xs:simpleType><xs:restriction>" WORDS_OF("xs:integer") "<xs:minLength value='1'/>"           \
                                                             "</xs:restriction></xs:simpleType>"
#define ANY_INSTANCES(root, base)                                                                  \
    "<xs:complexType name='" root "'><xs:complexContent><xs:extension base='" base "'>"            \
    "<xs:choice minOccurs='0' maxOccurs='unbounded'><xs:element ref='$:Entity'/></xs:choice>"      \
    "</xs:extension></xs:complexContent></xs:complexType>"

static void put_start(xsd_writer *xsd, const char *name_space)
{
    bool imports = xsd->own != xsd->common;
    name_space = escaped(xsd, name_space);
    put_tags(
        xsd,
        "<?xml version='1.0' encoding='UTF-8'?>"
        "<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema'%s xmlns:%s='%s' "
        "targetNamespace='%s' elementFormDefault='qualified' attributeFormDefault='unqualified'>",
        imports ? " xmlns:$='" XP_XML_COMMON_NAMESPACE "'" : "", xsd->own, name_space, name_space);
}

static void put_enumeration(xsd_writer *xsd, const char *name, const char *const *words)
{
    put_tags(xsd, "<xs:simpleType name='%s'><xs:restriction base='xs:normalizedString'>", name);
    for (; *words; words++)
        put_tags(xsd, "<xs:enumeration value='%s'/>", *words);
    put_tags(xsd, "</xs:restriction></xs:simpleType>");
}

static void put_common_components(xsd_writer *xsd)
{
    put_tags(xsd, "<xs:simpleType name='Seq-anyURI'><xs:list itemType='xs:anyURI'/></xs:simpleType>"
                  "<xs:element name='Entity' type='$:Entity' abstract='true' nillable='true'/>"
                  "<xs:complexType name='Entity' abstract='true'>"
                  "<xs:attribute name='href' type='xs:anyURI' use='optional'/>"
                  "<xs:attribute name='ref' type='xs:IDREF' use='optional'/>"
                  "<xs:attributeGroup ref='$:instanceAttributes'/></xs:complexType>"
                  "<xs:attributeGroup name='instanceAttributes'>"
                  "<xs:attribute name='id' type='xs:ID' use='optional'/>"
                  "<xs:attribute name='path' type='xs:NMTOKENS' use='optional'/>"
                  "<xs:attribute name='pos' use='optional'>" INTEGERS
                  "</xs:attribute></xs:attributeGroup>"
                  "<xs:attribute name='arraySize'>" INTEGERS "</xs:attribute>"
                  "<xs:attribute name='itemType'>" WORDS_OF(
                      "xs:QName") "</xs:attribute>"
                                  "<xs:attribute name='cType'>" WORDS_OF(
                                      "$:aggregateType") "</xs:attribute>"
                                                         "<xs:complexType "
                                                         "name='hexBinary'><xs:simpleContent><xs:"
                                                         "extension base='xs:hexBinary'>"
                                                         "<xs:attribute name='extraBits' "
                                                         "type='xs:integer' use='optional'/>"
                                                         "</xs:extension></xs:simpleContent></"
                                                         "xs:complexType>");
    put_enumeration(xsd, "aggregateType",
                    (const char *const[]){"array", "list", "set", "bag", "array-unique",
                                          "array-optional", "array-optional-unique", "list-unique",
                                          NULL});
    put_enumeration(xsd, "logical", (const char *const[]){"false", "true", "unknown", NULL});
}

static void put_header(xsd_writer *xsd, const char *name, const char *occurs)
{
    put_tags(xsd, "<xs:element name='%s'%s><xs:complexType><xs:sequence>", name, occurs);
    for (size_t i = 0; i < XP_XML_HEADER_SIZE; i++)
        put_tags(xsd, "<xs:element name='%s' type='xs:%s'%s/>", xp_xml_header_name(i),
                 i == XP_XML_TIME_STAMP ? "dateTime" : "string", occurs);
    put_tags(xsd, "</xs:sequence></xs:complexType></xs:element>");
}

#define UOS_ATTRIBUTES                                                                             \
    "<xs:attribute name='id' type='xs:ID' use='optional'/>"                                        \
    "<xs:attribute name='express' type='$:Seq-anyURI' use='optional'/>"                            \
    "<xs:attribute name='configuration' type='$:Seq-anyURI' use='optional'/>"

const char *common_xsd(arena *memory)
{
    xsd_writer xsd = {.out.memory = memory, .own = "ex"};
    xsd.common = xsd.own;
    put_start(&xsd, XP_XML_COMMON_NAMESPACE);
    put_tags(&xsd,
             "<xs:element name='iso_10303_28'><xs:complexType><xs:sequence>"
             "<xs:element ref='$:iso_10303_28_header' minOccurs='0'/><xs:element ref='$:uos'/>"
             "</xs:sequence><xs:attribute name='version' type='xs:string' use='required'/>"
             "</xs:complexType></xs:element>"
             "<xs:element name='uos' type='$:uos' abstract='true'/><xs:complexType "
             "name='uos'>" UOS_ATTRIBUTES
             "<xs:attribute name='schemaLocation' type='$:Seq-anyURI' use='optional'/>"
             "<xs:attribute name='edo' type='xs:anyURI' use='optional'/>"
             "<xs:attribute name='description' type='xs:string' use='optional'/>"
             "</xs:complexType>");
    put_header(&xsd, "iso_10303_28_header", "");
    put_common_components(&xsd);
    for (ir_type_kind kind = IR_INTEGER; kind <= IR_BINARY; kind++)
        if (kind != IR_NUMBER)
            put_wrapper(&xsd, &(ir_type){.kind = kind});
    put_tags(&xsd, "</xs:schema>");
    return text_string(&xsd.out);
}

static void put_root(xsd_writer *xsd, const char *root)
{
    if (!root) {
        put_tags(
            xsd,
            "<xs:import namespace='" XP_XML_COMMON_NAMESPACE "' schemaLocation='" COMMON_XSD_NAME
            "'/><xs:element name='uos' type='%s:uos' substitutionGroup='$:uos'/>" ANY_INSTANCES(
                "uos", "$:uos"),
            xsd->own);
        return;
    }
    put_tags(xsd, "<xs:element name='uos' type='$:uos' abstract='true'/>"
                  "<xs:complexType name='uos' abstract='true'><xs:sequence>");
    put_header(xsd, "header", " minOccurs='0'");
    put_tags(xsd,
             "</xs:sequence>" UOS_ATTRIBUTES "</xs:complexType>"
             "<xs:element name='%s' type='$:%s' substitutionGroup='$:uos'/>" ANY_INSTANCES("%s",
                                                                                           "$:uos"),
             root, root, root);
}

/* Whether one ONEOF lists all its subtypes, each by itself. */
static bool keeps_subtypes_apart(const ir_type *entity)
{
    for (size_t i = 0; i < entity->constraints.count; i++) {
        const ir_constraint *constraint = entity->constraints.items[i];
        size_t listed = 0;
        for (size_t k = 0; constraint->kind == IR_ONEOF && k < constraint->operands.count; k++)
            listed += constraint->operands.items[k]->kind == IR_SUBTYPE;
        if (listed == entity->subtypes.count)
            return true;
    }
    return entity->subtypes.count < 2;
}

/* The combinations are too many to list, so XML Schema leaves their content to the validator. */
static void put_complex_entity(xsd_writer *xsd)
{
    put_tags(xsd,
             "<xs:element name='complexEntity' substitutionGroup='$:Entity'><xs:complexType>"
             "<xs:complexContent><xs:extension base='$:Entity'><xs:sequence>"
             "<xs:any processContents='skip' minOccurs='0' maxOccurs='unbounded'/></xs:sequence>"
             "<xs:attribute name='entities' type='xs:NMTOKENS' use='required'/>"
             "<xs:anyAttribute processContents='skip'/>"
             "</xs:extension></xs:complexContent></xs:complexType></xs:element>");
}

static void put_declaration(xsd_writer *xsd, const ir_type *type)
{
    if (type->kind == IR_ENTITY)
        put_entity(xsd, type);
    else if (!xsd->mapping->config.dropped_types[type->number])
        put_defined_type(xsd, type);
}

static xsd_writer writer_for(const xml_mapping *mapping)
{
    return (xsd_writer){.mapping = mapping,
                        .out.memory = mapping->memory,
                        .own = mapping->config.prefix,
                        .common = mapping->config.is_old_dialect ? "ex" : mapping->config.prefix};
}

const char *xsd_of_declaration(const xml_mapping *mapping, const ir_type *type)
{
    xsd_writer xsd = writer_for(mapping);
    put_declaration(&xsd, type);
    return text_string(&xsd.out);
}

const char *xsd_of_schema(const xml_mapping *mapping)
{
    xsd_writer xsd = writer_for(mapping);
    ir_types types = mapping->program->types;
    put_start(&xsd, mapping->config.name_space);
    put_root(&xsd, mapping->config.root);
    bool has_complex_instances = false;
    for (size_t i = 0; i < types.count; i++) {
        put_declaration(&xsd, types.items[i]);
        has_complex_instances |= !keeps_subtypes_apart(types.items[i]);
    }
    if (has_complex_instances)
        put_complex_entity(&xsd);
    for (size_t i = 0; i < xsd.rows.count; i++) {
        const row_type *row = xsd.rows.items[i];
        put_tags(&xsd, "<xs:simpleType name='Seq-%s'>",
                 strchr(type_name_of(&xsd, row->item), ':') + 1);
        put_word_list(&xsd, row->item, row->count);
        put_tags(&xsd, "</xs:simpleType>");
    }
    if (!mapping->config.is_old_dialect) {
        for (size_t i = 0; i < xsd.wrapped.count; i++)
            put_wrapper(&xsd, xsd.wrapped.items[i]);
        put_common_components(&xsd);
    }
    put_tags(&xsd, "</xs:schema>");
    return text_string(&xsd.out);
}
