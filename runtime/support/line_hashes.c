/* Where the lines of a text start, and the hashes by which GitHub's code scanning knows them.
 *
 * Its uploader computes the same, and warns of a difference: a polynomial in 37 over the 100 UTF-16
 * units from the start of the line on. Spaces and tabs are left out, each line end is a line feed,
 * and the text ends with 0xFFFF and then zeros. */
#include "support/line_hashes.h"

#include <inttypes.h>
#include <stdlib.h>

#include "support/escape.h"

enum { HASHED_UNITS = 100, BASE = 37, END_OF_TEXT = 0xFFFF };

static uint64_t hash_from(const char *text, const char *end)
{
    uint64_t hash = 0;
    size_t units = 0;
    while (units < HASHED_UNITS && text < end) {
        uint32_t code = (unsigned char)*text;
        text += code < 0x80 ? 1 : read_character(text, end, &code);
        if (code == ' ' || code == '\t' || (code == '\r' && text < end && *text == '\n'))
            continue;
        if (code > 0xFFFF) {
            hash = hash * BASE + 0xD800 + ((code - 0x10000) >> 10);
            if (++units == HASHED_UNITS)
                break;
            code = 0xDC00 + (code & 0x3FF);
        }
        hash = hash * BASE + (code == '\r' ? '\n' : code);
        units++;
    }
    for (uint64_t filler = END_OF_TEXT; units < HASHED_UNITS; units++, filler = 0)
        hash = hash * BASE + filler;
    return hash;
}

static size_t *latest_with(const line_hashes *all, uint64_t hash)
{
    for (size_t i = (size_t)(hash * UINT64_C(0x9E3779B97F4A7C15) >> 32);; i++) {
        size_t *slot = &all->latest[i & (2 * all->capacity - 1)];
        if (!*slot || all->lines[*slot - 1].hash == hash)
            return slot;
    }
}

static bool grow(line_hashes *all)
{
    size_t capacity = all->capacity ? 2 * all->capacity : 256;
    size_t *latest = calloc(capacity, 2 * sizeof *latest);
    bool fits = latest && capacity <= SIZE_MAX / sizeof *all->lines;
    hashed_line *lines = fits ? realloc(all->lines, capacity * sizeof *lines) : NULL;
    free(lines ? all->latest : latest);
    all->out_of_memory |= !lines;
    if (!lines)
        return false;
    all->lines = lines;
    all->latest = latest;
    all->capacity = capacity;
    for (size_t i = 0; i < all->count; i++)
        *latest_with(all, lines[i].hash) = i + 1;
    return true;
}

/* Past the length if there is none. */
static size_t start_of_next_line(const line_hashes *all)
{
    if (!all->count)
        return 0;
    size_t i = all->lines[all->count - 1].start;
    while (i < all->length && all->text[i] != '\n' && all->text[i] != '\r')
        i++;
    return i + 1 + (i + 1 < all->length && all->text[i] == '\r' && all->text[i + 1] == '\n');
}

const hashed_line *line_numbered(line_hashes *all, uint64_t number)
{
    while (all->text && all->count < number) {
        size_t start = start_of_next_line(all);
        if (start > all->length || (all->count == all->capacity && !grow(all)))
            break;
        uint64_t hash = hash_from(all->text + start, all->text + all->length);
        size_t *latest = latest_with(all, hash);
        size_t earlier = *latest ? all->lines[*latest - 1].occurrence : 0;
        all->lines[all->count] = (hashed_line){start, hash, earlier + 1};
        *latest = ++all->count;
    }
    return number && number <= all->count ? &all->lines[number - 1] : NULL;
}

void line_hashes_free(line_hashes *all)
{
    free(all->lines);
    free(all->latest);
}

void put_line_hash(json_writer *json, const hashed_line *line)
{
    char text[40];
    (void)snprintf(text, sizeof text, "%" PRIx64 ":%zu", line->hash, line->occurrence);
    json_put_string(json, "primaryLocationLineHash", text);
}
