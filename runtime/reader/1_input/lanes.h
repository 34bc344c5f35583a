/* Looks at 16 bytes at once, with the vector instructions that every processor of its kind has.
 * Each result has a bit for each byte. XP_NO_SIMD leaves only the plain C. */
#ifndef XP_READER_INPUT_LANES_H
#define XP_READER_INPUT_LANES_H

#include "system/portable.h"

#if defined(__SSE2__) && defined(__x86_64__) && !defined(XP_NO_SIMD)
#define XP_SSE2
#include <emmintrin.h>
#elif defined(__aarch64__) && defined(__ARM_NEON) && !defined(__ARM_BIG_ENDIAN) &&                 \
    !defined(XP_NO_SIMD)
#define XP_NEON
#include <arm_neon.h>
#endif

enum { XP_LANES = 16 };

/* Of the first `count` bytes, from 1 to 8, which are digits: pairs, then fours, then all. */
XP_INLINE uint64_t xp_plain_digits_value(uint64_t word, unsigned count)
{
    word = (word << (64 - 8 * count) & XP_EACH_BYTE(0x0F)) * (10 * 0x100 + 1) >> 8;
    word = (word & 0x00FF00FF00FF00FFU) * (100 * 0x10000 + 1) >> 16;
    return (word & 0x0000FFFF0000FFFFU) * (10000 * UINT64_C(0x100000000) + 1) >> 32;
}

XP_INLINE unsigned xp_top_bits(uint64_t word)
{
    return (unsigned)((word & XP_EACH_BYTE(0x80)) * 0x0002040810204081U >> 56);
}

/* The bytes that are from `low` to `high`, both below 0x80. */
XP_INLINE unsigned xp_plain_bytes_within(const char *text, char low, char high)
{
    unsigned bits = 0;
    for (unsigned i = 0; i < XP_LANES; i += 8) {
        uint64_t word = xp_load_word(text + i);
        uint64_t seven = word & XP_EACH_BYTE(0x7F);
        bits |= xp_top_bits((seven + XP_EACH_BYTE(0x80 - low)) &
                            ~(seven + XP_EACH_BYTE(0x7F - high)) & ~word)
                << i;
    }
    return bits;
}

XP_INLINE unsigned xp_plain_bytes_alike(const char *a, const char *b)
{
    unsigned bits = 0;
    for (unsigned i = 0; i < XP_LANES; i += 8) {
        uint64_t word = xp_load_word(a + i) ^ xp_load_word(b + i);
        bits |= xp_top_bits(~(((word & XP_EACH_BYTE(0x7F)) + XP_EACH_BYTE(0x7F)) | word)) << i;
    }
    return bits;
}

/* A mask for the word at `offset`, which keeps the first `count` bytes of the text. */
XP_INLINE uint64_t xp_first_bytes(unsigned count, unsigned offset)
{
    unsigned half_kept = count <= offset ? 0 : count - offset < 8 ? 4 * (count - offset) : 32;
    return ~(UINT64_MAX << half_kept << half_kept);
}

/* The number that 16 digits make if those after the first `count` are taken for zeros. */
XP_INLINE uint64_t xp_plain_padded_digits(const char *text, unsigned count)
{
    uint64_t number = 0;
    for (unsigned i = 0; i < XP_LANES; i += 8)
        number = number * 100000000 +
                 xp_plain_digits_value(xp_load_word(text + i) & xp_first_bytes(count, i), 8);
    return number;
}

/* The same without the byte at `gap`, which may be 16 for none. The result must be exact. */
XP_INLINE double xp_plain_digits_around(const char *text, unsigned gap, unsigned count)
{
    uint64_t number = 0;
    for (unsigned i = 0; i < XP_LANES; i += 8) {
        uint64_t before = xp_first_bytes(gap, i);
        uint64_t word = (xp_load_word(text + i) & before) | (xp_load_word(text + i + 1) & ~before);
        number = number * 100000000 + xp_plain_digits_value(word & xp_first_bytes(count, i), 8);
    }
    return (double)(int64_t)number;
}

#if defined(XP_SSE2)

XP_INLINE __m128i xp_load_lanes(const char *text)
{
    return _mm_loadu_si128((const void *)text);
}

/* Moves `low` to the least signed byte, so that one comparison does. */
XP_INLINE unsigned xp_bytes_within(const char *text, char low, char high)
{
    __m128i moved = _mm_add_epi8(xp_load_lanes(text), _mm_set1_epi8((char)(0x80 - low)));
    __m128i bound = _mm_set1_epi8((char)(high - low - 0x7F));
    return (unsigned)_mm_movemask_epi8(_mm_cmpgt_epi8(bound, moved));
}

XP_INLINE unsigned xp_bytes_alike(const char *a, const char *b)
{
    return (unsigned)_mm_movemask_epi8(_mm_cmpeq_epi8(xp_load_lanes(a), xp_load_lanes(b)));
}

XP_INLINE unsigned xp_bytes_equal(const char *text, char byte)
{
    return (unsigned)_mm_movemask_epi8(_mm_cmpeq_epi8(xp_load_lanes(text), _mm_set1_epi8(byte)));
}

