/* What the names in a document mean. Each is worked out once, and then remembered. */
#ifndef XP_XML_STATE_WORDS_H
#define XP_XML_STATE_WORDS_H

#include "xml/1_state/state.h"

typedef enum xp_xml_sense {
    XP_MEANS_NOTHING,
    /* An element among instances or values: */
    XP_MEANS_ENTITY,
    XP_MEANS_COMPLEX,
    XP_MEANS_TYPE, /* a defined or a built-in one */
    XP_MEANS_ROW,
    /* What an instance holds; the id is that of the attribute's first declaration: */
    XP_MEANS_EXPLICIT,
    XP_MEANS_DERIVED,
    XP_MEANS_INVERSE
} xp_xml_sense;

typedef struct xp_xml_meaning {
    uint8_t sense;
    bool is_other_case, is_wrapper;
    xp_id id;
    uint16_t slot; /* of an explicit attribute */
} xp_xml_meaning;

/* False if memory runs out. */
bool xp_xml_start_words(xp_xml_reader *reader);

xp_xml_meaning xp_xml_element_meaning(xp_xml_reader *reader, const char *name);
xp_xml_meaning xp_xml_member_meaning(xp_xml_reader *reader, const xp_shape *shape,
                                     const char *name);
/* The id is the item's number, or 0. */
xp_xml_meaning xp_xml_item_meaning(xp_xml_reader *reader, xp_id type, const char *word,
                                   size_t length);
bool xp_xml_select_lists(xp_xml_reader *reader, xp_id select, xp_id type);

static inline const char *xp_xml_local_name(const char *name)
{
    /* Names are too short to repay a call of strchr. */
    const char *at = name;
    while (*at && *at != ':')
        at++;
    return *at ? at + 1 : name;
}

/* `attributes` are names and values in turn, and end with NULL. */
xp_xml_tag xp_xml_read_tag(xp_xml_reader *reader, const char *name, const char **attributes);
/* Whether an XML attribute stands for one of EXPRESS. */
bool xp_xml_is_member(const char *name);

#endif
