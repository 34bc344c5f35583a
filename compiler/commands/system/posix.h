/* Asks the C library for POSIX. Must come before every other header. */
#ifndef EXPRESSC_COMMANDS_SYSTEM_POSIX_H
#define EXPRESSC_COMMANDS_SYSTEM_POSIX_H

#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif

#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

#endif