XP_INLINE uint64_t xp_digits_value(uint64_t word, unsigned count)
{
    uint64_t last_aligned = word << (-8 * count & 63);
    __m128i sums = _mm_cvtsi64_si128((int64_t)last_aligned);
    sums = _mm_and_si128(_mm_unpacklo_epi8(sums, sums), _mm_set1_epi16(0x0F));
    sums = _mm_madd_epi16(sums, _mm_set1_epi32(0x10000 + 10));
    sums = _mm_madd_epi16(_mm_packs_epi32(sums, sums), _mm_set1_epi32(0x10000 + 100));
    sums = _mm_madd_epi16(_mm_packs_epi32(sums, sums), _mm_set1_epi32(0x10000 + 10000));
    return (uint32_t)_mm_cvtsi128_si32(sums);
}

/* 15 in each of the first `count` lanes, which leaves the value of a digit. */
XP_INLINE __m128i xp_first_digits(unsigned count)
{
    static const char keep[2 * XP_LANES] = {15, 15, 15, 15, 15, 15, 15, 15,
                                            15, 15, 15, 15, 15, 15, 15, 15};
    return xp_load_lanes(keep + XP_LANES - count);
}

/* The numbers that the first eight and the last eight make, in the low half. */
XP_INLINE __m128i xp_eights_of_digits(__m128i sums)
{
    sums = _mm_srli_epi16(_mm_mullo_epi16(sums, _mm_set1_epi16(10 * 0x100 + 1)), 8);
    sums = _mm_madd_epi16(sums, _mm_set1_epi32(0x10000 + 100));
    return _mm_madd_epi16(_mm_packs_epi32(sums, sums), _mm_set1_epi32(0x10000 + 10000));
}

XP_INLINE uint64_t xp_padded_digits(const char *text, unsigned count)
{
    __m128i digits = _mm_and_si128(xp_load_lanes(text), xp_first_digits(count));
    uint64_t halves = (uint64_t)_mm_cvtsi128_si64(xp_eights_of_digits(digits));
    return (halves & UINT32_MAX) * 100000000 + (halves >> 32);
}

/* Stays in the vector unit, so that the other can go on to the next token. */
XP_INLINE double xp_digits_around(const char *text, unsigned gap, unsigned count)
{
    __m128i before = xp_first_digits(gap);
    __m128i digits = _mm_or_si128(_mm_and_si128(before, xp_load_lanes(text)),
                                  _mm_andnot_si128(before, xp_load_lanes(text + 1)));
    __m128d halves =
        _mm_cvtepi32_pd(xp_eights_of_digits(_mm_and_si128(digits, xp_first_digits(count))));
    return _mm_cvtsd_f64(halves) * 1e8 + _mm_cvtsd_f64(_mm_unpackhi_pd(halves, halves));
}

#elif defined(XP_NEON)

XP_INLINE unsigned xp_lane_bits(uint8x16_t lanes)
{
    uint8x16_t bits = vandq_u8(lanes, vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201U)));
    return vaddv_u8(vget_low_u8(bits)) | (unsigned)vaddv_u8(vget_high_u8(bits)) << 8;
}

XP_INLINE unsigned xp_bytes_within(const char *text, char low, char high)
{
    uint8x16_t moved = vsubq_u8(vld1q_u8((const uint8_t *)text), vdupq_n_u8((uint8_t)low));
    return xp_lane_bits(vcleq_u8(moved, vdupq_n_u8((uint8_t)(high - low))));
}

XP_INLINE unsigned xp_bytes_alike(const char *a, const char *b)
{
    return xp_lane_bits(vceqq_u8(vld1q_u8((const uint8_t *)a), vld1q_u8((const uint8_t *)b)));
}

#define xp_bytes_equal(text, byte) xp_bytes_within(text, byte, byte)
#define xp_digits_value xp_plain_digits_value
#define xp_digits_around xp_plain_digits_around
#define xp_padded_digits xp_plain_padded_digits

#else

#define xp_bytes_within xp_plain_bytes_within
#define xp_bytes_alike xp_plain_bytes_alike
#define xp_bytes_equal(text, byte) xp_bytes_within(text, byte, byte)
#define xp_digits_value xp_plain_digits_value
#define xp_digits_around xp_plain_digits_around
#define xp_padded_digits xp_plain_padded_digits

#endif

XP_INLINE uint64_t xp_48_bytes_alike(const char *a, const char *b)
{
    return xp_bytes_alike(a, b) | xp_bytes_alike(a + XP_LANES, b + XP_LANES) << XP_LANES |
           (uint64_t)xp_bytes_alike(a + 2 * XP_LANES, b + 2 * XP_LANES) << 2 * XP_LANES;
}

/* Hashes the start, the middle and the end of a text to a place among `places`, a power of two. */
XP_INLINE size_t xp_place_of_text(const char *text, size_t length, uint32_t seed, size_t places)
{
    size_t tail = length < 8 ? 0 : length - 8;
    unsigned excess = (unsigned)(tail + 8 - length) * 8 & 63;
    uint64_t sample =
        (xp_load_word(text + tail) + 3 * xp_load_word(text + tail / 2) + 5 * xp_load_word(text))
        << excess;
    return (size_t)((sample + (sample >> 32) + seed) * 0x9E3779B97F4A7C15U /
                    (UINT64_MAX / places + 1));
}

#endif
