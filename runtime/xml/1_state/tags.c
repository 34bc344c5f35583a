/* The XML attributes that ISO 10303-28 and XML Schema give any element. */
#include "system/ascii.h"
#include "xml/1_state/words.h"

typedef enum xp_xml_role {
    XP_ROLE_MEMBER,
    XP_ROLE_NONE,
    XP_ROLE_ID,
    XP_ROLE_REF,
    XP_ROLE_HREF,
    XP_ROLE_TYPE,
    XP_ROLE_NIL,
    XP_ROLE_POS,
    XP_ROLE_SIZES,
    XP_ROLE_EXTRA_BITS,
    XP_ROLE_ENTITIES
} xp_xml_role;

static xp_xml_role role_of_attribute(const char *name)
{
    static const struct {
        const char *name;
        xp_xml_role role;
        bool needs_prefix;
    } roles[] = {{"id", XP_ROLE_ID, false},
                 {"ref", XP_ROLE_REF, false},
                 {"nil", XP_ROLE_NIL, false},
                 {"type", XP_ROLE_TYPE, true},
                 {"pos", XP_ROLE_POS, false},
                 {"cType", XP_ROLE_NONE, false},
                 {"href", XP_ROLE_HREF, false},
                 {"itemType", XP_ROLE_NONE, false},
                 {"arraySize", XP_ROLE_SIZES, false},
                 {"extraBits", XP_ROLE_EXTRA_BITS, false},
                 {"entities", XP_ROLE_ENTITIES, false},
                 {"path", XP_ROLE_NONE, false},
                 {"edo", XP_ROLE_NONE, false},
                 {"proxy", XP_ROLE_NONE, false},
                 {"xmlns", XP_ROLE_NONE, false},
                 {"schemaLocation", XP_ROLE_NONE, true},
                 {"attributeType", XP_ROLE_NONE, true}};
    const char *local = xp_xml_local_name(name);
    if (local != name && strncmp(name, "xml", 3) == 0)
        return XP_ROLE_NONE;
    for (size_t i = 0; *local >= 'a' && i < sizeof roles / sizeof *roles; i++)
        if (*local == *roles[i].name && strcmp(local, roles[i].name) == 0 &&
            (local != name || !roles[i].needs_prefix))
            return roles[i].role;
    return XP_ROLE_MEMBER;
}

bool xp_xml_is_member(const char *name)
{
    return role_of_attribute(name) == XP_ROLE_MEMBER;
}

/* None if it is anything but a few numbers. */
static xp_xml_indexes read_indexes(const char *text)
{
    xp_xml_indexes indexes = {{0}, 0};
    while (*(text = xp_skip_xml_spaces(text))) {
        uint64_t number = 0;
        const char *start = text;
        for (; xp_is_digit(*text) && number <= UINT32_MAX; text++)
            number = number * 10 + (uint64_t)(*text - '0');
        if (text == start || number >= UINT32_MAX || indexes.count == XP_XML_MOST_LEVELS)
            return (xp_xml_indexes){{0}, 0};
        indexes.at[indexes.count++] = (uint32_t)number;
    }
    return indexes;
}

xp_xml_tag xp_xml_read_tag(xp_xml_reader *reader, const char *name, const char **attributes)
{
    xp_xml_tag tag = {.name = xp_xml_local_name(name), .attributes = attributes};
    for (; *attributes; attributes += 2) {
        const char *value = attributes[1];
        switch (role_of_attribute(*attributes)) {
        case XP_ROLE_MEMBER:
            tag.has_members = true;
            break;
        case XP_ROLE_NONE:
            break;
        case XP_ROLE_ID:
            tag.id = *value ? value : NULL;
            break;
        case XP_ROLE_REF:
            tag.ref = value;
            break;
        case XP_ROLE_HREF:
            tag.href = value;
            break;
        case XP_ROLE_TYPE:
            tag.type = xp_xml_local_name(value);
            break;
        case XP_ROLE_NIL:
            value = xp_skip_xml_spaces(value);
            tag.is_nil = xp_lower(*value) == 't' || *value == '1';
            if (!strchr(*attributes, ':'))
                xp_xml_note_slip(reader, XP_SLIP_UNQUALIFIED_NIL);
            break;
        case XP_ROLE_POS:
            tag.place = read_indexes(value);
            if (strchr(*attributes, ':'))
                xp_xml_note_slip(reader, XP_SLIP_QUALIFIED_POS);
            break;
        case XP_ROLE_SIZES:
            tag.sizes = read_indexes(value);
            break;
        case XP_ROLE_EXTRA_BITS:
            tag.extra_bits = value;
            break;
        case XP_ROLE_ENTITIES:
            tag.entities = value;
            break;
        }
    }
    return tag;
}
