/* From the ids of a document to the names of instances. "i12" is #12, and other instances get the
 * numbers after the largest, so a name is known only when the whole document is read. */
#ifndef XP_XML_STATE_IDS_H
#define XP_XML_STATE_IDS_H

#include "xml/1_state/state.h"

void xp_xml_define_id(xp_xml_reader *reader, xp_instance *instance, const char *id);

/* Each gives what a field holds until it is linked: see xp_pending_name. NULL if memory runs out.
 */
const xp_instance *xp_xml_refer_to_id(xp_xml_reader *reader, const char *id);

static inline const xp_instance *xp_xml_refer_to(const xp_instance *instance)
{
    return (const xp_instance *)(const void *)&instance->name;
}

/* Also reports the ids that are repeated. */
bool xp_xml_name_instances(xp_xml_reader *reader);

#endif
