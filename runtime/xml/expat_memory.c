/* Gives expat its memory from the caller's allocator. */
#include "xml/expat_memory.h"

#include <string.h>

#include "system/memory.h"

typedef union xp_expat_block {
    struct {
        const xp_allocator *allocator;
        size_t size;
    } is;
    max_align_t alignment;
} xp_expat_block;

static _Thread_local const xp_allocator *allocator_for_expat;

void xp_lend_to_expat(const xp_allocator *allocator)
{
    allocator_for_expat = allocator;
}

static void *allocate_for_expat(size_t size)
{
    xp_expat_block *block =
        size < SIZE_MAX / 2 ? xp_allocate(allocator_for_expat, sizeof *block + size, 1) : NULL;
    if (!block)
        return NULL;
    block->is.allocator = allocator_for_expat;
    block->is.size = size;
    return block + 1;
}

static void release_for_expat(void *bytes)
{
    xp_expat_block *block = bytes ? (xp_expat_block *)bytes - 1 : NULL;
    if (block)
        xp_release(block->is.allocator, block, sizeof *block + block->is.size, 1);
}

static void *resize_for_expat(void *bytes, size_t size)
{
    void *moved = allocate_for_expat(size);
    if (moved && bytes) {
        size_t old = ((xp_expat_block *)bytes - 1)->is.size;
        memcpy(moved, bytes, old < size ? old : size);
        release_for_expat(bytes);
    }
    return moved;
}

const XML_Memory_Handling_Suite xp_expat_memory = {allocate_for_expat, resize_for_expat,
                                                   release_for_expat};
