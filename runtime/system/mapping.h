/* Files as memory, on systems that can map them. */
#ifndef XP_SYSTEM_MAPPING_H
#define XP_SYSTEM_MAPPING_H

#include <stdbool.h>
#include <stdio.h>

typedef struct xp_mapping {
    const char *bytes;
    size_t size;
    size_t spare; /* bytes after those that can be read too, up to the end of the page */
} xp_mapping;

/* False if the file has to be read instead: it is empty or no plain file, or there is no room. */
bool xp_map_file(FILE *file, xp_mapping *mapping);
/* Frees the pages between two offsets. They can still be read, at the cost of a page fault. */
void xp_give_back_pages(const xp_mapping *mapping, size_t from, size_t to);
void xp_unmap_file(const xp_mapping *mapping);

#endif
