/* Unpacks a gzip file or a member of a ZIP archive, with its checksum checked. */
#include "validator/input/unpack.h"

#include <stdlib.h>

#include "common/failure.h"

#define MEBIBYTE (UINT64_C(1) << 20)

/* Models pack to between a fifth and a thirtieth, and a decompression bomb to a thousandth. */
enum { MAX_RATIO = 100, ALWAYS_ALLOWED_MIB = 512, NEVER_EXCEEDED_MIB = 16 * 1024 };

uint64_t unpack_limit(uint64_t packed_size)
{
    if (packed_size > NEVER_EXCEEDED_MIB * MEBIBYTE / MAX_RATIO)
        return NEVER_EXCEEDED_MIB * MEBIBYTE;
    uint64_t limit = packed_size * MAX_RATIO;
    return limit > ALWAYS_ALLOWED_MIB * MEBIBYTE ? limit : ALWAYS_ALLOWED_MIB * MEBIBYTE;
}

#ifdef VALIDATOR_ZLIB

#define ZLIB_CONST
#include <zlib.h>

/* Small enough for zlib's 32-bit counts, and for the checksum to find the bytes in the cache. */
enum { MAX_STEP = 256 * 1024, GZIP_WRAPPER = 16 };

struct unpacker {
    packed_data data;
    z_stream stream;
    size_t consumed;
    uint64_t produced;
    uint32_t crc;
    bool ended;
    xp_error *error;
};

bool unpack_is_available(xp_error *error)
{
    (void)error;
    return true;
}

unpacker *unpack_start(const packed_data *data, xp_error *error)
{
    unpacker *state = calloc(1, sizeof *state);
    int window = data->method == PACKING_GZIP ? GZIP_WRAPPER + MAX_WBITS : -MAX_WBITS;
    if (!state || inflateInit2(&state->stream, window) != Z_OK) {
        free(state);
        fail_for_memory(error);
        return NULL;
    }
    state->data = *data;
    state->error = error;
    return state;
}

void unpack_end(unpacker *state)
{
    if (state)
        inflateEnd(&state->stream);
    free(state);
}

static bool fail_as_damaged(const unpacker *state, const char *why)
{
    return fail_with(state->error, XP_IO_ERROR, "the %s is damaged: %s",
                     state->data.method == PACKING_GZIP ? "gzip file" : "ZIP archive", why);
}

/* A gzip file is a series of members (RFC 1952, 2.2). Tape and block tools pad it with zeros. */
static bool start_next_gzip_member(unpacker *state)
{
    const packed_data *data = &state->data;
    while (state->consumed < data->size && data->bytes[state->consumed] == 0)
        state->consumed++;
    state->ended = state->consumed == data->size;
    if (!state->ended && data->bytes[state->consumed] != 0x1F)
        return fail_as_damaged(state, "other data follows its end");
    inflateReset(&state->stream);
    return true;
}

static size_t next_step(size_t left)
{
    return left < MAX_STEP ? left : MAX_STEP;
}

static bool inflate_some(unpacker *state, unsigned char *buffer, size_t *size)
{
    z_stream *stream = &state->stream;
    stream->next_in = state->data.bytes + state->consumed;
    stream->avail_in = (uInt)next_step(state->data.size - state->consumed);
    stream->next_out = buffer;
    stream->avail_out = (uInt)*size;
    int status = inflate(stream, Z_NO_FLUSH);
    state->consumed = (size_t)(stream->next_in - state->data.bytes);
    *size -= stream->avail_out;
    if (status == Z_MEM_ERROR)
        return fail_for_memory(state->error);
    if (status == Z_BUF_ERROR)
        return fail_as_damaged(state, "it is cut off");
    if (status != Z_OK && status != Z_STREAM_END)
        return fail_as_damaged(state, stream->msg ? stream->msg : "invalid data");
    state->ended = status == Z_STREAM_END;
    return !state->ended || state->data.method != PACKING_GZIP || start_next_gzip_member(state);
}

static void copy_some(unpacker *state, unsigned char *buffer, size_t *size)
{
    size_t left = state->data.size - state->consumed;
    *size = *size < left ? *size : left;
    memcpy(buffer, state->data.bytes + state->consumed, *size);
    state->consumed += *size;
    state->ended = *size == left;
}

static bool check_limit(const unpacker *state)
{
    uint64_t limit = unpack_limit(state->data.size);
    if (state->produced <= limit && state->data.unpacked_size <= limit)
        return true;
    return fail_with(state->error, XP_LIMIT_EXCEEDED,
                     "the unpacked size is over the limit, %llu MiB for a file of this size; "
                     "unpack it yourself to check it",
                     (unsigned long long)(limit / MEBIBYTE));
}

static bool check_zip_member(unpacker *state, const unsigned char *buffer, size_t size)
{
    uint64_t expected = state->data.unpacked_size;
    state->crc = (uint32_t)crc32(state->crc, buffer, (uInt)size);
    if (state->produced > expected || (state->ended && state->produced != expected))
        return fail_as_damaged(state, "a member is not of the size that the directory gives");
    if (state->ended && state->crc != state->data.crc)
        return fail_as_damaged(state, "a member fails its CRC check");
    return true;
}

ptrdiff_t unpack_read(void *context, void *buffer, size_t size)
{
    unpacker *state = context;
    size_t count = 0;
    while (count == 0 && size > 0 && !state->ended) {
        count = next_step(size);
        if (state->data.method == PACKING_STORED)
            copy_some(state, buffer, &count);
        else if (!inflate_some(state, buffer, &count))
            return -1;
        state->produced += count;
        if (state->data.method != PACKING_GZIP && !check_zip_member(state, buffer, count))
            return -1;
    }
    return check_limit(state) ? (ptrdiff_t)count : -1;
}

#else

bool unpack_is_available(xp_error *error)
{
    return fail_with(error, XP_NOT_SPF,
                     "this is a ZIP or gzip file, and the validator was built without zlib; "
                     "unpack the file, or install zlib's headers and build again");
}

unpacker *unpack_start(const packed_data *data, xp_error *error)
{
    (void)data;
    unpack_is_available(error);
    return NULL;
}

ptrdiff_t unpack_read(void *context, void *buffer, size_t size)
{
    (void)context;
    (void)buffer;
    (void)size;
    return -1;
}

void unpack_end(unpacker *state)
{
    (void)state;
}

#endif
