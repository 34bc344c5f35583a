/* The fast path: well-formed records, straight from the input. */
/* Hot: runs for every record. */
#include "reader/3_fast_path/fast_record.h"

#include "reader/2_values/complex_parts.h"
#include "reader/3_fast_path/attributes.h"

/* From after the name. */
static XP_NOINLINE const char *read_direct_complex(xp_parser *parser, const char *at,
                                                   xp_instance **made)
{
    if (!(at = xp_pass_mark(parser, at, '=')) || !(at = xp_pass_mark(parser, at, '(')))
        return NULL;
    const xp_combination *combination = xp_find_combination(parser, at);
    const xp_shape *shape = combination ? combination->shape : NULL;
    if (!shape || !(*made = xp_parser_copy(parser, shape->blank, shape->size)))
        return NULL;
    for (size_t i = 0; at && i < shape->part_count; i++) {
        xp_listed_part part = combination->parts[i];
        at = xp_pass_mark(parser, xp_skip_blanks(parser, at) + part.keyword_length, '(');
        at = xp_read_attributes(parser, at, shape->slots + part.first_slot, part.slot_count, *made);
    }
    return at ? xp_pass_mark(parser, at, ')') : NULL;
}

/* From after the '=' to after the '('. NULL for a record that is complex or needs a finding. */
static const char *read_keyword(xp_parser *parser, const char *at, const xp_shape **shape)
{
    size_t length;
    at = xp_skip_blanks(parser, at);
    *shape = xp_read_word(parser, at, 0, &length)->shape;
    return *shape ? xp_pass_mark(parser, at + length, '(') : NULL;
}

/* Reads the head that starts at `start`, and has it guessed first after `previous` from now on. */
static XP_NOINLINE xp_known_head *learn_head(xp_parser *parser, const char *start,
                                             xp_known_head *previous)
{
    uint64_t line = parser->lines.line;
    const xp_shape *shape = NULL;
    const char *end = xp_pass_mark(parser, start, '=');
    if (!end || !(end = read_keyword(parser, end, &shape)))
        return NULL;
    xp_known_head *head = &parser->known_heads[shape->number % XP_KNOWN_HEADS];
    head->shape = shape;
    head->length = (size_t)(end - start);
    /* One that cannot be told from its text gets a bit that no text has. */
    bool is_plain = head->length <= XP_HEAD_SIZE && parser->lines.line == line;
    head->bytes = is_plain ? ((uint64_t)1 << head->length) - 1 : UINT64_MAX;
    head->ending_at = is_plain && head->length > 8 ? head->length - 8 : 0;
    head->ending = xp_load_word(start + head->ending_at);
    memcpy(head->text, start, sizeof head->text);
    for (size_t i = XP_GUESSES - 1; i > 0; i--)
        previous->followers[i] = previous->followers[i - 1];
    return previous->followers[0] = head;
}

/* Exporters write their records in a few orders, so the last head tells the next. */
XP_INLINE xp_known_head *guess_head(const char *at, const xp_known_head *previous)
{
    for (size_t i = 0; i < XP_GUESSES; i++) {
        xp_known_head *head = previous->followers[i];
        if (XP_LIKELY(head &&
                      (xp_load_word(at + head->ending_at) == head->ending || head->length < 8) &&
                      !(head->bytes & ~xp_48_bytes_alike(at, head->text))))
            return head;
    }
    return NULL;
}

/* #12=KEYWORD(...); */
XP_INLINE const char *read_direct_record(xp_parser *parser, const char *at, xp_known_head **last)
{
    xp_file_position position = {parser->lines.line, (uint64_t)(at - parser->lines.line_start) + 1};
    uint64_t name;
    if (!(at = xp_read_name(at, &name)))
        return NULL;
    xp_known_head *head = guess_head(at, *last);
    xp_instance *instance;
    if (XP_LIKELY(head) || (head = learn_head(parser, at, *last)) != NULL) {
        const xp_shape *shape = head->shape;
        *last = head;
        if (!(instance = xp_parser_copy(parser, shape->blank, shape->size)))
            return NULL;
        at = xp_read_attributes(parser, at + head->length, shape->slots, shape->slot_count,
                                instance);
    } else {
        xp_instance *made = NULL;
        parser->lines.line = position.line;
        at = read_direct_complex(parser, at, &made);
        instance = made;
    }
    if (!at || !(at = xp_pass_mark(parser, at, ';')))
        return NULL;
    return xp_add_to_segment(parser, instance, name, position) ? at : NULL;
}

/* Most records are followed by one line break. */
XP_INLINE const char *skip_to_record(xp_parser *parser, const char *at)
{
    const char *feed = at + (*at == '\r');
    if (XP_LIKELY(*feed == '\n')) {
        at = parser->lines.line_start = feed + 1;
        parser->lines.line++;
    }
    return xp_skip_blanks(parser, at);
}

const char *xp_read_direct_records(xp_parser *parser, const char *at, const char *stop)
{
    enum { BYTES_AHEAD = 1024 };
    const char *limit = parser->limit;
    xp_known_head *last = parser->known_heads;
    stop = stop < limit ? stop : limit;
    while (at < limit && (at = skip_to_record(parser, at)) < stop) {
        XP_PREFETCH_AFTER(at, BYTES_AHEAD);
        XP_PREFETCH_AFTER(parser->storage.next, BYTES_AHEAD);
        uint64_t line = parser->lines.line;
        const char *line_start = parser->lines.line_start;
        parser->undo_to = parser->storage.next;
        char *block_end = parser->storage.end;
        const char *end = read_direct_record(parser, at, &last);
        if (XP_UNLIKELY(!end)) {
            parser->lines.line = line;
            parser->lines.line_start = line_start;
            if (parser->storage.end == block_end)
                parser->storage.next = parser->undo_to;
            break;
        }
        at = end;
    }
    parser->lines.counted = at;
    return at;
}
