/* `+`, `-` and `*` on operands whose types are known only at run time. */
#include "eval/values/numbers.h"
#include "eval/values/sets.h"
#include "eval/values/strings.h"

static bool both_are(xp_kind kind, xp_value a, xp_value b)
{
    return a.kind == kind && b.kind == kind;
}

xp_value xp_add(xp_eval *eval, xp_value a, xp_value b)
{
    if (xp_is_aggregate(a))
        return xp_is_aggregate(b) ? xp_union(eval, a, b) : xp_append(eval, a, b);
    if (xp_is_aggregate(b))
        return xp_prepend(eval, a, b);
    if (both_are(XP_STRING, a, b))
        return xp_string(xp_join_strings(eval, a.as.text, b.as.text));
    if (both_are(XP_BINARY, a, b))
        return xp_binary(xp_join_binaries(eval, a.as.text, b.as.text));
    if (both_are(XP_INTEGER, a, b))
        return xp_integer(xp_add_integers(a.as.integer, b.as.integer));
    return xp_real(xp_finite(xp_number_of(a) + xp_number_of(b)));
}

xp_value xp_subtract(xp_eval *eval, xp_value a, xp_value b)
{
    if (xp_is_aggregate(a))
        return xp_is_aggregate(b) ? xp_difference(eval, a, b) : xp_without(eval, a, b);
    if (both_are(XP_INTEGER, a, b))
        return xp_integer(xp_subtract_integers(a.as.integer, b.as.integer));
    return xp_real(xp_finite(xp_number_of(a) - xp_number_of(b)));
}

xp_value xp_multiply(xp_eval *eval, xp_value a, xp_value b)
{
    if (xp_is_aggregate(a))
        return xp_intersection(eval, a, b);
    if (both_are(XP_INTEGER, a, b))
        return xp_integer(xp_multiply_integers(a.as.integer, b.as.integer));
    return xp_real(xp_finite(xp_number_of(a) * xp_number_of(b)));
}
