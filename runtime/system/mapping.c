/* Files as memory, on systems that can map them. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include "system/mapping.h"

#include <stdint.h>

#include "system/win32.h"

#if (defined(__unix__) || defined(__APPLE__)) && !defined(__wasm__)
#include <sys/mman.h>
#include <sys/stat.h>

/* 0 if it is no plain file. */
static int64_t size_of_file(FILE *file)
{
    struct stat status;
    return fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : 0;
}

static const char *map_whole_file(FILE *file, size_t size)
{
    const char *bytes = mmap(NULL, size, PROT_READ, MAP_PRIVATE, fileno(file), 0);
    return bytes == MAP_FAILED ? NULL : bytes;
}

void xp_unmap_file(const xp_mapping *mapping)
{
    munmap((void *)mapping->bytes, mapping->size);
}

#elif defined(_WIN32)

static int64_t size_of_file(FILE *file)
{
    return _filelengthi64(_fileno(file));
}

static const char *map_whole_file(FILE *file, size_t size)
{
    enum { READ_ONLY_PAGES = 2, FOR_READING = 4 };
    void *handle = (void *)_get_osfhandle(_fileno(file));
    void *section = CreateFileMappingA(handle, NULL, READ_ONLY_PAGES, 0, 0, NULL);
    if (!section)
        return NULL;
    const char *bytes = MapViewOfFile(section, FOR_READING, 0, 0, size);
    CloseHandle(section);
    return bytes;
}

void xp_unmap_file(const xp_mapping *mapping)
{
    UnmapViewOfFile(mapping->bytes);
}

#else

#define size_of_file(file) ((void)(file), 0)
#define map_whole_file(file, size) NULL

void xp_unmap_file(const xp_mapping *mapping)
{
    (void)mapping;
}

#endif

bool xp_map_file(FILE *file, xp_mapping *mapping)
{
    enum { SMALLEST_PAGE = 4096 };
    int64_t size = size_of_file(file);
    if (size <= 0 || (uint64_t)size > SIZE_MAX / 8)
        return false;
    mapping->size = (size_t)size;
    mapping->spare = -mapping->size % SMALLEST_PAGE;
    mapping->bytes = map_whole_file(file, mapping->size);
    return mapping->bytes != NULL;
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
