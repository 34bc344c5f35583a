/* Hints for the compilers that take them. */
#ifndef XP_SYSTEM_PORTABLE_H
#define XP_SYSTEM_PORTABLE_H

#if defined(__GNUC__)
#define XP_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define XP_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define XP_INLINE static inline __attribute__((always_inline))
#define XP_NOINLINE __attribute__((noinline))
#define XP_PURE __attribute__((pure))
#define XP_PREFETCH(address) __builtin_prefetch(address)
#define XP_PRINTF(text, first) __attribute__((format(__printf__, text, first)))
#else
#define XP_LIKELY(condition) (condition)
#define XP_UNLIKELY(condition) (condition)
#define XP_INLINE static inline
#define XP_NOINLINE
#define XP_PURE
#define XP_PREFETCH(address) ((void)(address))
#define XP_PRINTF(text, first)
#endif

#endif
