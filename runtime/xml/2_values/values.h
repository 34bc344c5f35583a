/* Makes values from the text and the items of a document. After a finding, each gives one that is
 * unset. */
#ifndef XP_XML_VALUES_VALUES_H
#define XP_XML_VALUES_VALUES_H

#include "xml/1_state/words.h"

/* A GENERIC value may be an aggregate too. */
static inline xp_id xp_xml_element_of(const xp_xml_reader *reader, xp_id type)
{
    return reader->types[type].element ? reader->types[type].element : XP_TYPE_GENERIC;
}

/* ---- text.c ---- */

/* Of any type. Blank text is unset, unless the type has a value that is empty. */
xp_value xp_xml_text_value(xp_xml_reader *reader, xp_id type, const char *text, int extra_bits);

/* ---- aggregates.c ---- */

/* Room for the elements of an aggregate of the type. NULL `as.items` if there is none. */
xp_value xp_xml_new_aggregate(xp_xml_reader *reader, xp_id type, xp_storage storage, size_t count);
/* Cuts the items of all rows, which `flat` holds, into so many levels of aggregates. */
xp_value xp_xml_nest(xp_xml_reader *reader, xp_id type, unsigned levels, xp_value flat,
                     xp_xml_indexes sizes);
/* From the items of a frame. */
xp_value xp_xml_gather(xp_xml_reader *reader, const xp_xml_frame *frame);

#endif
