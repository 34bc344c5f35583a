/* One owner for all memory of a compilation. */
#define _DEFAULT_SOURCE /* for madvise */
#include "base/arena.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

#ifdef __linux__
#include <sys/mman.h>
#endif

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define GUARDED
#endif
#endif

/* AddressSanitizer sees an overrun only if a forbidden gap follows each allocation. */
#if defined(GUARDED) || defined(__SANITIZE_ADDRESS__)
#include <sanitizer/asan_interface.h>
enum { GAP = 16 };
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)0)
enum { GAP = 0 };
#endif

enum { FIRST_BLOCK_SIZE = 256 * 1024, HUGE_PAGE = 2 * 1024 * 1024, BLOCK_SIZE = 8 * HUGE_PAGE };

struct arena_block {
    struct arena_block *previous;
    max_align_t data[];
};

void arena_fail(const arena *memory)
{
    if (memory->on_failure)
        longjmp(*memory->on_failure, 1);
    abort();
}

static char *add_block(arena *memory, size_t size)
{
    if (memory->outer)
        return arena_allocate(memory->outer, size);
    struct arena_block *block = size < SIZE_MAX / 2 ? calloc(1, sizeof *block + size) : NULL;
    if (!block)
        arena_fail(memory);
    block->previous = memory->blocks;
    memory->blocks = block;
    return (char *)block->data;
}

/* With small pages, a third of a compilation's time goes to page faults. */
static void prefer_huge_pages(arena *memory)
{
#ifdef MADV_HUGEPAGE
    size_t skipped = -(uintptr_t)memory->next % HUGE_PAGE;
    memory->next += skipped;
    memory->room -= skipped;
    madvise(memory->next, memory->room / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#else
    (void)memory;
#endif
}

static void add_room(arena *memory, size_t size)
{
    memory->next = add_block(memory, size);
    memory->room = size;
    if (size >= BLOCK_SIZE)
        prefer_huge_pages(memory);
    memory->start = memory->next;
}

arena_room arena_expect(arena *memory, size_t size)
{
    enum { FEWEST_PAGES = 4, MOST_PAGES = 32 };
    size_t pages = size / HUGE_PAGE < MOST_PAGES ? size / HUGE_PAGE : MOST_PAGES;
    if (pages < FEWEST_PAGES)
        return (arena_room){0};
    add_room(memory, pages * HUGE_PAGE + BLOCK_SIZE / 2);
    /* The caller comes to the first page at once. */
    return (arena_room){memory->next + HUGE_PAGE, (pages - 1) * HUGE_PAGE};
}

void arena_map_room(arena_room room)
{
#ifdef MADV_POPULATE_WRITE
    /* Page by page, since each call holds up a thread that asks the system for more. */
    for (size_t done = 0; done < room.size; done += HUGE_PAGE)
        madvise(room.start + done, HUGE_PAGE, MADV_POPULATE_WRITE);
#else
    (void)room;
#endif
}

void *arena_allocate(arena *memory, size_t size)
{
    if (size >= BLOCK_SIZE / 2)
        return add_block(memory, size);
    size_t taken = (size + GAP + _Alignof(max_align_t) - 1) & ~(_Alignof(max_align_t) - 1);
    if (taken >= memory->room)
        add_room(memory,
                 memory->blocks || taken >= FIRST_BLOCK_SIZE ? BLOCK_SIZE : FIRST_BLOCK_SIZE);
    char *start = memory->next;
    memory->next += taken;
    memory->room -= taken;
    ASAN_UNPOISON_MEMORY_REGION(start, size);
    ASAN_POISON_MEMORY_REGION(start + size, taken - size);
    return start;
}

/* All that was allocated from `start` on. */
static void give_back(arena *memory, char *start)
{
    size_t taken = (size_t)(memory->next - start);
    ASAN_POISON_MEMORY_REGION(start, taken);
    memory->next = start;
    memory->room += taken;
}

arena *arena_within(arena *outer)
{
    arena *inner = NEW(outer, arena);
    inner->outer = outer;
    return inner;
}

void arena_reuse(arena *memory)
{
    if (!memory->start)
        return;
    size_t taken = (size_t)(memory->next - memory->start);
    ASAN_UNPOISON_MEMORY_REGION(memory->start, taken);
    memset(memory->start, 0, taken);
    give_back(memory, memory->start);
}

char *arena_copy(arena *memory, const char *bytes, size_t length)
{
    char *copy = arena_allocate(memory, length + 1);
    if (length)
        memcpy(copy, bytes, length);
    return copy;
}

/* Most results are short. They are written where they stay, and the room left over is given back.
 */
char *arena_vformat(arena *memory, const char *format, va_list arguments)
{
    enum { COMMON_SIZE = 512 };
    char *start = arena_allocate(memory, COMMON_SIZE);
    text result = {.memory = memory, .bytes = start, .capacity = COMMON_SIZE};
    text_vformat(&result, format, arguments);
    if (result.bytes != start)
        return result.bytes;
    give_back(memory, start);
    return arena_allocate(memory, result.length + 1);
}

char *arena_format(arena *memory, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *result = arena_vformat(memory, format, arguments);
    va_end(arguments);
    return result;
}

void *arena_make_room(arena *memory, void *items, size_t count, size_t *capacity, size_t size)
{
    if (count < *capacity)
        return items;
    *capacity = count ? count * 2 : 2;
    void *larger = arena_allocate(memory, *capacity * size);
    if (count)
        memcpy(larger, items, count * size);
    return larger;
}

void arena_adopt(arena *memory, arena *other)
{
    struct arena_block **oldest = &memory->blocks;
    while (*oldest)
        oldest = &(*oldest)->previous;
    *oldest = other->blocks;
    *other = (arena){.on_failure = other->on_failure};
}

void arena_free(arena *memory)
{
    while (memory->blocks) {
        struct arena_block *block = memory->blocks;
        memory->blocks = block->previous;
        free(block);
    }
    memory->start = memory->next = NULL;
    memory->room = 0;
}
