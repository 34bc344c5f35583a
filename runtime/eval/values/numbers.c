/* Arithmetic (ISO 10303-11, 12.1). */
#include "eval/values/numbers.h"

#include "system/number.h"

int64_t xp_multiply_integers(int64_t a, int64_t b)
{
    if (a == XP_NO_INTEGER || b == XP_NO_INTEGER)
        return XP_NO_INTEGER;
    return b && xp_abs_integer(a) > INT64_MAX / xp_abs_integer(b) ? XP_NO_INTEGER : a * b;
}

/* By 12.1, MOD has the sign of b, and (a DIV b) * b + ABS(a MOD b) = a. */
int64_t xp_div(int64_t a, int64_t b)
{
    if (a == XP_NO_INTEGER || b == XP_NO_INTEGER || b == 0)
        return XP_NO_INTEGER;
    return a % b >= 0 ? a / b : a / b - (b < 0 ? -1 : 1);
}

int64_t xp_mod(int64_t a, int64_t b)
{
    if (a == XP_NO_INTEGER || b == XP_NO_INTEGER || b == 0)
        return XP_NO_INTEGER;
    int64_t size = a % b >= 0 ? a % b : a % b + xp_abs_integer(b);
    return b < 0 ? -size : size;
}

double xp_atan(double a, double b)
{
    /* Adding zero turns -0 into +0, so that a zero `b` leaves the sign to `a`. */
    return atan(a / (b + 0.0));
}

xp_value xp_negate(xp_value a)
{
    return a.kind == XP_INTEGER ? xp_integer(-a.as.integer) : xp_real(-xp_number_of(a));
}

xp_value xp_abs(xp_value a)
{
    return a.kind == XP_INTEGER ? xp_integer(xp_abs_integer(a.as.integer))
                                : xp_real(fabs(xp_number_of(a)));
}

xp_value xp_power(xp_value a, xp_value b)
{
    double base = xp_number_of(a);
    double exponent = xp_number_of(b);
    if (isnan(base) || isnan(exponent) || (base == 0 && exponent <= 0))
        return XP_NO_VALUE;
    if (a.kind != XP_INTEGER || b.kind != XP_INTEGER || exponent < 0)
        return xp_real(xp_finite(pow(base, exponent)));

    int64_t result = 1;
    for (int64_t square = a.as.integer, bits = b.as.integer; bits; bits /= 2) {
        if (bits % 2)
            result = xp_multiply_integers(result, square);
        square = xp_multiply_integers(square, square);
    }
    return xp_integer(result);
}

xp_value xp_number_in(const char *text)
{
    if (!text)
        return XP_NO_VALUE;
    const char *digits = text + (*text == '+' || *text == '-');
    size_t digit_count = strspn(digits, "0123456789");
    if (digit_count && !digits[digit_count]) {
        int64_t integer = 0;
        for (; *digits; digits++)
            integer = xp_add_integers(xp_multiply_integers(integer, 10), *digits - '0');
        return xp_integer(*text == '-' ? xp_negate_integer(integer) : integer);
    }
    const char *end = text + strlen(text);
    double real = 0;
    bool is_real =
        digit_count && digits[digit_count] == '.' && xp_parse_real(text, end, &real) == end;
    return is_real ? xp_real(xp_finite(real)) : XP_NO_VALUE;
}
