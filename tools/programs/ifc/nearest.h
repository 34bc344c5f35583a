/* Finds the known name that a wrong one is nearest to. */
#ifndef IFC_NEAREST_H
#define IFC_NEAREST_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Ignores case, and all of the wrong name after its 64th byte. */
typedef struct ifc_nearest {
    uint64_t places[UCHAR_MAX + 1]; /* for each byte, a bit for each place where the name has it */
    size_t length;
    const char *best; /* the first of the nearest candidates; NULL before any */
    size_t distance;
} ifc_nearest;

void ifc_nearest_start(ifc_nearest *search, const char *wrong);
void ifc_nearest_consider(ifc_nearest *search, const char *candidate);

/* Whether the best is near enough to be what was meant. */
bool ifc_nearest_is_close(const ifc_nearest *search);

#endif
