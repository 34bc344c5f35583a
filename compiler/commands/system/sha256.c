/* SHA-256 (FIPS 180-4). */
#include "commands/system/sha256.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#if defined(__x86_64__) && defined(__GNUC__)
#define MAY_HAVE_SHA_INSTRUCTIONS
#include <cpuid.h>
#include <immintrin.h>
#endif

/* The fractions of the cube roots of the first primes (4.2.2). */
static const uint32_t round_constants[64] = {
    0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5,
    0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174,
    0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da,
    0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967,
    0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85,
    0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070,
    0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
    0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2};

sha256 sha256_start(void)
{
    return (sha256){.state = {0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f,
                              0x9b05688c, 0x1f83d9ab, 0x5be0cd19}};
}

static uint32_t rotate(uint32_t word, int bits)
{
    return word >> bits | word << (32 - bits);
}

/* The names are those of 6.2.2. */
static void add_block_in_c(uint32_t state[8], const unsigned char *block)
{
    uint32_t w[64];
    for (int t = 0; t < 16; t++, block += 4)
        w[t] = (uint32_t)block[0] << 24 | block[1] << 16 | block[2] << 8 | block[3];
    for (int t = 16; t < 64; t++)
        w[t] = w[t - 16] + (rotate(w[t - 15], 7) ^ rotate(w[t - 15], 18) ^ w[t - 15] >> 3) +
               w[t - 7] + (rotate(w[t - 2], 17) ^ rotate(w[t - 2], 19) ^ w[t - 2] >> 10);

    uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
    uint32_t e = state[4], f = state[5], g = state[6], h = state[7];
    for (int t = 0; t < 64; t++) {
        uint32_t t1 = h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + ((e & f) ^ (~e & g)) +
                      round_constants[t] + w[t];
        uint32_t t2 =
            (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
        h = g, g = f, f = e, e = d + t1;
        d = c, c = b, b = a, a = t1 + t2;
    }
    state[0] += a, state[1] += b, state[2] += c, state[3] += d;
    state[4] += e, state[5] += f, state[6] += g, state[7] += h;
}

#ifdef MAY_HAVE_SHA_INSTRUCTIONS
static bool has_sha_instructions(void)
{
    /* Asking is slow in a virtual machine. */
    static int known = -1;
    unsigned features, other;
    if (known < 0)
        known = __get_cpuid_count(7, 0, &other, &features, &other, &other) && features & bit_SHA;
    return known;
}

/* The same, several times as fast. Each vector of the schedule holds four words. */
__attribute__((target("sha,ssse3"))) static void add_block_by_processor(uint32_t state[8],
                                                                        const unsigned char *block)
{
    uint32_t halves[2][4] = {{state[5], state[4], state[1], state[0]},
                             {state[7], state[6], state[3], state[2]}};
    __m128i abef = _mm_loadu_si128((const void *)halves[0]);
    __m128i cdgh = _mm_loadu_si128((const void *)halves[1]);
    __m128i big_endian = _mm_set_epi64x(0x0c0d0e0f08090a0b, 0x0405060700010203), w[16];
    for (size_t t = 0; t < 16; t++) {
        if (t < 4)
            w[t] = _mm_shuffle_epi8(_mm_loadu_si128((const void *)(block + 16 * t)), big_endian);
        else
            w[t] = _mm_sha256msg2_epu32(_mm_add_epi32(_mm_sha256msg1_epu32(w[t - 4], w[t - 3]),
                                                      _mm_alignr_epi8(w[t - 1], w[t - 2], 4)),
                                        w[t - 1]);
        __m128i sum = _mm_add_epi32(w[t], _mm_loadu_si128((const void *)&round_constants[4 * t]));
        cdgh = _mm_sha256rnds2_epu32(cdgh, abef, sum);
        abef = _mm_sha256rnds2_epu32(abef, cdgh, _mm_srli_si128(sum, 8));
    }
    _mm_storeu_si128((void *)halves[0], abef);
    _mm_storeu_si128((void *)halves[1], cdgh);
    for (size_t i = 0; i < 8; i++)
        state[i] += halves[i / 2 % 2][3 - i % 2 - i / 4 * 2];
}
#endif

static void add_block(uint32_t state[8], const unsigned char *block)
{
#ifdef MAY_HAVE_SHA_INSTRUCTIONS
    if (has_sha_instructions()) {
        add_block_by_processor(state, block);
        return;
    }
#endif
    add_block_in_c(state, block);
}

void sha256_add(sha256 *hash, const void *bytes, size_t length)
{
    for (const unsigned char *next = bytes; length;) {
        size_t used = hash->length % sizeof hash->block, room = sizeof hash->block - used;
        size_t taken = length < room ? length : room;
        if (taken < sizeof hash->block)
            memcpy(hash->block + used, next, taken);
        if (taken == room)
            add_block(hash->state, used ? hash->block : next);
        hash->length += taken;
        next += taken;
        length -= taken;
    }
}

digest sha256_finish(sha256 hash)
{
    uint64_t bits = hash.length * 8;
    sha256_add(&hash, "\x80", 1);
    while (hash.length % 64 != 56)
        sha256_add(&hash, "", 1);
    for (int shift = 56; shift >= 0; shift -= 8)
        sha256_add(&hash, &(unsigned char){(unsigned char)(bits >> shift)}, 1);

    digest result;
    for (size_t i = 0; i < 8; i++)
        snprintf(result.hex + i * 8, 9, "%08x", (unsigned)hash.state[i]);
    return result;
}

void sha256_add_field(sha256 *hash, const void *bytes, size_t length)
{
    sha256_add(hash, &length, sizeof length);
    sha256_add(hash, bytes, length);
}

void sha256_add_string(sha256 *hash, const char *string_or_null)
{
    sha256_add_field(hash, string_or_null, string_or_null ? strlen(string_or_null) + 1 : 0);
}
