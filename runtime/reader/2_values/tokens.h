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

/* Any real, or an integer in the place of one. */
const char *xp_read_any_real(xp_parser *parser, const char *at, double *real);

/* By the number of places after the point. Multiplying by `inverse` undoes a factor of 5 to the
 * power 16 - places, modulo 2 to the power 64. */
extern const struct xp_place_factors {
    uint64_t scale, inverse;
} xp_place_factors[XP_LANES + 1];

/* Has no branch on the number of digits, as that cannot be predicted. */
XP_INLINE const char *xp_read_real(xp_parser *parser, const char *start, double *real)
{
    enum { MOST_DIGITS = 19 };
    uint64_t negative = *start == '-';
    uint64_t others = ~(negative | xp_bytes_within(start, '0', '9') |
                        (uint64_t)xp_bytes_within(start + XP_LANES, '0', '9') << XP_LANES);
    unsigned point = xp_lowest_bit(others);
    unsigned end = xp_lowest_bit(others & (others - 1));
    unsigned whole = point - (unsigned)negative;
    unsigned places = end - point - 1;
    if (XP_UNLIKELY(whole - 1 >= 8 || start[point] != '.' || start[end] == 'E' ||
                    places > XP_LANES || whole + places > MOST_DIGITS))
        return xp_read_any_real(parser, start, real);
    uint64_t padded = xp_padded_digits(start + point + 1, places);
    uint64_t digits =
        xp_digits_value(xp_load_word(start + negative), whole) * xp_place_factors[places].scale +
        (padded >> (XP_LANES - places)) * xp_place_factors[places].inverse;
    double size = XP_LIKELY(xp_divides_exactly(digits, places))
                      ? (double)(int64_t)digits / xp_powers_of_ten[places]
                      : xp_scale_decimal(digits, -(int)places);
    uint64_t bits;
    memcpy(&bits, &size, sizeof bits);
    bits |= negative << 63;
    memcpy(real, &bits, sizeof bits);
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
    return *at == '#' && (at = xp_read_digits(at + 1, name)) != NULL && *name ? at : NULL;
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
