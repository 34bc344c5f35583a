/* Reads tokens in their strict forms. Each function gives the end of its token, or NULL with
 * nothing stored. None passes a ';' outside a string, which is what keeps them inside the input. */
#ifndef XP_READER_VALUES_TOKENS_H
#define XP_READER_VALUES_TOKENS_H

#include "reader/2_values/strings.h"
#include "system/number.h"

/* A zero byte is left to the careful path. */
XP_INLINE bool xp_is_blank(char c)
{
    return (uint8_t)(c - 1) < ' ';
}

/* Counts the lines that it passes. */
XP_INLINE const char *xp_skip_blanks(xp_parser *parser, const char *at)
{
    for (; XP_UNLIKELY(xp_is_blank(*at)); at++) {
        if (*at == '\n' || (*at == '\r' && at[1] != '\n')) {
            parser->lines.line++;
            parser->lines.line_start = at + 1;
        }
    }
    return at;
}

/* Passes one punctuation mark, and blanks before it. */
XP_INLINE const char *xp_pass_mark(xp_parser *parser, const char *at, char mark)
{
    if (XP_UNLIKELY(*at != mark) && *(at = xp_skip_blanks(parser, at)) != mark)
        return NULL;
    return at + 1;
}

const char *xp_read_long_digits(const char *at, uint64_t *number);

XP_INLINE const char *xp_read_digits(const char *at, uint64_t *number)
{
    uint64_t word = xp_load_word(at);
    unsigned count = xp_lowest_bit(~xp_bytes_within(at, '0', '9'));
    if (XP_UNLIKELY(count - 1 >= 8)) {
        uint64_t large = 0;
        at = count ? xp_read_long_digits(at, &large) : NULL;
        *number = large;
        return at;
    }
    *number = xp_digits_value(word, count);
    return at + count;
}

XP_INLINE const char *xp_read_integer(const char *at, int64_t *integer)
{
    bool negative = false;
    if (XP_UNLIKELY(*at < '0') && (*at == '-' || *at == '+'))
        negative = *at++ == '-';
    uint64_t size;
    at = xp_read_digits(at, &size);
    if (!at || size > INT64_MAX || *at == '.')
        return NULL;
    *integer = negative ? -(int64_t)size : (int64_t)size;
    return at;
}

/* The places of the first two bytes that are no digits, but for a minus sign; 32 or more if they
 * are not in sight. In a real they are its point and its end. */
XP_INLINE void xp_find_point(const char *start, unsigned *point, unsigned *end)
{
    uint64_t others = ~((uint64_t)(*start == '-') | xp_bytes_within(start, '0', '9') |
                        (uint64_t)xp_bytes_within(start + XP_LANES, '0', '9') << XP_LANES);
    *point = xp_lowest_bit(others);
    *end = xp_lowest_bit(others & (others - 1));
}

/* Any real, or an integer in the place of one. */
const char *xp_read_long_real(xp_parser *parser, const char *start, double *real);

/* Has no branch on the number of digits, as that cannot be predicted. It pads those that count to
 * 16. A real holds that number exactly if it is even or starts below 9, so only dividing rounds. */
XP_INLINE const char *xp_read_real(xp_parser *parser, const char *start, double *real)
{
    enum { MOST_SKIPPED = 8 };
    unsigned point, end, negative = *start == '-';
    xp_find_point(start, &point, &end);
    uint64_t skippable = negative | xp_bytes_within(start, '.', '0');
    unsigned first = xp_lowest_bit(~skippable | (uint64_t)1 << end | 1U << MOST_SKIPPED);
    unsigned is_after_point = first > point;
    unsigned count = end - first - !is_after_point;
    if (XP_UNLIKELY(point == negative || start[point] != '.' || start[end] == 'E' ||
                    count + (start[first] == '9') > XP_LANES || FLT_EVAL_METHOD == 2))
        return xp_read_long_real(parser, start, real);
    unsigned gap = point - first < XP_LANES ? point - first : XP_LANES;
    *real = xp_digits_around(start + first, gap, count) /
            xp_powers_of_ten[negative][XP_LANES + first - is_after_point - point];
    return start + end;
}

/* Until linking, a reference holds its target's name: doubled and odd, or else behind a pointer. */
const char *xp_store_large_name(xp_parser *parser, const char *end, uint64_t name, void *place);

XP_INLINE uint64_t xp_pending_name(const void *place)
{
    uintptr_t pending;
    memcpy(&pending, place, sizeof pending);
    if (XP_LIKELY(pending & 1))
        return pending >> 1;
    const uint64_t *name;
    memcpy(&name, place, sizeof name);
    return name ? *name : 0;
}

XP_INLINE const char *xp_read_name(const char *at, uint64_t *name)
{
    const char *end = *at == '#' ? xp_read_digits(at + 1, name) : NULL;
    return end && (XP_LIKELY(at[1] != '0') || *name) ? end : NULL;
}

XP_INLINE bool xp_store_small_name(uint64_t name, void *place)
{
    uintptr_t pending = (uintptr_t)name << 1 | 1;
    if (XP_UNLIKELY(name > UINTPTR_MAX >> 1))
        return false;
    memcpy(place, &pending, sizeof pending);
    return true;
}

XP_INLINE const char *xp_read_reference(xp_parser *parser, const char *at, void *place)
{
    uint64_t name;
    if (!(at = xp_read_name(at, &name)))
        return NULL;
    return xp_store_small_name(name, place) ? at : xp_store_large_name(parser, at, name, place);
}

const char *xp_read_binary(xp_parser *parser, const char *at, const char **text);

#endif
