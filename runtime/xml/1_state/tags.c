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
    XP_ROLE_BARE_NIL,
    XP_ROLE_POS,
    XP_ROLE_QUALIFIED_POS,
    XP_ROLE_KIND,
    XP_ROLE_SIZES,
    XP_ROLE_EXTRA_BITS,
    XP_ROLE_ENTITIES
} xp_xml_role;

XP_INLINE bool is_spelled(const char *name, const char *spelling)
{
    for (; *spelling; name++, spelling++)
        if (*name != *spelling)
            return false;
    return !*name;
}

static xp_xml_role role_of_rare_attribute(const char *name, bool has_prefix)
{
    static const char *const idle[] = {"itemType", "path", "edo", "proxy", "xmlns", NULL};
    static const char *const idle_with_prefix[] = {"schemaLocation", "attributeType", NULL};
    if (is_spelled(name, "href"))
        return XP_ROLE_HREF;
    if (is_spelled(name, "arraySize"))
        return XP_ROLE_SIZES;
    if (is_spelled(name, "extraBits"))
        return XP_ROLE_EXTRA_BITS;
    if (is_spelled(name, "entities"))
        return XP_ROLE_ENTITIES;
    return xp_is_word_among(name, idle) || (has_prefix && xp_is_word_among(name, idle_with_prefix))
               ? XP_ROLE_NONE
               : XP_ROLE_MEMBER;
}

/* Nearly all tags have only the names that are tried first. */
XP_INLINE xp_xml_role role_of_attribute(const char *name)
{
    const char *local = xp_xml_local_name(name);
    bool has_prefix = local != name;
    if (*local < 'a' && !has_prefix)
        return XP_ROLE_MEMBER;
    if (has_prefix && name[0] == 'x' && name[1] == 'm' && name[2] == 'l')
        return XP_ROLE_NONE;
    if (is_spelled(local, "ref"))
        return XP_ROLE_REF;
    if (is_spelled(local, "nil"))
        return has_prefix ? XP_ROLE_NIL : XP_ROLE_BARE_NIL;
    if (is_spelled(local, "id"))
        return XP_ROLE_ID;
    if (is_spelled(local, "pos"))
        return has_prefix ? XP_ROLE_QUALIFIED_POS : XP_ROLE_POS;
    if (has_prefix && is_spelled(local, "type"))
        return XP_ROLE_TYPE;
    return is_spelled(local, "cType") ? XP_ROLE_KIND : role_of_rare_attribute(local, has_prefix);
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
        xp_xml_role role = role_of_attribute(*attributes);
        switch (role) {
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
        case XP_ROLE_BARE_NIL:
            value = xp_skip_xml_spaces(value);
            tag.is_nil = xp_lower(*value) == 't' || *value == '1';
            if (role == XP_ROLE_BARE_NIL)
                xp_xml_note_slip(reader, XP_SLIP_UNQUALIFIED_NIL);
            break;
        case XP_ROLE_POS:
        case XP_ROLE_QUALIFIED_POS:
            tag.place = read_indexes(value);
            if (role == XP_ROLE_QUALIFIED_POS)
                xp_xml_note_slip(reader, XP_SLIP_QUALIFIED_POS);
            break;
        case XP_ROLE_KIND:
            tag.is_container = true;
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
