/* Memory from the caller's allocator: single blocks, and arenas that are freed as a whole. */
#ifndef XP_SYSTEM_MEMORY_H
#define XP_SYSTEM_MEMORY_H

#include "expressc.h"
#include "system/portable.h"

/* Takes large blocks straight from the system, in huge pages where it has them. */
xp_allocator xp_default_allocator(void);

/* NULL if memory runs out or the size overflows. Release with the same count and size. */
void *xp_allocate(const xp_allocator *allocator, size_t count, size_t size);
void *xp_allocate_zeroed(const xp_allocator *allocator, size_t count, size_t size);
/* Zeroed too, for a table of which much may stay untouched. */
void *xp_allocate_sparse(const xp_allocator *allocator, size_t count, size_t size);
void xp_release(const xp_allocator *allocator, void *block, size_t count, size_t size);

/* Returns `items`, moved if needed, with room for `needed` elements. NULL leaves it as it was. */
void *xp_grow(const xp_allocator *allocator, void *items, size_t *capacity, size_t needed,
              size_t size);

/* Starts as `{.allocator = allocator}`. For one thread at a time. */
typedef struct xp_arena {
    char *next, *end;
    struct xp_arena_block *blocks;
    const xp_allocator *allocator;
    size_t size; /* of all its blocks */
} xp_arena;

void *xp_arena_refill(xp_arena *arena, size_t size);

/* Aligned to 8 bytes and not zeroed. NULL only if memory runs out, even for a size of 0. */
XP_INLINE void *xp_arena_take(xp_arena *arena, size_t size)
{
    if (XP_UNLIKELY(size >= (uintptr_t)arena->end - (uintptr_t)arena->next))
        return xp_arena_refill(arena, size);
    char *start = arena->next;
    arena->next += (size + 7) & ~(size_t)7;
    return start;
}

void *xp_arena_take_zeroed(xp_arena *arena, size_t size);
char *xp_arena_copy_text(xp_arena *arena, const char *bytes, size_t length);

/* Takes back all that was taken since `mark`, a copy of the arena, was made. */
void xp_arena_rewind(xp_arena *arena, const xp_arena *mark);
/* Gives `from`'s blocks to `arena`, and leaves `from` empty. Marks of both become invalid. */
void xp_arena_adopt(xp_arena *arena, xp_arena *from);
void xp_arena_free(xp_arena *arena);

#endif
