/* Finds the known name that a wrong one is nearest to, by edit distance. */
#include "ifc/nearest.h"

#include <ctype.h>
#include <string.h>

enum { MAX_LENGTH = 64, BYTES_PER_TYPO = 3 };

void ifc_nearest_start(ifc_nearest *search, const char *wrong)
{
    *search = (ifc_nearest){.distance = SIZE_MAX};
    for (; *wrong && search->length < MAX_LENGTH; wrong++) {
        uint64_t place = UINT64_C(1) << search->length++;
        search->places[tolower((unsigned char)*wrong)] |= place;
        search->places[toupper((unsigned char)*wrong)] |= place;
    }
}

/* Myers's algorithm: a column of the usual table is two words, which say where it rises and where
 * it falls by one. A model may have thousands of wrong names, each with hundreds of candidates. */
static size_t distance_to(const ifc_nearest *search, const char *candidate)
{
    uint64_t last = UINT64_C(1) << (search->length - 1);
    uint64_t rises = UINT64_MAX;
    uint64_t falls = 0;
    size_t distance = search->length;
    for (; *candidate; candidate++) {
        uint64_t matches = search->places[(unsigned char)*candidate];
        uint64_t level = (((matches & rises) + rises) ^ rises) | matches | falls;
        uint64_t grew = falls | ~(level | rises);
        uint64_t shrank = rises & level;
        distance += (grew & last) != 0;
        distance -= (shrank & last) != 0;
        grew = (grew << 1) | 1;
        falls = grew & level;
        rises = (shrank << 1) | ~(grew | level);
    }
    return distance;
}

void ifc_nearest_consider(ifc_nearest *search, const char *candidate)
{
    size_t length = strlen(candidate);
    size_t at_least = length > search->length ? length - search->length : search->length - length;
    if (at_least >= search->distance)
        return;
    size_t distance = search->length ? distance_to(search, candidate) : length;
    if (distance < search->distance) {
        search->best = candidate;
        search->distance = distance;
    }
}

bool ifc_nearest_is_close(const ifc_nearest *search)
{
    return search->best && search->distance <= search->length / BYTES_PER_TYPO;
}
