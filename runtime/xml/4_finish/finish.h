/* What is done once the whole document is read. Each is false after it has filled in `failure`. */
#ifndef XP_XML_FINISH_FINISH_H
#define XP_XML_FINISH_FINISH_H

#include "xml/1_state/state.h"

/* Gives each instance that stands under an inverse attribute the value that puts it there. */
bool xp_xml_restore_uses(xp_xml_reader *reader);
/* That, and all else up to a linked model. */
bool xp_xml_finish(xp_xml_reader *reader);

#endif
