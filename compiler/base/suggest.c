/* "Did you mean": the known name that is nearest to a misspelt one. */
#include "base/suggest.h"

#include <string.h>

enum { LONGEST = 200, FARTHEST = 4 };

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool same_letter(char a, char b)
{
    return (a | 0x20) == (b | 0x20);
}

/* Insertions, deletions, changes and swaps of neighbours; any number above `limit` means "far". */
static size_t edit_distance(suggestion *search, const char *b, size_t limit)
{
    const char *a = search->wanted;
    size_t length_a = strlen(a), length_b = strlen(b);
    if (length_b > LONGEST || length_a > length_b + limit || length_b > length_a + limit)
        return limit + 1;
    size_t rows[3][LONGEST + 1];
    for (size_t j = 0; j <= length_b; j++)
        rows[0][j] = j;
    for (size_t i = 1; i <= length_a; i++) {
        size_t *row = rows[i % 3], *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];
        size_t nearest = row[0] = i;
        for (size_t j = 1; j <= length_b; j++) {
            row[j] = least(least(above[j], row[j - 1]) + 1,
                           above[j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                row[j] = least(row[j], two_above[j - 2] + 1);
            nearest = least(nearest, row[j]);
        }
        search->effort += length_b;
        if (nearest > limit)
            return nearest;
    }
    return rows[length_a % 3][length_b];
}

void suggestion_consider(suggestion *search, const char *candidate)
{
    size_t length = strlen(search->wanted);
    size_t limit = search->best ? search->distance : least((length + 1) / 4, FARTHEST);
    size_t distance = edit_distance(search, candidate, limit);
    search->effort += length;
    if (distance > limit)
        return;
    /* Ties go by spelling, so that the order of the candidates does not matter. */
    if (!search->best || distance < limit || strcmp(candidate, search->best) < 0) {
        search->best = candidate;
        search->distance = distance;
    }
}

void suggestion_consider_all(suggestion *search, const name_map *candidates)
{
    for (size_t i = 0; i < candidates->capacity; i++)
        if (candidates->slots[i].name)
            suggestion_consider(search, candidates->slots[i].name);
}

const char *suggestion_text(arena *memory, const suggestion *search)
{
    return search->best ? arena_format(memory, "; did you mean '%s'?", search->best) : "";
}
