/* Direct mode: well-formed records, straight from the input. */
#ifndef XP_READER_DIRECT_H
#define XP_READER_DIRECT_H

#include "reader/parser.h"

/* Reads records until one starts at the segment's `stop` or needs careful mode. Returns where that
 * one starts, with the lines counted up to there. */
const char *xp_read_direct_records(xp_parser *parser, const char *at);

#endif
