/* Reads tokens in their strict forms. Each function gives the end of its token, or NULL with
 * nothing stored. None passes a ';' outside a string, which is what keeps them inside the input. */
#ifndef XP_READER_TOKENS_H
#define XP_READER_TOKENS_H

#include "reader/parser.h"
#include "system/number.h"

/* Counts the lines that it passes. */
XP_INLINE const char *xp_skip_blanks(xp_parser *parser, const char *at)
{
    for (; (uint8_t)*at <= ' '; at++) {
        if (*at == '\n' || (*at == '\r' && at[1] != '\n')) {
            parser->lines.line++;
            parser->lines.line_start = at + 1;
        }
    }
    return at;
}

/* How many of a word's bytes, from the first, are digits. */
XP_INLINE unsigned xp_digit_count(uint64_t word)
{
    uint64_t others =
        ((word + XP_EACH_BYTE(0x46)) | (word - XP_EACH_BYTE('0'))) & XP_EACH_BYTE(0x80);
    return others ? xp_lowest_bit(others) / 8 : 8;
}

/* Of the first `count` bytes, from 1 to 8: pairs, then fours, then all. */
XP_INLINE uint64_t xp_digits_value(uint64_t word, unsigned count)
{
    word = (word << (64 - 8 * count) & XP_EACH_BYTE(0x0F)) * (10 * 0x100 + 1) >> 8;
    word = (word & 0x00FF00FF00FF00FFU) * (100 * 0x10000 + 1) >> 16;
    return (word & 0x0000FFFF0000FFFFU) * (10000 * UINT64_C(0x100000000) + 1) >> 32;
}

const char *xp_read_long_digits(const char *at, uint64_t *number);

XP_INLINE const char *xp_read_digits(const char *at, uint64_t *number)
{
    uint64_t word = xp_load_word(at);
    unsigned count = xp_digit_count(word);
    if (XP_UNLIKELY(count - 1 >= 7))
        return count ? xp_read_long_digits(at, number) : NULL;
    *number = xp_digits_value(word, count);
    return at + count;
}

XP_INLINE const char *xp_read_integer(const char *at, int64_t *integer)
{
    bool negative = *at == '-';
    uint64_t size;
    at = xp_read_digits(at + (negative || *at == '+'), &size);
    if (!at || size > INT64_MAX || *at == '.')
        return NULL;
    *integer = negative ? -(int64_t)size : (int64_t)size;
    return at;
}

/* Any real, or an integer in the place of one. */
const char *xp_read_any_real(xp_parser *parser, const char *at, double *real);

XP_INLINE const char *xp_read_real(xp_parser *parser, const char *start, double *real)
{
    static const uint32_t scales[] = {1,      10,      100,      1000,     10000,
                                      100000, 1000000, 10000000, 100000000};
    bool negative = *start == '-';
    const char *at = start + negative;
    uint64_t word = xp_load_word(at);
    unsigned whole = xp_digit_count(word);
    if (XP_UNLIKELY(!whole || at[whole] != '.'))
        return xp_read_any_real(parser, start, real);
    uint64_t digits = xp_digits_value(word, whole);
    at += whole + 1;
    unsigned places = 0;
    for (unsigned count = 8; count == 8 && xp_is_digit(*at); at += count) {
        word = xp_load_word(at);
        count = xp_digit_count(word);
        if (XP_UNLIKELY(digits >= UINT64_MAX / 1000000000 && digits >= UINT64_MAX / scales[count]))
            return xp_read_any_real(parser, start, real);
        digits = digits * scales[count] + xp_digits_value(word, count);
        places += count;
        if (XP_UNLIKELY(places > 32))
            return xp_read_any_real(parser, start, real);
    }
    if (XP_UNLIKELY(*at == 'E'))
        return xp_read_any_real(parser, start, real);
    double size = XP_LIKELY(xp_divides_exactly(digits, places))
                      ? (double)(int64_t)digits / xp_powers_of_ten[places]
                      : xp_scale_decimal(digits, -(int)places);
    uint64_t bits;
    memcpy(&bits, &size, sizeof bits);
    bits |= (uint64_t)negative << 63;
    memcpy(real, &bits, sizeof bits);
    return at;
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

XP_INLINE const char *xp_read_reference(xp_parser *parser, const char *at, void *place)
{
    uint64_t name;
    if (*at != '#' || !(at = xp_read_digits(at + 1, &name)) || !name)
        return NULL;
    if (XP_UNLIKELY(name > UINTPTR_MAX >> 1))
        return xp_store_large_name(parser, at, name, place);
    uintptr_t pending = (uintptr_t)name << 1 | 1;
    memcpy(place, &pending, sizeof pending);
    return at;
}

/* Finds the closing apostrophe; NULL if a control byte or the parser's limit comes first. */
const char *xp_string_end(const xp_parser *parser, const char *text);
const char *xp_read_string(xp_parser *parser, const char *at, const char **text);
const char *xp_read_binary(xp_parser *parser, const char *at, const char **text);

#endif
