/* Strings and binaries (ISO 10303-11, 12.3 and 12.5). NULL is `?`. */
#ifndef XP_EVAL_VALUES_STRINGS_H
#define XP_EVAL_VALUES_STRINGS_H

#include "eval/eval.h"
#include "system/utf8.h"

static inline const char *xp_next_character(const char *text)
{
    do
        text++;
    while (xp_continues_character(*text));
    return text;
}

XP_INLINE const char *xp_string_of(xp_value value)
{
    return value.kind == XP_STRING ? value.as.text : NULL;
}

XP_INLINE const char *xp_binary_of(xp_value value)
{
    return value.kind == XP_BINARY ? value.as.text : NULL;
}

int64_t xp_length(const char *string);
const char *xp_join_strings(xp_eval *eval, const char *a, const char *b);
const char *xp_substring(xp_eval *eval, const char *string, int64_t first, int64_t last);
/* The first place from `place` on whose character is not in a set of ASCII characters, which has a
 * bit for each of the first 64 in `low`, and of the rest in `high`. */
int64_t xp_skip_characters(xp_eval *eval, const char *string, int64_t place, uint64_t low,
                           uint64_t high);

int64_t xp_bit_length(const char *binary);
/* A character '0' or '1' for each bit. */
const char *xp_bits_of(xp_eval *eval, const char *binary);
const char *xp_join_binaries(xp_eval *eval, const char *a, const char *b);
const char *xp_subbinary(xp_eval *eval, const char *binary, int64_t first, int64_t last);

/* `whole[first:last]`, for a string or a binary. */
xp_value xp_slice(xp_eval *eval, xp_value whole, int64_t first, int64_t last);
/* `whole[first:last] := part`, for a string or a binary. A range outside it changes nothing. */
xp_value xp_with_substring(xp_eval *eval, xp_value whole, int64_t first, int64_t last,
                           xp_value part);

xp_logical xp_like(xp_eval *eval, const char *string, const char *pattern);
/* UNKNOWN for a regular expression that has a fault. */
xp_logical xp_matches(xp_eval *eval, const char *string, const char *pattern);
const char *xp_format(xp_eval *eval, xp_value number, const char *format);

#endif
