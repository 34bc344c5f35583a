/* One owner for all memory of a compilation. */
#include "support/arena.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK_SIZE = 256 * 1024 };

struct arena_block {
    struct arena_block *previous;
    max_align_t data[];
};

static char *add_block(arena *memory, size_t size)
{
    struct arena_block *block = size < SIZE_MAX / 2 ? calloc(1, sizeof *block + size) : NULL;
    if (!block) {
        if (memory->on_failure)
            longjmp(*memory->on_failure, 1);
        abort();
    }
    block->previous = memory->blocks;
    memory->blocks = block;
    return (char *)block->data;
}

void *arena_allocate(arena *memory, size_t size)
{
    if (size > BLOCK_SIZE / 4)
        return add_block(memory, size);
    size = (size + _Alignof(max_align_t) - 1) & ~(_Alignof(max_align_t) - 1);
    if (size >= memory->room) {
        memory->next = add_block(memory, BLOCK_SIZE);
        memory->room = BLOCK_SIZE;
    }
    char *start = memory->next;
    memory->next += size;
    memory->room -= size;
    return start;
}

char *arena_copy(arena *memory, const char *bytes, size_t length)
{
    char *copy = arena_allocate(memory, length + 1);
    if (length)
        memcpy(copy, bytes, length);
    return copy;
}

char *arena_format(arena *memory, const char *format, ...)
{
    char common[256];
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)vsnprintf(common, sizeof common, format, arguments);
    va_end(arguments);
    if (length < sizeof common)
        return arena_copy(memory, common, length);

    char *result = arena_allocate(memory, length + 1);
    va_start(arguments, format);
    vsnprintf(result, length + 1, format, arguments);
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

void arena_free(arena *memory)
{
    while (memory->blocks) {
        struct arena_block *block = memory->blocks;
        memory->blocks = block->previous;
        free(block);
    }
    memory->next = NULL;
    memory->room = 0;
}
