/* POSIX extended regular expressions on UTF-8, in time that is linear in the text. */
#ifndef XP_SYSTEM_PATTERN_H
#define XP_SYSTEM_PATTERN_H

#include <stdbool.h>
#include <stdint.h>

enum { XP_PATTERN_STEPS = 2000 };

typedef struct xp_pattern_step {
    enum { XP_TAKE, XP_FORK, XP_JUMP, XP_AT_START, XP_AT_END } action;
    int32_t operand; /* where the source has the item to take, or how far to go */
} xp_pattern_step;

typedef struct xp_pattern {
    const char *source;
    int32_t count;
    xp_pattern_step steps[XP_PATTERN_STEPS];
} xp_pattern;

/* Gives NULL, or what is wrong with the source, which must outlive the pattern. */
const char *xp_compile_pattern(xp_pattern *pattern, const char *source);
/* Whether some part of the text matches. */
bool xp_pattern_finds(const xp_pattern *pattern, const char *text);

#endif
