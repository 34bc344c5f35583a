/* Decimal text to reals. Every path is exact, and rounds once, to the nearest and then to even. */
#include "system/number.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

/* Digits past these cannot move a number across the midpoint of two reals. The limbs hold them, or
 * 5 to the power of the lowest exponent, with 64 bits to spare. */
enum { XP_DECIDING_DIGITS = 770, XP_LIMBS = 96, XP_LIMB_POWER = 13 };

typedef struct xp_big {
    uint32_t limbs[XP_LIMBS]; /* the lowest first */
    size_t count;
    bool inexact; /* something above 0 and below 1 was dropped */
} xp_big;

const double xp_powers_of_ten[2][XP_EXACT_POWERS + 1] = {
    {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
     1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22},
    {-1e0,  -1e1,  -1e2,  -1e3,  -1e4,  -1e5,  -1e6,  -1e7,  -1e8,  -1e9,  -1e10, -1e11,
     -1e12, -1e13, -1e14, -1e15, -1e16, -1e17, -1e18, -1e19, -1e20, -1e21, -1e22}};

static const uint32_t limb_powers_of_five[XP_LIMB_POWER + 1] = {
    1,     5,      25,      125,     625,      3125,      15625,
    78125, 390625, 1953125, 9765625, 48828125, 244140625, 1220703125};

/* The real nearest to `bits` times two to the power `exponent`. The top bit of `bits` is set. */
static double round_bits(uint64_t bits, int exponent, bool inexact)
{
    int biased = exponent + 63 + 1023;
    if (biased >= 2047)
        return INFINITY;
    int dropped = biased > 0 ? 11 : 12 - biased;
    if (dropped > 64)
        return 0;
    uint64_t kept = dropped < 64 ? bits >> dropped : 0;
    uint64_t rest = bits << (64 - dropped);
    kept += rest >> 63 & (rest << 1 != 0 || inexact || (kept & 1));
    /* The leading bit, and any carry out of it, add themselves to the exponent. */
    kept += (uint64_t)(biased > 0 ? biased - 1 : 0) << 52;
    double real;
    memcpy(&real, &kept, sizeof real);
    return real;
}

static void big_multiply(xp_big *big, uint32_t factor, uint32_t addend)
{
    uint64_t carry = addend;
    for (size_t i = 0; i < big->count; i++) {
        carry += (uint64_t)big->limbs[i] * factor;
        big->limbs[i] = (uint32_t)carry;
        carry >>= 32;
    }
    if (carry)
        big->limbs[big->count++] = (uint32_t)carry;
}

XP_INLINE void big_divide(xp_big *big, uint32_t divisor)
{
    uint64_t rest = 0;
    for (size_t i = big->count; i-- > 0;) {
        rest = rest << 32 | big->limbs[i];
        big->limbs[i] = (uint32_t)(rest / divisor);
        rest %= divisor;
    }
    big->inexact |= rest != 0;
    big->count -= big->limbs[big->count - 1] == 0;
}

/* Appends zero limbs until there are `count`, and returns how many bits that was. */
static int big_widen(xp_big *big, size_t count)
{
    size_t added = count > big->count ? count - big->count : 0;
    memmove(big->limbs + added, big->limbs, big->count * sizeof *big->limbs);
    memset(big->limbs, 0, added * sizeof *big->limbs);
    big->count += added;
    return (int)added * 32;
}

/* `big` is not 0, and the result is not far outside the range of reals. */
static double scale_big(xp_big *big, int exponent)
{
    int twos = exponent;
    int divisions = exponent < 0 ? (XP_LIMB_POWER - 1 - exponent) / XP_LIMB_POWER : 0;
    for (int fives = exponent + divisions * XP_LIMB_POWER; fives > 0; fives -= XP_LIMB_POWER)
        big_multiply(big, limb_powers_of_five[fives < XP_LIMB_POWER ? fives : XP_LIMB_POWER], 0);
    twos -= big_widen(big, (size_t)divisions + 3);
    while (divisions-- > 0)
        big_divide(big, limb_powers_of_five[XP_LIMB_POWER]);

    size_t low = big->count - 3;
    uint64_t top = (uint64_t)big->limbs[low + 2] << 32 | big->limbs[low + 1];
    unsigned shift = xp_leading_zeros(top);
    uint64_t below = (uint64_t)big->limbs[low] << shift;
    bool inexact = big->inexact || (uint32_t)below != 0;
    for (size_t i = 0; i < low; i++)
        inexact |= big->limbs[i] != 0;
    return round_bits(top << shift | below >> 32, twos + (int)(low + 1) * 32 - (int)shift, inexact);
}

