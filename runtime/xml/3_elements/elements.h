/* What the start and the end of an element do, by where it stands. Each function that opens one
 * enters at least one frame, unless memory runs out. */
#ifndef XP_XML_ELEMENTS_ELEMENTS_H
#define XP_XML_ELEMENTS_ELEMENTS_H

#include "xml/2_values/values.h"

/* ---- envelope.c ---- */

void xp_xml_open_root(xp_xml_reader *reader, const char *name, const xp_xml_tag *tag);
void xp_xml_open_top_level(xp_xml_reader *reader, const char *name, const xp_xml_tag *tag);

/* ---- header.c ---- */

bool xp_xml_start_header(xp_xml_reader *reader);
void xp_xml_open_header_field(xp_xml_reader *reader, const xp_xml_tag *tag);
void xp_xml_close_header_field(xp_xml_reader *reader, const xp_xml_frame *frame, const char *text);
/* A processing instruction that gives one value of the header exactly. */
void xp_xml_set_header_exactly(xp_xml_reader *reader, const char *name, size_t length,
                               const char *text);
void xp_xml_empty_header_list(xp_xml_reader *reader, const char *name);

/* ---- schema_choice.c ---- */

enum { XP_CLUE_EXPRESS, XP_CLUE_NAMESPACE, XP_CLUE_LOCATION };

void xp_xml_add_clue(xp_xml_reader *reader, size_t rank, const char *text);
/* Makes the model, if there is none yet. */
bool xp_xml_start_model(xp_xml_reader *reader);

/* ---- instances.c ---- */

/* A definition or a reference. Gives what a field is to hold for it, or NULL. */
const xp_instance *xp_xml_open_instance(xp_xml_reader *reader, const xp_xml_tag *tag, xp_id entity);
void xp_xml_close_instance(xp_xml_reader *reader, const xp_xml_frame *frame);
/* An element inside what is not understood. */
void xp_xml_open_unknown(xp_xml_reader *reader, const xp_xml_tag *tag);
/* An element inside what is passed over. One with an id counts as a loss. */
void xp_xml_open_ignored(xp_xml_reader *reader, const xp_xml_tag *tag);
/* What a name means in the instance of the current site, whose attribute it becomes. */
xp_xml_meaning xp_xml_find_member(xp_xml_reader *reader, const char *name);
/* In the attribute of the current site. */
void xp_xml_store(xp_xml_reader *reader, xp_value value);

/* ---- contents.c ---- */

/* An element inside an instance. */
void xp_xml_open_member(xp_xml_reader *reader, const xp_xml_tag *tag);
/* An element inside a value. */
void xp_xml_open_item(xp_xml_reader *reader, const xp_xml_tag *tag);
/* At the end of an element that may be an instance with no attributes. */
void xp_xml_open_empty_instance(xp_xml_reader *reader);

/* ---- results.c ---- */

void xp_xml_push_item(xp_xml_reader *reader, xp_value value, xp_xml_indexes place);
/* Leaves the frame too. */
void xp_xml_close_value(xp_xml_reader *reader, const char *text);

/* ---- events.c ---- */

void xp_xml_start_element(xp_xml_reader *reader, const char *name, const char **attributes);
void xp_xml_end_element(xp_xml_reader *reader);
void xp_xml_add_text(xp_xml_reader *reader, const char *bytes, size_t length);
/* Text that is not blank, in an element that takes none. */
void xp_xml_refuse_text(xp_xml_reader *reader);
void xp_xml_follow_instruction(xp_xml_reader *reader, const char *text);

static inline bool xp_xml_takes_text(const xp_xml_reader *reader)
{
    const xp_xml_frame *frame = xp_xml_top(reader);
    return frame->context == XP_WITHIN_HEADER_FIELD ||
           (frame->context == XP_WITHIN_VALUE && !frame->has_children);
}

#endif
