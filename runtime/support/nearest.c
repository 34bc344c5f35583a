/* "Did you mean": the known name that is nearest to a wrong one. */
#include "support/nearest.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST = 200, MOST_SLIPS = 4 };

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool same_letter(char a, char b)
{
    return a == b || ((a ^ b) == 0x20 && (a | b) >= 'a' && (a | b) <= 'z');
}

/* Insertions, deletions, changes and swaps of neighbours; any number above `limit` means "far". */
static size_t edit_distance(const char *a, size_t length_a, const char *b, size_t length_b,
                            size_t limit, nearest_name *search)
{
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
            if (!search->no_swaps && i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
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

/* Words are parted as in `snake_case`, `Dotted.Name` and `CamelCase`. */
static bool is_inside_word(const char *name, size_t place)
{
    if (place == 0)
        return false;
    unsigned char before = (unsigned char)name[place - 1], after = (unsigned char)name[place];
    return isalnum(before) && isalnum(after) && !(islower(before) && isupper(after));
}

/* One in about four letters of the words that differ, which are those around `start` to `end`.
 * What the names share does not count, or `LeftDoorHandle` would pass for `LeftRoofHandle`. */
static size_t likely_slips(const char *candidate, size_t start, size_t end, size_t wanted_length)
{
    while (is_inside_word(candidate, start))
        start--;
    while (is_inside_word(candidate, end))
        end++;
    size_t in_words = (end - start + 1) / 4;
    return least(least(in_words ? in_words : 1, (wanted_length + 1) / 4), MOST_SLIPS);
}

void nearest_consider(nearest_name *search, const char *candidate)
{
    const char *wanted = search->wanted;
    size_t length = strlen(wanted), start = 0, wanted_end = length, end = strlen(candidate);
    search->effort += length;
    while (start < length && same_letter(wanted[start], candidate[start]))
        start++;
    for (; least(wanted_end, end) > start; wanted_end--, end--)
        if (!same_letter(wanted[wanted_end - 1], candidate[end - 1]))
            break;

    size_t limit = search->however_far ? LONGEST : likely_slips(candidate, start, end, length);
    if (search->best)
        limit = least(limit, search->distance);
    size_t distance = edit_distance(wanted + start, wanted_end - start, candidate + start,
                                    end - start, limit, search);
    if (distance > limit)
        return;
    if (!search->best || distance < search->distance || strcmp(candidate, search->best) < 0) {
        search->best = candidate;
        search->distance = distance;
    }
}
