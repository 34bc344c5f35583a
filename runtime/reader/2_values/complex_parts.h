/* The lists of parts that complex records have. A file uses few, so a parser remembers them. */
#ifndef XP_READER_VALUES_COMPLEX_PARTS_H
#define XP_READER_VALUES_COMPLEX_PARTS_H

#include "reader/2_values/parser.h"

enum { XP_KNOWN_COMBINATIONS = 61, XP_LISTED_PARTS = 16 };

typedef struct xp_listed_part {
    xp_id entity;
    uint16_t keyword_length;
    uint16_t first_slot, slot_count;
} xp_listed_part;

typedef struct xp_combination {
    const xp_shape *shape; /* NULL if the list needs a finding */
    size_t count;
    xp_listed_part parts[XP_LISTED_PARTS];
} xp_combination;

/* Looks ahead over the parts that start at `at`. NULL if they need the careful path. The result
 * lasts until the next call. */
const xp_combination *xp_find_combination(xp_parser *parser, const char *at);

/* Fills in the slots that hold the attributes which the part's entity itself declares. */
void xp_find_part_slots(const xp_shape *shape, xp_listed_part *part);

/* Whether two keywords, each followed by a byte that is below '0', are in the order of a record. */
bool xp_keyword_precedes(const char *first, const char *second);

#endif
