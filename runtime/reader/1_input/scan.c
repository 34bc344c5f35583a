/* Passes over the plain characters of a string, many at a time. */
/* Hot: runs for every record. */
#include "reader/1_input/scan.h"

#include "reader/1_input/lanes.h"

/* Carries and borrows only reach bytes above one that is truly marked. */
static const char *scan_words(const char *text, const char *limit)
{
    for (; text < limit; text += 8) {
        uint64_t word = xp_load_word(text);
        uint64_t marks = (word + XP_EACH_BYTE(1)) | (word - XP_EACH_BYTE(' ')) |
                         ((word ^ XP_EACH_BYTE('\'')) - XP_EACH_BYTE(1)) |
                         ((word ^ XP_EACH_BYTE('\\')) - XP_EACH_BYTE(1));
        marks &= XP_EACH_BYTE(0x80);
        if (marks)
            return text + xp_lowest_bit(marks) / 8;
    }
    return text;
}

#if defined(XP_SSE2) && defined(__GNUC__)
#include <immintrin.h>

/* With one added, the bytes that are not printable are the signed bytes up to a space. */
static const char *scan_sse2(const char *text, const char *limit)
{
    for (; text < limit; text += 16) {
        __m128i bytes = _mm_loadu_si128((const void *)text);
        __m128i odd = _mm_cmpgt_epi8(_mm_set1_epi8(' ' + 1), _mm_add_epi8(bytes, _mm_set1_epi8(1)));
        odd = _mm_or_si128(odd, _mm_cmpeq_epi8(bytes, _mm_set1_epi8('\'')));
        odd = _mm_or_si128(odd, _mm_cmpeq_epi8(bytes, _mm_set1_epi8('\\')));
        unsigned marks = (unsigned)_mm_movemask_epi8(odd);
        if (marks)
            return text + xp_lowest_bit(marks);
    }
    return text;
}

__attribute__((target("avx2"))) static const char *scan_avx2(const char *text, const char *limit)
{
    for (; text < limit; text += 32) {
        __m256i bytes = _mm256_loadu_si256((const void *)text);
        __m256i odd = _mm256_cmpgt_epi8(_mm256_set1_epi8(' ' + 1),
                                        _mm256_add_epi8(bytes, _mm256_set1_epi8(1)));
        odd = _mm256_or_si256(odd, _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8('\'')));
        odd = _mm256_or_si256(odd, _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8('\\')));
        unsigned marks = (unsigned)_mm256_movemask_epi8(odd);
        if (marks)
            return text + xp_lowest_bit(marks);
    }
    return text;
}

static xp_scanner *fastest_scanner(void)
{
    return __builtin_cpu_supports("avx2") ? scan_avx2 : scan_sse2;
}

#elif defined(XP_NEON)

static const char *scan_neon(const char *text, const char *limit)
{
    for (; text < limit; text += 16) {
        uint8x16_t bytes = vld1q_u8((const uint8_t *)text);
        uint8x16_t odd = vcgtq_u8(vsubq_u8(bytes, vdupq_n_u8(' ')), vdupq_n_u8('~' - ' '));
        odd = vorrq_u8(odd, vceqq_u8(bytes, vdupq_n_u8('\'')));
        odd = vorrq_u8(odd, vceqq_u8(bytes, vdupq_n_u8('\\')));
        uint8x8_t nibbles = vshrn_n_u16(vreinterpretq_u16_u8(odd), 4);
        uint64_t marks = vget_lane_u64(vreinterpret_u64_u8(nibbles), 0);
        if (marks)
            return text + xp_lowest_bit(marks) / 4;
    }
    return text;
}

static xp_scanner *fastest_scanner(void)
{
    return scan_neon;
}

#else

static xp_scanner *fastest_scanner(void)
{
    return scan_words;
}

#endif

xp_scanner *xp_choose_scanner(bool portable)
{
    return portable ? scan_words : fastest_scanner();
}
