/* Arithmetic (ISO 10303-11, 12.1). Overflow and domain errors give `?`; for reals that is NaN. */
#ifndef XP_EVAL_VALUES_NUMBERS_H
#define XP_EVAL_VALUES_NUMBERS_H

#include "eval/logic.h"
#include "model/value.h"

XP_INLINE double xp_real_from(int64_t integer)
{
    return integer == XP_NO_INTEGER ? XP_NO_REAL : (double)integer;
}

/* Truncates. */
XP_INLINE int64_t xp_integer_from(double real)
{
    return real > -0x1p63 && real < 0x1p63 ? (int64_t)real : XP_NO_INTEGER;
}

/* For a value that an INTEGER is to hold. */
XP_INLINE int64_t xp_whole_of(xp_value value)
{
    return value.kind == XP_REAL ? xp_integer_from(value.as.real) : xp_integer_of(value);
}

XP_INLINE double xp_finite(double real)
{
    return isfinite(real) ? real : XP_NO_REAL;
}

XP_INLINE int64_t xp_negate_integer(int64_t a)
{
    return a == XP_NO_INTEGER ? a : -a;
}

XP_INLINE int64_t xp_abs_integer(int64_t a)
{
    return a < 0 ? xp_negate_integer(a) : a;
}

XP_INLINE int64_t xp_add_integers(int64_t a, int64_t b)
{
    if (a == XP_NO_INTEGER || b == XP_NO_INTEGER || (b > 0 ? a > INT64_MAX - b : a < INT64_MIN - b))
        return XP_NO_INTEGER;
    return a + b;
}

XP_INLINE int64_t xp_subtract_integers(int64_t a, int64_t b)
{
    return xp_add_integers(a, xp_negate_integer(b));
}

XP_INLINE xp_logical xp_odd(int64_t a)
{
    return a == XP_NO_INTEGER ? XP_UNKNOWN : xp_bool(a % 2 != 0);
}

int64_t xp_multiply_integers(int64_t a, int64_t b);
int64_t xp_div(int64_t a, int64_t b);
int64_t xp_mod(int64_t a, int64_t b);
double xp_atan(double a, double b);

xp_value xp_negate(xp_value a);
xp_value xp_abs(xp_value a);
xp_value xp_power(xp_value a, xp_value b);
/* VALUE: the number that a string spells. */
xp_value xp_number_in(const char *text);

/* The counter of a REPEAT: whether it has yet to pass its bound. */
XP_INLINE bool xp_in_range(int64_t counter, int64_t last, int64_t step)
{
    if (counter == XP_NO_INTEGER || last == XP_NO_INTEGER || step == XP_NO_INTEGER)
        return false;
    return step > 0 ? counter <= last : step < 0 && counter >= last;
}

XP_INLINE bool xp_in_real_range(double counter, double last, double step)
{
    return step > 0 ? counter <= last : step < 0 && counter >= last;
}

#endif
