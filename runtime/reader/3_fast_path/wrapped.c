/* Some writers break lines at a fixed column, inside tokens too (ISO 10303-21, 5.2). The fast path
 * reads such records from a copy without the breaks, and their positions are put right after. */
/* Hot: runs for every record. */
#include "reader/1_input/lanes.h"
#include "reader/3_fast_path/fast_record.h"

enum { XP_LONGEST_STRETCH = 16 * 1024, XP_LONGEST_WRAPPED_RECORD = 16 * 1024 * 1024 };

typedef struct xp_stretch {
    const char *start, *end; /* in the input; the end follows a ';' */
    size_t length;           /* of the copy */
    size_t line_count;       /* but for the first */
} xp_stretch;

static bool note_line(xp_parser *parser, xp_stretch *stretch, xp_origin line)
{
    xp_unwrapped *copy = &parser->unwrapped;
    if (XP_UNLIKELY(stretch->line_count == copy->line_capacity)) {
        xp_origin *lines = xp_grow(&parser->model->allocator, copy->lines, &copy->line_capacity,
                                   stretch->line_count + 1, sizeof *lines);
        if (!lines)
            return xp_parser_out_of_memory(parser);
        copy->lines = lines;
    }
    copy->lines[stretch->line_count++] = line;
    return true;
}

static bool unwrap(xp_parser *parser, xp_stretch *stretch)
{
    xp_unwrapped *copy = &parser->unwrapped;
    char *text = xp_grow(&parser->model->allocator, copy->text, &copy->capacity,
                         (size_t)(stretch->end - stretch->start) + XP_OVERREAD, 1);
    if (!text)
        return xp_parser_out_of_memory(parser);
    char *out = copy->text = text;
    const char *at = stretch->start, *end = stretch->end;
    while (at < end) {
        unsigned breaks = xp_bytes_equal(at, '\n') | xp_bytes_equal(at, '\r');
        size_t plain = breaks ? xp_lowest_bit(breaks) : XP_LANES;
        memcpy(out, at, XP_LANES);
        out += plain;
        at += plain;
        if (!breaks || at >= end)
            continue;
        at += at[0] == '\r' && at[1] == '\n' ? 2 : 1;
        if (!note_line(parser, stretch, (xp_origin){(size_t)(out - text), at}))
            return false;
    }
    stretch->length = (size_t)(out - text) - (size_t)(at - end);
    memset(text + stretch->length, ';', XP_OVERREAD);
    return true;
}

/* Goes forward through the lines of a stretch. */
typedef struct xp_line_walk {
    const xp_origin *next, *end;
    xp_origin from; /* where the current line starts, or the stretch if that is later */
    xp_lines lines;
} xp_line_walk;

/* Counts the lines up to a place in the copy. */
XP_INLINE void walk_to(xp_line_walk *walk, size_t copied)
{
    for (; walk->next < walk->end && walk->next->copied <= copied; walk->lines.line++) {
        walk->from = *walk->next++;
        walk->lines.line_start = walk->from.original;
    }
    walk->lines.counted = walk->from.original + (copied - walk->from.copied);
}

/* The place in the copy before which records start before the segment's `stop`. */
static size_t stop_in_copy(const xp_parser *parser, const xp_stretch *stretch)
{
    const char *stop = parser->segment->stop;
    if (stop >= stretch->end)
        return stretch->length;
    size_t copied = 0;
    for (const char *at = stretch->start; at < stop; at++)
        copied += *at != '\n' && *at != '\r';
    return copied;
}

/* The copy is one line, so the column of a record is its place there. */
static const char *read_stretch(xp_parser *parser, const xp_stretch *stretch)
{
    const xp_unwrapped *copy = &parser->unwrapped;
    const xp_segment *segment = parser->segment;
    xp_line_walk walk = {
        copy->lines, copy->lines + stretch->line_count, {0, stretch->start}, parser->lines};
    const char *limit = parser->limit;
    size_t first = segment->count;
    parser->limit = copy->text + stretch->length - 1;
    parser->lines.line_start = copy->text;
    const char *end =
        xp_read_direct_records(parser, copy->text, copy->text + stop_in_copy(parser, stretch));
    for (size_t i = first; i < segment->count; i++) {
        xp_instance *instance = segment->instances[i];
        walk_to(&walk, instance->index - 1);
        instance->line = xp_at_most_32_bits(walk.lines.line);
        instance->index =
            xp_at_most_32_bits((uint64_t)(walk.lines.counted - walk.lines.line_start) + 1);
    }
    walk_to(&walk, (size_t)(end - copy->text));
    parser->limit = limit;
    parser->lines = walk.lines;
    return walk.lines.counted;
}

/* Without a ';' within reach, it ends with the reach and has no lines. */
static xp_stretch copy_stretch(xp_parser *parser, const char *start, const char *least_end)
{
    size_t reach = (size_t)(parser->limit - least_end) + 1;
    reach = reach < XP_LONGEST_WRAPPED_RECORD ? reach : XP_LONGEST_WRAPPED_RECORD;
    const char *last = memchr(least_end, ';', reach);
    xp_stretch stretch = {start, last ? last + 1 : least_end + reach, 0, 0};
    if (last && !unwrap(parser, &stretch))
        stretch.line_count = 0;
    return stretch;
}

/* Stretches start with one record and then double, so that a fault wastes little copying. */
const char *xp_read_wrapped_records(xp_parser *parser, const char *at)
{
    const char *stop =
        parser->segment->stop < parser->limit ? parser->segment->stop : parser->limit;
    for (size_t size = 0;
         at < stop && (size || *at == '#') && at >= parser->unwrapped.hopeless_end;) {
        xp_stretch stretch =
            copy_stretch(parser, at, size < (size_t)(stop - at) ? at + size : stop);
        at = stretch.line_count ? read_stretch(parser, &stretch) : at;
        if (at == stretch.start) {
            parser->unwrapped.hopeless_end = size ? at : stretch.end;
            break;
        }
        size = 2 * (size_t)(at - stretch.start);
        size = size < XP_LONGEST_STRETCH ? size : XP_LONGEST_STRETCH;
    }
    return at;
}
