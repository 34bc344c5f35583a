/* Decimal text to reals, correctly rounded and whatever the locale. */
#ifndef XP_SYSTEM_NUMBER_H
#define XP_SYSTEM_NUMBER_H

#include <stdint.h>

/* Reads a sign, digits with at most one point, and an exponent after `E` or `e`; only the digits
 * are needed. Returns where the number ends, or NULL if `text` does not start with one. A number
 * that is too large gives an infinity. */
const char *xp_parse_real(const char *text, const char *end, double *value);

/* The real nearest to `digits` times ten to the power `exponent`. */
double xp_scale_decimal(uint64_t digits, int exponent);

#endif
