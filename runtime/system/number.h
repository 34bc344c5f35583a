/* Decimal text to reals, correctly rounded and whatever the locale. */
#ifndef XP_SYSTEM_NUMBER_H
#define XP_SYSTEM_NUMBER_H

#include <float.h>

#include "system/ascii.h"

enum { XP_EXACT_POWERS = 22 };
/* Positive, then negative. */
extern const double xp_powers_of_ten[2][XP_EXACT_POWERS + 1];

/* Whether dividing or multiplying `digits` by ten to the power `places` rounds only once. */
XP_INLINE bool xp_divides_exactly(uint64_t digits, unsigned places)
{
    return FLT_EVAL_METHOD != 2 && digits >> 53 == 0 && places <= XP_EXACT_POWERS;
}

/* Reads a sign, digits with at most one point, and an exponent after `E` or `e`; only the digits
 * are needed. Returns where the number ends, or NULL if `text` does not start with one. A number
 * that is too large gives an infinity. */
const char *xp_parse_real(const char *text, const char *end, double *value);

/* The real nearest to `digits` times ten to the power `exponent`. */
double xp_scale_decimal(uint64_t digits, int exponent);

#endif
