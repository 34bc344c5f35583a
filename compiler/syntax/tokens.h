/* Pieces of a schema's text, without their layout and remarks. */
#ifndef EXPRESSC_SYNTAX_TOKENS_H
#define EXPRESSC_SYNTAX_TOKENS_H

#include <stdbool.h>

#include "base/source.h"

typedef VECTOR(source_range) token_ranges;

token_ranges tokens_in(arena *memory, source_range range);

static inline bool lies_within(source_range part, source_range whole)
{
    return part.file == whole.file && part.start >= whole.start && part.end <= whole.end;
}

/* From the start of `range` to the next semicolon. */
source_range through_semicolon(source_range range);

/* The part of a comparison that no AND, OR, XOR or NOT outside brackets parts from its operator:
 * `b <> c` of `a AND b <> c`. */
source_range closest_operands(source_range comparison);

/* Each gap between tokens becomes one space, or none after a `.` or a backslash. */
const char *on_one_line(arena *memory, source_range range);

#endif
