/* Three-valued logic (ISO 10303-11, 12.4). `?` counts as UNKNOWN. */
#ifndef XP_EVAL_LOGIC_H
#define XP_EVAL_LOGIC_H

#include "expressc.h"
#include "system/portable.h"

XP_INLINE xp_logical xp_bool(bool condition)
{
    return condition ? XP_TRUE : XP_FALSE;
}

XP_INLINE xp_logical xp_not(xp_logical a)
{
    return a > XP_TRUE ? XP_UNKNOWN : xp_bool(a == XP_FALSE);
}

XP_INLINE xp_logical xp_and(xp_logical a, xp_logical b)
{
    if (a == XP_FALSE || b == XP_FALSE)
        return XP_FALSE;
    return a == XP_TRUE && b == XP_TRUE ? XP_TRUE : XP_UNKNOWN;
}

XP_INLINE xp_logical xp_or(xp_logical a, xp_logical b)
{
    if (a == XP_TRUE || b == XP_TRUE)
        return XP_TRUE;
    return a == XP_FALSE && b == XP_FALSE ? XP_FALSE : XP_UNKNOWN;
}

XP_INLINE xp_logical xp_xor(xp_logical a, xp_logical b)
{
    return a > XP_TRUE || b > XP_TRUE ? XP_UNKNOWN : xp_bool(a != b);
}

#endif
