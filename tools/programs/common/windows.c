/* What a validator needs on Windows to do as it does on a POSIX system. */
#include "support/posix.h"

#include "common/windows.h"

#ifdef _WIN32

#include <ctype.h>
#include <fcntl.h>
#include <io.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

static UINT first_code_page;

/* The console outlives the program. */
static void restore_code_page(void)
{
    SetConsoleOutputCP(first_code_page);
}

static void allow_colour(DWORD stream)
{
    HANDLE console = GetStdHandle(stream);
    DWORD mode;
    if (GetFileType(console) == FILE_TYPE_CHAR &&
        !(GetConsoleMode(console, &mode) &&
          SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING)))
        _putenv("TERM=dumb");
}

void adapt_to_windows(int argc, char **argv)
{
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    _setmode(_fileno(stderr), _O_BINARY);
    first_code_page = GetConsoleOutputCP();
    if (first_code_page && SetConsoleOutputCP(CP_UTF8))
        atexit(restore_code_page);
    allow_colour(STD_OUTPUT_HANDLE);
    allow_colour(STD_ERROR_HANDLE);
    for (int i = 1; i < argc; i++)
        for (char *at = argv[i]; (at = strchr(at, '\\')) != NULL;)
            *at = '/';
}

static int folded(char c, int flags)
{
    return flags & FNM_CASEFOLD ? tolower((unsigned char)c) : (unsigned char)c;
}

/* The end of the pattern's first element, if that matches the character; else NULL. */
static const char *match_element(const char *pattern, char c, int flags)
{
    int wanted = folded(c, flags);
    bool negated = *pattern == '[' && (pattern[1] == '!' || pattern[1] == '^');
    const char *set = pattern + 1 + negated;
    const char *end = *pattern == '[' && *set ? strchr(set + 1, ']') : NULL;
    if (!end)
        return *pattern == '?' || folded(*pattern, flags) == wanted ? pattern + 1 : NULL;
    bool found = false;
    for (const char *last; set < end; set = last + 1) {
        last = set[1] == '-' && set + 2 < end ? set + 2 : set;
        found |= folded(*set, flags) <= wanted && wanted <= folded(*last, flags);
    }
    return found != negated ? end + 1 : NULL;
}

/* Only the last * ever needs to take more. */
int fnmatch(const char *pattern, const char *text, int flags)
{
    const char *after_star = NULL;
    const char *taken = NULL;
    while (*text || *pattern == '*') {
        if (*pattern == '*') {
            after_star = ++pattern;
            taken = text;
        } else if ((pattern = match_element(pattern, *text, flags)) != NULL) {
            text++;
        } else if (after_star) {
            pattern = after_star;
            text = ++taken;
        } else {
            return 1;
        }
    }
    return *pattern != '\0';
}

#endif
