/* The fast path: well-formed records, straight from the input. */
#ifndef XP_READER_FAST_PATH_FAST_RECORD_H
#define XP_READER_FAST_PATH_FAST_RECORD_H

#include "reader/2_values/parser.h"

/* Reads records until one starts at `stop` or is unusual. Returns where that one starts, with the
 * lines counted up to there. */
const char *xp_read_direct_records(xp_parser *parser, const char *at, const char *stop);
/* The same up to the segment's `stop`, for records with line breaks inside their tokens. */
const char *xp_read_wrapped_records(xp_parser *parser, const char *at);

#endif
