/* Three-valued logic (ISO 10303-11, 12.4). `?` counts as UNKNOWN. */
#ifndef XP_EVAL_LOGIC_H
#define XP_EVAL_LOGIC_H

#include "expressc.h"
#include "system/portable.h"

/* These have no branches, which would make generated code slow to compile. A truth table has two
 * bits for each operand, in the order FALSE, TRUE, UNKNOWN, `?`. */
#define XP_ROW(f, t, u) ((f) | (t) << 2 | (u) << 4 | (u) << 6)
#define XP_TABLE(f, t, u)                                                                          \
    ((uint32_t)(f) | (uint32_t)(t) << 8 | (uint32_t)(u) << 16 | (uint32_t)(u) << 24)

XP_INLINE xp_logical xp_bool(bool condition)
{
    return (xp_logical)condition;
}

XP_INLINE xp_logical xp_not(xp_logical a)
{
    return (xp_logical)(XP_ROW(XP_TRUE, XP_FALSE, XP_UNKNOWN) >> a * 2 & 3);
}

XP_INLINE xp_logical xp_and(xp_logical a, xp_logical b)
{
    const uint32_t table =
        XP_TABLE(XP_ROW(XP_FALSE, XP_FALSE, XP_FALSE), XP_ROW(XP_FALSE, XP_TRUE, XP_UNKNOWN),
                 XP_ROW(XP_FALSE, XP_UNKNOWN, XP_UNKNOWN));
    return (xp_logical)(table >> (a * 8 + b * 2) & 3);
}

XP_INLINE xp_logical xp_or(xp_logical a, xp_logical b)
{
    const uint32_t table =
        XP_TABLE(XP_ROW(XP_FALSE, XP_TRUE, XP_UNKNOWN), XP_ROW(XP_TRUE, XP_TRUE, XP_TRUE),
                 XP_ROW(XP_UNKNOWN, XP_TRUE, XP_UNKNOWN));
    return (xp_logical)(table >> (a * 8 + b * 2) & 3);
}

XP_INLINE xp_logical xp_xor(xp_logical a, xp_logical b)
{
    return a > XP_TRUE || b > XP_TRUE ? XP_UNKNOWN : xp_bool(a != b);
}

#endif
