/* Files as memory, on systems that can map them. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include "system/mapping.h"

#include <stdint.h>

#if (defined(__unix__) || defined(__APPLE__)) && !defined(__wasm__)
#include <sys/mman.h>
#include <sys/stat.h>

enum { XP_SMALLEST_PAGE = 4096 };

bool xp_map_file(FILE *file, xp_mapping *mapping)
{
    struct stat status;
    if (fstat(fileno(file), &status) != 0 || !S_ISREG(status.st_mode) || status.st_size <= 0 ||
        (uintmax_t)status.st_size > SIZE_MAX / 8)
        return false;
    mapping->size = (size_t)status.st_size;
    mapping->spare = -mapping->size % XP_SMALLEST_PAGE;
    mapping->bytes = mmap(NULL, mapping->size, PROT_READ, MAP_PRIVATE, fileno(file), 0);
    return mapping->bytes != MAP_FAILED;
}

void xp_give_back_pages(const xp_mapping *mapping, size_t from, size_t to)
{
    const size_t largest_page = (size_t)64 * 1024;
    from -= from % largest_page;
    to -= to % largest_page;
#ifdef MADV_DONTNEED
    if (from < to)
        madvise((void *)(mapping->bytes + from), to - from, MADV_DONTNEED);
#else
    (void)mapping;
#endif
}

void xp_unmap_file(const xp_mapping *mapping)
{
    munmap((void *)mapping->bytes, mapping->size);
}

#else

bool xp_map_file(FILE *file, xp_mapping *mapping)
{
    (void)file;
    (void)mapping;
    return false;
}

void xp_give_back_pages(const xp_mapping *mapping, size_t from, size_t to)
{
    (void)mapping;
    (void)from;
    (void)to;
}

void xp_unmap_file(const xp_mapping *mapping)
{
    (void)mapping;
}

#endif
