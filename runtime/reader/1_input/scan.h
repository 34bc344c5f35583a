/* Passes over the plain characters of a string, many at a time. */
#ifndef XP_READER_INPUT_SCAN_H
#define XP_READER_INPUT_SCAN_H

#include <stdbool.h>

/* How far past a place the reader may load bytes without checking. */
enum { XP_OVERREAD = 80 };

/* Finds the first apostrophe, backslash, or byte that is not printable ASCII. Gives a place at or
 * after `limit` if there is none before it. */
typedef const char *xp_scanner(const char *text, const char *limit);

/* The fastest that this processor runs, or the one in plain C. */
xp_scanner *xp_choose_scanner(bool portable);

#endif
