/* Reads the tokens that are long or rare. */
/* Hot: runs for every record. */
#include "reader/2_values/tokens.h"

#include <math.h>

#include "reader/2_values/complaints.h"

/* By the number of places after the point. Multiplying by `inverse` undoes a factor of 5 to the
 * power 16 - places, modulo 2 to the power 64. */
static const struct {
    uint64_t scale, inverse;
} xp_place_factors[XP_LANES + 1] = {{1U, 0xE4A4D1417CD9A041U},
                                    {10U, 0x7738164770402145U},
                                    {100U, 0x54186F653140A659U},
                                    {1000U, 0xA47A2CF9F6433FBDU},
                                    {10000U, 0x3662E0E1CF503EB1U},
                                    {100000U, 0x0FEE64690C913975U},
                                    {1000000U, 0x4FA7F60D3ED61F49U},
                                    {10000000U, 0x8E47CE423A2E9C6DU},
                                    {100000000U, 0xC767074B22E90E21U},
                                    {1000000000U, 0xE5032477AE8D46A5U},
                                    {10000000000U, 0x790FB65668C26139U},
                                    {100000000000U, 0x5D4E8FB00BCBE61DU},
                                    {1000000000000U, 0xD288CE703AFB7E91U},
                                    {10000000000000U, 0x1CAC083126E978D5U},
                                    {100000000000000U, 0x8F5C28F5C28F5C29U},
                                    {1000000000000000U, 0xCCCCCCCCCCCCCCCDU},
                                    {10000000000000000U, 0x0000000000000001U}};

const char *xp_read_long_digits(const char *at, uint64_t *number)
{
    uint64_t sum = 0;
    for (; xp_is_digit(*at); at++) {
        uint64_t digit = (uint64_t)(*at - '0');
        if (sum >= UINT64_MAX / 10 && sum > (UINT64_MAX - digit) / 10)
            return NULL;
        sum = sum * 10 + digit;
    }
    *number = sum;
    return at;
}

/* Gives the end of the digits, and adds them to `sum`, which wraps round after 19 that count. */
XP_INLINE const char *add_digit_run(const char *at, uint64_t *sum, size_t *significant)
{
    for (unsigned count = 8; count == 8; at += count) {
        count = xp_lowest_bit(~xp_bytes_within(at, '0', '9') | 1U << 8);
        uint64_t value = count ? xp_digits_value(xp_load_word(at), count) : 0;
        size_t zeros =
            *significant ? 0 : xp_lowest_bit(~xp_bytes_within(at, '0', '0') | 1U << count);
        *significant += count - zeros;
        *sum = *sum * xp_place_factors[count].scale + value;
    }
    return at;
}

static XP_NOINLINE const char *read_any_real(xp_parser *parser, const char *at, double *real)
{
    enum { MOST_DIGITS = 19, FAR_OUT = 1000 };
    const char *first = at + (*at == '-' || *at == '+');
    uint64_t digits = 0;
    size_t significant = 0;
    const char *point = add_digit_run(first, &digits, &significant);
    if (point == first)
        return NULL;
    const char *end = *point == '.' ? add_digit_run(point + 1, &digits, &significant) : point;
    ptrdiff_t places = *point == '.' ? end - point - 1 : 0;
    uint64_t power = 0;
    bool downward = false;
    if (*point == '.' && *end == 'E') {
        size_t power_digits = 0;
        const char *size = end + 1 + (end[1] == '-' || end[1] == '+');
        downward = end[1] == '-';
        if ((end = add_digit_run(size, &power, &power_digits)) == size)
            return NULL;
        power = power_digits > MOST_DIGITS ? FAR_OUT : power;
    }
    double parsed;
    if (significant <= MOST_DIGITS && places < FAR_OUT && power < FAR_OUT) {
        parsed = xp_scale_decimal(digits, (downward ? -(int)power : (int)power) - (int)places);
        parsed = *at == '-' ? -parsed : parsed;
    } else {
        xp_parse_real(at, end, &parsed);
    }
    if (isinf(parsed) ||
        (*point != '.' && !xp_accept_forms(parser, 1U << XP_FORM_INTEGER_FOR_REAL, at)))
        return NULL;
    *real = parsed;
    return end;
}

const char *xp_read_long_real(xp_parser *parser, const char *start, double *real)
{
    enum { MOST_DIGITS = 19, SURELY_FINITE = 200 };
    unsigned point, last, negative = *start == '-';
    xp_find_point(start, &point, &last);
    unsigned whole = point - negative;
    unsigned places = last - point - 1;
    if (whole - 1 >= 8 || start[point] != '.' || places > XP_LANES || whole + places > MOST_DIGITS)
        return read_any_real(parser, start, real);
    const char *end = start + last;
    uint64_t power = 0;
    bool downward = *end == 'E' && end[1] == '-';
    if (*end == 'E' && (!(end = xp_read_digits(end + 1 + (downward || end[1] == '+'), &power)) ||
                        power > SURELY_FINITE))
        return read_any_real(parser, start, real);
    uint64_t padded = xp_padded_digits(start + point + 1, places);
    uint64_t digits =
        xp_digits_value(xp_load_word(start + negative), whole) * xp_place_factors[places].scale +
        (padded >> (XP_LANES - places)) * xp_place_factors[places].inverse;
    *real = xp_scale_decimal(digits, (downward ? -(int)power : (int)power) - (int)places) *
            xp_powers_of_ten[negative][0];
    return end;
}

const char *xp_store_large_name(xp_parser *parser, const char *end, uint64_t name, void *place)
{
    uint64_t *stored = xp_parser_take(parser, sizeof name);
    if (!stored)
        return NULL;
    *stored = name;
    memcpy(place, &stored, sizeof stored);
    return end;
}

const char *xp_read_binary(xp_parser *parser, const char *at, const char **text)
{
    if (*at++ != '"' || *at < '0' || *at > '3')
        return NULL;
    const char *end = at + 1;
    while (xp_is_digit(*end) || (*end >= 'A' && *end <= 'F'))
        end++;
    if (*end != '"' || (*at != '0' && end == at + 1))
        return NULL;
    *text = xp_arena_copy_text(&parser->storage, at, (size_t)(end - at));
    return *text ? end + 1 : xp_parser_out_of_memory(parser);
}
