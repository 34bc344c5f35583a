/* Asks for the POSIX declarations that -std=c11 hides. Comes before every other include. */
#ifndef XP_SUPPORT_POSIX_H
#define XP_SUPPORT_POSIX_H

#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT: the C library chose the name */
#endif
#ifndef _FILE_OFFSET_BITS
#define _FILE_OFFSET_BITS 64 /* NOLINT: likewise */
#endif

#ifdef _WIN32
#define getc_unlocked getc
#endif
#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

#endif
