/* Reads strings, and shares the copies of short ones. */
/* Hot: runs for every record. */
#include "reader/2_values/strings.h"

#include "reader/1_input/escapes.h"
#include "reader/2_values/complaints.h"

const char *xp_string_end(const xp_parser *parser, const char *at)
{
    while ((at = parser->scan(at, parser->limit)) < parser->limit) {
        if (*at == '\'' && at[1] != '\'')
            return at;
        if ((uint8_t)*at < ' ' || *at == 0x7F)
            break;
        at += *at == '\\' ? xp_escape_length(at) : *at == '\'' ? 2 : 1;
    }
    return NULL;
}

/* The rest start after the first apostrophe, and give the end of the token. */

/* NULL unless each byte stands for itself. */
XP_INLINE const char *copy_plain_string(xp_parser *parser, const char *start, const char **text)
{
    const char *end = parser->scan(start, parser->limit);
    if (XP_UNLIKELY(end >= parser->limit || *end != '\'' || end[1] == '\''))
        return NULL;
    size_t length = (size_t)(end - start);
    char *copy = xp_parser_copy(parser, start, length + 1);
    if (!copy)
        return NULL;
    copy[length] = '\0';
    *text = copy;
    return end + 1;
}

static const char *copy_escaped_string(xp_parser *parser, const char *start, const char **text,
                                       unsigned *forms)
{
    const char *end = xp_string_end(parser, start);
    char *decoded = end ? xp_scratch_room(parser, 2 * (size_t)(end - start)) : NULL;
    if (!decoded)
        return NULL;
    xp_decoding decoding = xp_decode_string(start, end, decoded);
    if (decoding.fault || !xp_accept_forms(parser, decoding.forms, start))
        return NULL;
    *forms = decoding.forms;
    *text = xp_arena_copy_text(&parser->storage, decoded, decoding.length);
    return *text ? end + 1 : xp_parser_out_of_memory(parser);
}

/* A string with an odd form is not shared, as each segment must note the form for itself. `known`
 * is the place for one of that `length`, or NULL. */
static XP_NOINLINE const char *read_new_string(xp_parser *parser, const char *start,
                                               const char **text, xp_known_string *known,
                                               size_t length)
{
    unsigned forms = 0;
    const char *end = copy_plain_string(parser, start, text);
    end = end ? end : copy_escaped_string(parser, start, text, &forms);
    if (known && end == start + length + 1 && !forms) {
        memcpy(known->spelling, start, sizeof known->spelling);
        known->text = *text;
        parser->undo_to = parser->storage.next;
    }
    return end;
}

XP_INLINE uint64_t apostrophes_at(const char *text, unsigned offset)
{
    return (uint64_t)xp_bytes_equal(text + offset, '\'') << offset;
}

XP_INLINE const char *read_shared_string(xp_parser *parser, const char *at, const char **text)
{
    uint64_t apostrophes =
        apostrophes_at(at, 0) | apostrophes_at(at, XP_LANES) | apostrophes_at(at, 2 * XP_LANES);
    size_t length = xp_lowest_bit(apostrophes | (uint64_t)1 << XP_SPELLING_SIZE);
    if (XP_UNLIKELY(length == XP_SPELLING_SIZE || at + length >= parser->limit ||
                    at[length + 1] == '\''))
        return read_new_string(parser, at, text, NULL, 0);
    if (!length) {
        *text = "";
        return at + 1;
    }
    xp_known_string *known =
        &parser->known_strings[xp_place_of_text(at, length, 0, XP_KNOWN_STRINGS)];
    if (xp_lowest_bit(~xp_48_bytes_alike(at, known->spelling)) <= length)
        return read_new_string(parser, at, text, known, length);
    *text = known->text;
    return at + length + 1;
}

/* Such strings are mostly keys, which are not worth sharing. */
static XP_NOINLINE const char *read_fixed_string(xp_parser *parser, const char *at, xp_id type,
                                                 const char **text)
{
    const char *end = copy_plain_string(parser, at, text);
    if (!end || end - 1 - at != parser->types[type].high)
        parser->odd_sizes[type] = true;
    return end ? end : read_new_string(parser, at, text, NULL, 0);
}

const char *xp_read_string(xp_parser *parser, const char *at, xp_id type, const char **text)
{
    if (*at++ != '\'')
        return NULL;
    if (parser->types[type].flags & XP_FIXED_WIDTH)
        return read_fixed_string(parser, at, type, text);
    /* A string has no more characters than its spelling has bytes. */
    const char *end = read_shared_string(parser, at, text);
    if (end && XP_UNLIKELY(end - 1 - at > parser->types[type].high))
        parser->odd_sizes[type] = true;
    return end;
}
