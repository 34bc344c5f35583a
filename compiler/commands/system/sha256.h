/* SHA-256 (FIPS 180-4), for the checksums of schemas and the keys of the cache. */
#ifndef EXPRESSC_COMMANDS_SYSTEM_SHA256_H
#define EXPRESSC_COMMANDS_SYSTEM_SHA256_H

#include <stddef.h>
#include <stdint.h>

typedef struct sha256 {
    uint32_t state[8];
    uint64_t length;
    unsigned char block[64];
} sha256;

typedef struct digest {
    char hex[65];
} digest;

sha256 sha256_start(void);
void sha256_add(sha256 *hash, const void *bytes, size_t length);
digest sha256_finish(sha256 hash);

/* These add the length too, so that no two lists of fields give the same stream of bytes. */
void sha256_add_field(sha256 *hash, const void *bytes, size_t length);
void sha256_add_string(sha256 *hash, const char *string_or_null);

#endif
