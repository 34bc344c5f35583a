/* The fast path: well-formed records, straight from the input. */
/* Hot: runs for every record. */
#include "reader/3_fast_path/fast_record.h"

#include "reader/2_values/complex_parts.h"
#include "reader/2_values/values.h"

/* From after the '(' to after the ')'. */
XP_INLINE const char *read_direct_attributes(xp_parser *parser, const char *at, const xp_slot *slot,
                                             size_t count, xp_instance *instance)
{
    for (const xp_slot *end = slot + count; slot < end;) {
        at = xp_skip_blanks(parser, at);
        if (*at == '$')
            at = slot->optional && !slot->derived ? at + 1 : NULL;
        else if (XP_UNLIKELY(slot->derived))
            at = *at == '*' ? at + 1 : NULL;
        else
            at = xp_try_stored(parser, at, slot->type, slot->storage,
                               (char *)instance + slot->offset);
        if (!at || (++slot < end && !(at = xp_pass_mark(parser, at, ','))))
            return NULL;
    }
    return xp_pass_mark(parser, at, ')');
}

/* From after the '(' that opens the parts. */
static XP_NOINLINE const char *read_direct_complex(xp_parser *parser, const char *at,
                                                   xp_instance **made)
{
    const xp_combination *combination = xp_find_combination(parser, at);
    const xp_shape *shape = combination ? combination->shape : NULL;
    if (!shape || !(*made = xp_parser_copy(parser, shape->blank, shape->size)))
        return NULL;
    for (size_t i = 0; at && i < shape->part_count; i++) {
        xp_listed_part part = combination->parts[i];
        at = xp_pass_mark(parser, xp_skip_blanks(parser, at) + part.keyword_length, '(');
        at = read_direct_attributes(parser, at, shape->slots + part.first_slot, part.slot_count,
                                    *made);
    }
    return at ? xp_pass_mark(parser, at, ')') : NULL;
}

/* #12=KEYWORD(...); */
XP_INLINE const char *read_direct_record(xp_parser *parser, const char *at)
{
    xp_file_position position = {parser->lines.line, (uint64_t)(at - parser->lines.line_start) + 1};
    uint64_t name;
    if (*at != '#' || !(at = xp_read_digits(at + 1, &name)) || !name ||
        !(at = xp_pass_mark(parser, at, '=')))
        return NULL;
    at = xp_skip_blanks(parser, *at == ' ' ? at + 1 : at);
    xp_instance *instance;
    if (XP_UNLIKELY(*at == '(')) {
        xp_instance *made = NULL;
        at = read_direct_complex(parser, at + 1, &made);
        instance = made;
    } else {
        size_t length;
        const xp_shape *shape = xp_read_word(parser, at, 0, &length)->shape;
        if (!shape || !(at = xp_pass_mark(parser, at + length, '(')) ||
            !(instance = xp_parser_copy(parser, shape->blank, shape->size)))
            return NULL;
        at = read_direct_attributes(parser, at, shape->slots, shape->slot_count, instance);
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

const char *xp_read_direct_records(xp_parser *parser, const char *at)
{
    const char *limit = parser->limit;
    const char *stop = parser->segment->stop < limit ? parser->segment->stop : limit;
    while (at < limit && (at = skip_to_record(parser, at)) < stop) {
        uint64_t line = parser->lines.line;
        const char *line_start = parser->lines.line_start;
        char *unused = parser->storage.next;
        char *block_end = parser->storage.end;
        const char *end = read_direct_record(parser, at);
        if (XP_UNLIKELY(!end)) {
            parser->lines.line = line;
            parser->lines.line_start = line_start;
            if (parser->storage.end == block_end)
                parser->storage.next = unused;
            break;
        }
        at = end;
    }
    parser->lines.counted = at;
    return at;
}
