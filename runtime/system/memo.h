/* A table of results, by what was asked of which instances. */
#ifndef XP_SYSTEM_MEMO_H
#define XP_SYSTEM_MEMO_H

#include "system/memory.h"

typedef struct xp_memo_key {
    const void *question; /* any address that stands for it; never NULL */
    const xp_instance *first, *second;
} xp_memo_key;

typedef struct xp_memo_entry {
    xp_memo_key key;
    xp_value result;
    enum { XP_MEMO_NEW, XP_MEMO_RUNNING, XP_MEMO_DONE, XP_MEMO_CYCLIC, XP_MEMO_TOO_DEEP } state;
    uint32_t stamp;
} xp_memo_entry;

/* Starts as `{.values.allocator = allocator}`. */
typedef struct xp_memo {
    xp_memo_entry *entries;
    size_t count, capacity;
    xp_arena values; /* what the results point to */
} xp_memo;

/* Finds or adds the entry, which moves when another is added. NULL if memory runs out. */
xp_memo_entry *xp_memo_entry_for(xp_memo *memo, xp_memo_key key);
/* Only finds. */
xp_memo_entry *xp_memo_find(const xp_memo *memo, xp_memo_key key);
void xp_memo_clear(xp_memo *memo);

#endif
