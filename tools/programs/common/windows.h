/* What a validator needs on Windows to do as it does on a POSIX system. */
#ifndef COMMON_WINDOWS_H
#define COMMON_WINDOWS_H

#ifdef _WIN32

/* Makes the standard streams carry bytes as they are, and a console show UTF-8 and colour. Turns
 * each backslash in the arguments into a slash, so that reports and baselines name a file alike on
 * every system. */
void adapt_to_windows(int argc, char **argv);

enum { FNM_CASEFOLD = 1 };

/* Knows *, ? and [sets], in ASCII. */
int fnmatch(const char *pattern, const char *text, int flags);

#else

#include <fnmatch.h>

#define adapt_to_windows(argc, argv) ((void)0)

#endif

#endif
