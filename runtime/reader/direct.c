/* Direct mode: well-formed records, straight from the input. */
#include "reader/direct.h"

#include "reader/values.h"

/* Passes one punctuation mark, and blanks before it. */
XP_INLINE const char *pass_mark(xp_parser *parser, const char *at, char mark)
{
    if (XP_UNLIKELY(*at != mark) && *(at = xp_skip_blanks(parser, at)) != mark)
        return NULL;
    return at + 1;
}

XP_INLINE const char *read_direct_attributes(xp_parser *parser, const char *at,
                                             const xp_shape *shape, xp_instance *instance)
{
    const xp_slot *last = shape->slots + shape->slot_count;
    for (const xp_slot *slot = shape->slots; slot < last;) {
        at = xp_skip_blanks(parser, at);
        if (XP_UNLIKELY(slot->derived))
            at = *at == '*' ? at + 1 : NULL;
        else if (*at == '$')
            at = slot->optional ? at + 1 : NULL;
        else
            at = xp_try_stored(parser, at, slot->type, slot->storage,
                               (char *)instance + slot->offset);
        if (!at || (++slot < last && !(at = pass_mark(parser, at, ','))))
            return NULL;
    }
    return pass_mark(parser, at, ')');
}

/* #12=KEYWORD(...); */
XP_INLINE const char *read_direct_record(xp_parser *parser, const char *at)
{
    xp_position position = {parser->lines.line, (uint64_t)(at - parser->lines.line_start) + 1};
    uint64_t name;
    if (*at != '#' || !(at = xp_read_digits(at + 1, &name)) || !name ||
        !(at = pass_mark(parser, at, '=')))
        return NULL;
    at = xp_skip_blanks(parser, at);
    size_t length;
    const xp_shape *shape = xp_read_word(parser, at, 0, &length)->shape;
    if (!shape || !(at = pass_mark(parser, at + length, '(')))
        return NULL;
    xp_instance *instance = xp_parser_take(parser, shape->size);
    if (!instance)
        return NULL;
    memcpy(instance, shape->blank, shape->size);
    if (!(at = read_direct_attributes(parser, at, shape, instance)) ||
        !(at = pass_mark(parser, at, ';')))
        return NULL;
    return xp_add_to_segment(parser, instance, name, position) ? at : NULL;
}

const char *xp_read_direct_records(xp_parser *parser, const char *at)
{
    const char *stop =
        parser->segment->stop < parser->limit ? parser->segment->stop : parser->limit;
    while (at < parser->limit && (at = xp_skip_blanks(parser, at)) < stop) {
        xp_lines lines = parser->lines;
        char *unused = parser->storage.next;
        char *block_end = parser->storage.end;
        const char *end = read_direct_record(parser, at);
        if (XP_UNLIKELY(!end)) {
            parser->lines = lines;
            if (parser->storage.end == block_end)
                parser->storage.next = unused;
            break;
        }
        at = end;
    }
    parser->lines.counted = at;
    return at;
}
