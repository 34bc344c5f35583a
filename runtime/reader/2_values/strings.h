/* Reads strings. A file repeats its names and labels, so short ones share a copy. */
#ifndef XP_READER_VALUES_STRINGS_H
#define XP_READER_VALUES_STRINGS_H

#include "reader/1_input/lanes.h"
#include "reader/2_values/parser.h"

enum { XP_KNOWN_STRINGS = 1024, XP_SPELLING_SIZE = 3 * XP_LANES };

typedef struct xp_known_string {
    char spelling[XP_SPELLING_SIZE]; /* from after its first apostrophe, and past its last */
    const char *text;
} xp_known_string;

/* Finds the closing apostrophe; NULL if a control byte or the parser's limit comes first. */
const char *xp_string_end(const xp_parser *parser, const char *at);
/* Gives the end of the token, or NULL with nothing stored. */
const char *xp_read_string(xp_parser *parser, const char *at, xp_id type, const char **text);

#endif
