/* Asks for the POSIX declarations that -std=c11 hides. Comes before every other include. */
#ifndef VALIDATOR_POSIX_H
#define VALIDATOR_POSIX_H

#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT: the C library chose the name */
#endif
#ifndef _FILE_OFFSET_BITS
#define _FILE_OFFSET_BITS 64 /* NOLINT: likewise */
#endif

#endif
