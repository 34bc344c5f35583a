/* Memory from the caller's allocator: single blocks, and arenas that are freed as a whole. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include "system/memory.h"

#include <stdlib.h>
#include <string.h>

enum { XP_FIRST_BLOCK = 16 * 1024, XP_HUGE_PAGE = 2 * 1024 * 1024 };

#ifdef __linux__
#include <sys/mman.h>

/* Page faults would otherwise cost as much as parsing does. */
static bool is_mapped_size(size_t size)
{
    return size >= XP_HUGE_PAGE;
}

static size_t whole_pages(size_t size)
{
    size_t largest_page = (size_t)64 * 1024;
    return (size + largest_page - 1) & ~(largest_page - 1);
}

static void *default_allocate(void *context, size_t size)
{
    (void)context;
    if (!is_mapped_size(size))
        return malloc(size);
    size = whole_pages(size);
    char *mapped =
        mmap(NULL, size + XP_HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED)
        return NULL;
    size_t skipped = -(uintptr_t)mapped & (XP_HUGE_PAGE - 1);
    if (skipped)
        munmap(mapped, skipped);
    munmap(mapped + skipped + size, XP_HUGE_PAGE - skipped);
#ifdef MADV_HUGEPAGE
    madvise(mapped + skipped, size, MADV_HUGEPAGE);
#endif
    return mapped + skipped;
}

static void default_release(void *context, void *block, size_t size)
{
    (void)context;
    if (is_mapped_size(size))
        munmap(block, whole_pages(size));
    else
        free(block);
}

static void use_small_pages(void *block, size_t size)
{
#ifdef MADV_NOHUGEPAGE
    madvise(block, size, MADV_NOHUGEPAGE);
#else
    (void)block;
    (void)size;
#endif
}

#else

static void use_small_pages(void *block, size_t size)
{
    (void)block;
    (void)size;
}

static bool is_mapped_size(size_t size)
{
    (void)size;
    return false;
}

static void *default_allocate(void *context, size_t size)
{
    (void)context;
    return malloc(size);
}

static void default_release(void *context, void *block, size_t size)
{
    (void)context;
    (void)size;
    free(block);
}

#endif

xp_allocator xp_default_allocator(void)
{
    return (xp_allocator){default_allocate, default_release, NULL};
}

static size_t block_size(size_t count, size_t size)
{
    return count && size ? count * size : 1;
}

void *xp_allocate(const xp_allocator *allocator, size_t count, size_t size)
{
    if (size && count > SIZE_MAX / 2 / size)
        return NULL;
    return allocator->allocate(allocator->context, block_size(count, size));
}

static bool is_fresh_from_system(const xp_allocator *allocator, size_t size)
{
    return allocator->allocate == default_allocate && is_mapped_size(size);
}

void *xp_allocate_zeroed(const xp_allocator *allocator, size_t count, size_t size)
{
    void *block = xp_allocate(allocator, count, size);
    if (block && !is_fresh_from_system(allocator, count * size))
        memset(block, 0, count * size);
    return block;
}

void *xp_allocate_sparse(const xp_allocator *allocator, size_t count, size_t size)
{
    void *block = xp_allocate_zeroed(allocator, count, size);
    if (block && is_fresh_from_system(allocator, count * size))
        use_small_pages(block, count * size);
    return block;
}

void xp_release(const xp_allocator *allocator, void *block, size_t count, size_t size)
{
    if (block)
        allocator->release(allocator->context, block, block_size(count, size));
}

void *xp_grow(const xp_allocator *allocator, void *items, size_t *capacity, size_t needed,
              size_t size)
{
    if (items && needed <= *capacity)
        return items;
    size_t larger = *capacity < 8 ? 16 : *capacity * 2;
    if (larger < needed)
        larger = needed;
    void *moved = xp_allocate(allocator, larger, size);
    if (!moved)
        return NULL;
    if (items)
        memcpy(moved, items, *capacity * size);
    xp_release(allocator, items, *capacity, size);
    *capacity = larger;
    return moved;
}

struct xp_arena_block {
    struct xp_arena_block *previous;
    size_t size;
    uint64_t data[];
};

void *xp_arena_refill(xp_arena *arena, size_t size)
{
    if (size > SIZE_MAX / 4)
        return NULL;
    size_t needed = sizeof(struct xp_arena_block) + ((size + 7) & ~(size_t)7);
    size_t usual = XP_FIRST_BLOCK;
    while (usual < XP_HUGE_PAGE && usual <= arena->size)
        usual *= 2;

    /* A large request gets a block of its own, so that the room in the current one is not lost. */
    bool alone = needed > usual / 8;
    size_t total = alone ? needed : usual;
    struct xp_arena_block *block = xp_allocate(arena->allocator, 1, total);
    if (!block)
        return NULL;
    block->previous = arena->blocks;
    block->size = total;
    arena->blocks = block;
    arena->size += total;
    if (!alone) {
        arena->next = (char *)block + needed;
        arena->end = (char *)block + total;
    }
    return block->data;
}

void *xp_arena_take_zeroed(xp_arena *arena, size_t size)
{
    void *block = xp_arena_take(arena, size);
    return block ? memset(block, 0, size) : NULL;
}

char *xp_arena_copy_text(xp_arena *arena, const char *bytes, size_t length)
{
    char *copy = xp_arena_take(arena, length + 1);
    if (copy) {
        memcpy(copy, bytes, length);
        copy[length] = '\0';
    }
    return copy;
}

void xp_arena_rewind(xp_arena *arena, const xp_arena *mark)
{
    while (arena->blocks != mark->blocks) {
        struct xp_arena_block *block = arena->blocks;
        arena->blocks = block->previous;
        xp_release(arena->allocator, block, 1, block->size);
    }
    *arena = *mark;
}

void xp_arena_adopt(xp_arena *arena, xp_arena *from)
{
    struct xp_arena_block **last = &from->blocks;
    while (*last)
        last = &(*last)->previous;
    *last = arena->blocks;
    arena->blocks = from->blocks;
    arena->size += from->size;
    *from = (xp_arena){.allocator = from->allocator};
}

void xp_arena_free(xp_arena *arena)
{
    xp_arena_rewind(arena, &(xp_arena){.allocator = arena->allocator});
}
