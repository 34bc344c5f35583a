/* Classes and cases of ASCII characters, whatever the locale. */
#ifndef XP_SYSTEM_ASCII_H
#define XP_SYSTEM_ASCII_H

#include <stdbool.h>

#include "system/portable.h"

XP_INLINE bool xp_is_digit(int c)
{
    return (unsigned)c - '0' < 10;
}

/* Names count '_' as one. */
XP_INLINE bool xp_is_letter(int c)
{
    return (unsigned)(c | 0x20) - 'a' < 26 || c == '_';
}

XP_INLINE char xp_upper(char c)
{
    return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}

XP_INLINE char xp_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline void xp_make_upper(char *text)
{
    for (; *text; text++)
        *text = xp_upper(*text);
}

#endif
