/* "Did you mean": the known name that is nearest to a wrong one. */
#include "support/nearest.h"

#include <ctype.h>
#include <limits.h>
#include <stdint.h>
#include <string.h>

#include "system/ascii.h"

enum { LONGEST = 200, MOST_SLIPS = 4, WORD_BITS = 64 };

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static unsigned char folded(char letter)
{
    return (unsigned char)xp_lower(letter);
}

/* Insertions, deletions, changes and swaps of neighbours, by the algorithm of Myers and Hyyro: a
 * column of the usual table is two words, which say where it rises and where it falls by one. A
 * model may have thousands of wrong names, each with hundreds of candidates. */
static size_t edit_distance(const char *a, size_t length_a, const char *b, size_t length_b,
                            bool with_swaps)
{
    if (length_a == 0)
        return length_b;
    uint64_t places[UCHAR_MAX + 1] = {0};
    for (size_t i = 0; i < length_a; i++)
        places[folded(a[i])] |= UINT64_C(1) << i;
    uint64_t last = UINT64_C(1) << (length_a - 1);
    uint64_t rises = UINT64_MAX, falls = 0, level = 0, earlier_matches = 0;
    size_t distance = length_a;
    for (size_t i = 0; i < length_b; i++) {
        uint64_t matches = places[folded(b[i])];
        uint64_t swaps = (~level & matches) << 1 & earlier_matches;
        level = (((matches & rises) + rises) ^ rises) | matches | falls | swaps;
        uint64_t grew = falls | ~(level | rises), shrank = rises & level;
        distance += (grew & last) != 0;
        distance -= (shrank & last) != 0;
        grew = grew << 1 | 1;
        falls = grew & level;
        rises = shrank << 1 | ~(grew | level);
        earlier_matches = with_swaps ? matches : 0;
    }
    return distance;
}

/* What is too long for a word is compared piece by piece, which may count a few slips too many. */
static size_t slips_between(const char *a, size_t length_a, const char *b, size_t length_b,
                            bool with_swaps)
{
    size_t slips = 0;
    while (length_a > WORD_BITS) {
        size_t piece = least(length_b, WORD_BITS);
        slips += edit_distance(a, WORD_BITS, b, piece, with_swaps);
        a += WORD_BITS;
        length_a -= WORD_BITS;
        b += piece;
        length_b -= piece;
    }
    return slips + edit_distance(a, length_a, b, length_b, with_swaps);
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
    while (start < length && folded(wanted[start]) == folded(candidate[start]))
        start++;
    for (; least(wanted_end, end) > start; wanted_end--, end--)
        if (folded(wanted[wanted_end - 1]) != folded(candidate[end - 1]))
            break;

    size_t limit = search->however_far ? LONGEST : likely_slips(candidate, start, end, length);
    if (search->best)
        limit = least(limit, search->distance);
    if (wanted_end > end + limit || end > wanted_end + limit)
        return;
    search->effort += wanted_end + end;
    size_t distance = slips_between(wanted + start, wanted_end - start, candidate + start,
                                    end - start, !search->no_swaps);
    if (distance > limit)
        return;
    if (!search->best || distance < search->distance || strcmp(candidate, search->best) < 0) {
        search->best = candidate;
        search->distance = distance;
    }
}
