/* How a schema's models are written as XML (ISO 10303-28). The compiler decides it, and writes both
 * the XML Schema and these tables from that. */
#ifndef XP_MODEL_SCHEMA_XML_MAPPING_H
#define XP_MODEL_SCHEMA_XML_MAPPING_H

#include <string.h>

#include "expressc.h"

#define XP_XML_DEFAULT_ROOT "population"
/* Of the old dialect's envelope and common types. */
#define XP_XML_COMMON_NAMESPACE "urn:iso.org:standard:10303:part(28):version(2):xmlschema:common"

/* The target of the processing instructions that say what the XML Schema has no way to say. */
#define XP_XML_INSTRUCTION "expressc"
/* The header has no element for it. */
#define XP_XML_USUAL_LEVEL "2;1"

enum {
    XP_XML_MOST_LEVELS = 3,    /* of aggregates, in a `pos` or an `arraySize` */
    XP_XML_MOST_GAPS = 1 << 16 /* of an ARRAY that leaves its unset elements out */
};

typedef enum xp_xml_form {
    XP_XML_OMITTED,
    XP_XML_ATTRIBUTE, /* Name="x" */
    XP_XML_TEXT,      /* <Name>x</Name> */
    XP_XML_INSTANCE,  /* <Owner xsi:type="person" ref="i1"/> */
    XP_XML_INSTANCES, /* the same, once for each member of an inverse */
    XP_XML_CONTAINER, /* <Owner><person ref="i1"/></Owner> */
    XP_XML_ROWS       /* a Seq- element with the text of each row */
} xp_xml_form;

/* The XML Schema gives this entity and its subtypes no place for an inverse that they have. */
typedef struct xp_xml_gap {
    xp_id entity, attribute;
} xp_xml_gap;

typedef struct xp_xml_mapping {
    /* Only through this does a program need the optional part of the runtime. */
    xp_xml_reading *read;
    const char *name_space;
    const char *common_prefix; /* of arraySize and its kin */
    const char *root;          /* NULL in the old dialect */
    const uint8_t *forms;      /* an xp_xml_form for each attribute */
    const xp_id *as_text;      /* the named aggregates whose items are words; ends with 0 */
    const xp_xml_gap *gaps;    /* ends with zeros */
} xp_xml_mapping;

xp_xml_reading xp_read_xml;

enum { XP_XML_TIME_STAMP = 1, XP_XML_DOCUMENTATION = 7, XP_XML_HEADER_SIZE };

/* The header's elements. All but `documentation` are named as in a STEP physical file. */
static inline const char *xp_xml_header_name(size_t index)
{
    static const char *const names[XP_XML_HEADER_SIZE] = {
        "name",          "time_stamp",           "author",
        "organization",  "preprocessor_version", "originating_system",
        "authorization", "documentation"};
    return names[index];
}

static inline bool xp_is_word_among(const char *word, const char *const *words)
{
    while (*words && strcmp(*words, word) != 0)
        words++;
    return *words != NULL;
}

/* An EXPRESS attribute of such a name is written as `entity.name`. */
static inline bool xp_xml_reserves_attribute(const char *name)
{
    static const char *const names[] = {"id",        "ref",      "href",  "path",      "pos",
                                        "nil",       "entities", "xmlns", "itemType",  "cType",
                                        "extraBits", "edo",      "proxy", "arraySize", NULL};
    return xp_is_word_among(name, names);
}

/* What follows the name of an EXPRESS type in XML, so that it is none of the mapping's own. */
static inline const char *xp_xml_type_suffix(const char *name)
{
    static const char *const names[] = {"uos",
                                        "header",
                                        "hexBinary",
                                        "base64Binary",
                                        "aggregateType",
                                        "complexEntity",
                                        "double",
                                        "long",
                                        "decimal",
                                        "item",
                                        "Seq",
                                        "List",
                                        "instanceAttributes",
                                        XP_XML_DEFAULT_ROOT,
                                        NULL};
    return xp_is_word_among(name, names) ? "-type" : "";
}

#endif
