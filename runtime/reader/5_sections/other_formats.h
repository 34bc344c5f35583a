/* Says what a file is when it is not a STEP physical file. */
#ifndef XP_READER_SECTIONS_OTHER_FORMATS_H
#define XP_READER_SECTIONS_OTHER_FORMATS_H

#include "reader/2_values/parser.h"

/* Ends the segment with XP_NOT_SPF. The parser is at the first token. */
void xp_refuse_other_format(xp_parser *parser);
/* What XML with such a root element is, if it is no model. */
const char *xp_other_xml_format(const char *root);

#endif
