/* Classes and cases of ASCII characters, whatever the locale. */
#ifndef XP_SYSTEM_ASCII_H
#define XP_SYSTEM_ASCII_H

#include <stdbool.h>
#include <stddef.h>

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

/* Cuts the copy to fit, and gives it. */
static inline const char *xp_copy_upper(char *copy, size_t size, const char *text)
{
    size_t length = 0;
    for (; text[length] && length + 1 < size; length++)
        copy[length] = xp_upper(text[length]);
    copy[length] = '\0';
    return copy;
}

#endif