double xp_scale_decimal(uint64_t digits, int exponent)
{
    if (!digits || exponent < -345)
        return 0;
    if (exponent > 309)
        return INFINITY;
    if (exponent <= 0 && xp_divides_exactly(digits, (unsigned)-exponent))
        return (double)(int64_t)digits / xp_powers_of_ten[0][-exponent];
    if (exponent > 0 && xp_divides_exactly(digits, (unsigned)exponent))
        return (double)(int64_t)digits * xp_powers_of_ten[0][exponent];
#ifdef __SIZEOF_INT128__
    if (exponent <= 0 && exponent >= -2 * XP_LIMB_POWER) {
        __extension__ typedef unsigned __int128 wide;
        uint64_t divisor = (uint64_t)limb_powers_of_five[-exponent / 2] *
                           limb_powers_of_five[-exponent + exponent / 2];
        unsigned up = xp_leading_zeros(digits);
        unsigned down = xp_leading_zeros(divisor);
        digits <<= up;
        divisor <<= down;
        unsigned room = digits < divisor ? 64 : 63;
        wide dividend = (wide)digits << room;
        uint64_t quotient = (uint64_t)(dividend / divisor);
        return round_bits(quotient, exponent + (int)down - (int)(up + room),
                          (wide)quotient * divisor != dividend);
    }
#endif
    xp_big big;
    big.limbs[0] = (uint32_t)digits;
    big.limbs[1] = (uint32_t)(digits >> 32);
    big.count = big.limbs[1] ? 2 : 1;
    big.inexact = false;
    return scale_big(&big, exponent);
}

/* Of digits with at most one point among them. `exponent` applies to the last digit. */
static double scale_digits(const char *text, const char *end, int64_t exponent)
{
    xp_big big = {.count = 0};
    int64_t count = 0;
    for (; text < end; text++) {
        if (*text == '.' || (*text == '0' && !count))
            continue;
        if (count < XP_DECIDING_DIGITS) {
            big_multiply(&big, 10, (uint32_t)(*text - '0'));
            count++;
        } else {
            big.inexact |= *text != '0';
            exponent++;
        }
    }
    if (!count || count + exponent < -325)
        return 0;
    return count + exponent > 310 ? INFINITY : scale_big(&big, (int)exponent);
}

static const char *parse_exponent(const char *text, const char *end, int64_t *exponent)
{
    if (text == end || (*text != 'E' && *text != 'e'))
        return text;
    const char *at = text + 1;
    bool negative = at < end && *at == '-';
    at += at < end && (*at == '-' || *at == '+');
    if (at == end || !xp_is_digit(*at))
        return text;
    int64_t size = 0;
    for (; at < end && xp_is_digit(*at); at++)
        if (size < INT64_MAX / 100)
            size = size * 10 + (*at - '0');
    *exponent += negative ? -size : size;
    return at;
}

const char *xp_parse_real(const char *text, const char *end, double *value)
{
    bool negative = text < end && *text == '-';
    text += text < end && (*text == '-' || *text == '+');
    const char *at = text;
    const char *point = NULL;
    uint64_t digits = 0;
    bool fits = true;
    for (; at < end && (xp_is_digit(*at) || (*at == '.' && !point)); at++) {
        if (*at == '.')
            point = at;
        else if (digits < UINT64_MAX / 10)
            digits = digits * 10 + (uint64_t)(*at - '0');
        else
            fits = false;
    }
    if (at - text == (point != NULL))
        return NULL;
    int64_t exponent = point ? point + 1 - at : 0;
    const char *after = parse_exponent(at, end, &exponent);
    double size = fits && exponent > -1000 && exponent < 1000
                      ? xp_scale_decimal(digits, (int)exponent)
                      : scale_digits(text, at, exponent);
    *value = negative ? -size : size;
    return after;
}
