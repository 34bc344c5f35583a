/* Hints for the compilers that take them. */
#ifndef XP_SYSTEM_PORTABLE_H
#define XP_SYSTEM_PORTABLE_H

#include <stdint.h>
#include <stdio.h>
#include <string.h>

/* MinGW has two printf functions, and names the one in use. */
#ifdef __MINGW_PRINTF_FORMAT
#define XP_PRINTF_FORMAT __MINGW_PRINTF_FORMAT
#else
#define XP_PRINTF_FORMAT __printf__
#endif

#if defined(__GNUC__)
#define XP_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define XP_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define XP_INLINE static inline __attribute__((always_inline))
#define XP_NOINLINE __attribute__((noinline))
#define XP_PURE __attribute__((pure))
#define XP_PREFETCH(address) __builtin_prefetch(address)
#define XP_STACK_ADDRESS() ((uintptr_t)__builtin_frame_address(0))
#define XP_PRINTF(text, first) __attribute__((format(XP_PRINTF_FORMAT, text, first)))
#else
#define XP_LIKELY(condition) (condition)
#define XP_UNLIKELY(condition) (condition)
#define XP_INLINE static inline
#define XP_NOINLINE
#define XP_PURE
#define XP_PREFETCH(address) ((void)(address))
#define XP_STACK_ADDRESS() ((uintptr_t) & (char){0})
#define XP_PRINTF(text, first)
#endif

/* For data that mostly goes on in order; the address need not be that of anything. */
#define XP_PREFETCH_AFTER(address, bytes)                                                          \
    XP_PREFETCH((const void *)((uintptr_t)(address) + (bytes)))

/* The place of the lowest bit that is set; there must be one. */
XP_INLINE unsigned xp_lowest_bit(uint64_t bits)
{
#if defined(__GNUC__)
    return (unsigned)__builtin_ctzll(bits);
#else
    unsigned place = 0;
    for (; !(bits & 1); bits >>= 1)
        place++;
    return place;
#endif
}

/* How many bits are above the highest that is set; there must be one. */
XP_INLINE unsigned xp_leading_zeros(uint64_t bits)
{
#if defined(__GNUC__)
    return (unsigned)__builtin_clzll(bits);
#else
    unsigned count = 0;
    for (; !(bits >> 63); bits <<= 1)
        count++;
    return count;
#endif
}

/* The instruction for this is not in every x86 processor, and the library's function is slower. */
XP_INLINE unsigned xp_bit_count(uint32_t bits)
{
    bits -= bits >> 1 & 0x55555555U;
    bits = (bits & 0x33333333U) + (bits >> 2 & 0x33333333U);
    return ((bits + (bits >> 4)) & 0x0F0F0F0FU) * 0x01010101U >> 24;
}

/* Eight bytes, the first in the lowest bits. */
XP_INLINE uint64_t xp_load_word(const char *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word;
}

#define XP_EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

#endif
