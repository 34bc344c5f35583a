/* Unpacks a gzip file or a member of a ZIP archive, with its checksum checked. */
#ifndef VALIDATOR_INPUT_UNPACK_H
#define VALIDATOR_INPUT_UNPACK_H

#include "expressc.h"

typedef enum packing { PACKING_STORED, PACKING_DEFLATED, PACKING_GZIP } packing;

typedef struct packed_data {
    packing method;
    const unsigned char *bytes;
    size_t size;
    uint64_t unpacked_size; /* this and the next are not used for gzip, which holds its own */
    uint32_t crc;
} packed_data;

typedef struct unpacker unpacker;

/* The most bytes that `packed_size` bytes may unpack to. */
uint64_t unpack_limit(uint64_t packed_size);

/* False, with an error, in a build without zlib. */
bool unpack_is_available(xp_error *error);

/* NULL on an error. The errors of unpack_read go to `error` too. */
unpacker *unpack_start(const packed_data *data, xp_error *error);
/* An xp_source whose context is an unpacker. */
ptrdiff_t unpack_read(void *context, void *buffer, size_t size);
void unpack_end(unpacker *state);

#endif
