/* Reads the statements of a segment: records, and what opens and closes sections. */
#ifndef XP_READER_SECTIONS_STATEMENTS_H
#define XP_READER_SECTIONS_STATEMENTS_H

#include "reader/2_values/parser.h"

/* The segment has its `start`, `stop` and first `section`. The careful path looks no further than
 * `horizon`. A parser of the header stops where the header does. */
void xp_read_segment(xp_parser *parser, xp_segment *segment, const xp_window *window,
                     const char *horizon);

/* The sections of edition 3. Each reads one entry, or from after the word SIGNATURE. */
void xp_read_anchor(xp_parser *parser);
void xp_read_outside_reference(xp_parser *parser);
void xp_read_signature(xp_parser *parser, const char *start);

#endif
