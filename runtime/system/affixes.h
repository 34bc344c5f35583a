/* How a string starts and ends. */
#ifndef XP_SYSTEM_AFFIXES_H
#define XP_SYSTEM_AFFIXES_H

#include <stdbool.h>
#include <string.h>

static inline bool xp_starts_with(const char *string, const char *start)
{
    return strncmp(string, start, strlen(start)) == 0;
}

static inline bool xp_ends_with(const char *string, const char *end)
{
    return strlen(string) >= strlen(end) && strcmp(string + strlen(string) - strlen(end), end) == 0;
}

#endif
