/* Reads the tokens that are long or rare. */
#include "reader/tokens.h"

#include <math.h>

#include "reader/escapes.h"
#include "reader/faults.h"

const char *xp_read_long_digits(const char *at, uint64_t *number)
{
    uint64_t sum = 0;
    for (; xp_is_digit(*at); at++) {
        uint64_t digit = (uint64_t)(*at - '0');
        if (sum >= UINT64_MAX / 10 && sum > (UINT64_MAX - digit) / 10)
            return NULL;
        sum = sum * 10 + digit;
    }
    *number = sum;
    return at;
}

const char *xp_read_any_real(xp_parser *parser, const char *at, double *real)
{
    const char *digits = at + (*at == '-' || *at == '+');
    const char *point = digits;
    while (xp_is_digit(*point))
        point++;
    if (point == digits)
        return NULL;
    const char *end = point;
    if (*point == '.') {
        for (end++; xp_is_digit(*end);)
            end++;
        end = *end == 'E' ? parser->limit : end;
    }
    double parsed;
    end = xp_parse_real(at, end, &parsed);
    if (isinf(parsed) ||
        (*point != '.' && !xp_accept_forms(parser, 1U << XP_FORM_INTEGER_FOR_REAL, at)))
        return NULL;
    *real = parsed;
    return end;
}

const char *xp_store_large_name(xp_parser *parser, const char *end, uint64_t name, void *place)
{
    uint64_t *stored = xp_parser_take(parser, sizeof name);
    if (!stored)
        return NULL;
    *stored = name;
    memcpy(place, &stored, sizeof stored);
    return end;
}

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

static XP_NOINLINE const char *read_escaped_string(xp_parser *parser, const char *start,
                                                   const char **text)
{
    const char *end = xp_string_end(parser, start);
    char *decoded = end ? xp_scratch_room(parser, 2 * (size_t)(end - start)) : NULL;
    if (!decoded)
        return NULL;
    xp_decoding decoding = xp_decode_string(start, end, decoded);
    if (decoding.fault || !xp_accept_forms(parser, decoding.forms, start))
        return NULL;
    *text = xp_arena_copy_text(&parser->storage, decoded, decoding.length);
    return *text ? end + 1 : xp_parser_out_of_memory(parser);
}

const char *xp_read_string(xp_parser *parser, const char *at, const char **text)
{
    if (*at++ != '\'')
        return NULL;
    const char *end = parser->scan(at, parser->limit);
    if (XP_UNLIKELY(end >= parser->limit || *end != '\'' || end[1] == '\''))
        return read_escaped_string(parser, at, text);
    size_t length = (size_t)(end - at);
    if (!length) {
        *text = "";
        return end + 1;
    }
    char *copy = xp_parser_take(parser, length + 1);
    if (!copy)
        return NULL;
    for (size_t i = 0; i < length; i += 8)
        memcpy(copy + i, at + i, 8);
    copy[length] = '\0';
    *text = copy;
    return end + 1;
}

const char *xp_read_binary(xp_parser *parser, const char *at, const char **text)
{
    if (*at++ != '"' || *at < '0' || *at > '3')
        return NULL;
    const char *end = at + 1;
    while (xp_is_digit(*end) || (*end >= 'A' && *end <= 'F'))
        end++;
    if (*end != '"' || (*at != '0' && end == at + 1))
        return NULL;
    *text = xp_arena_copy_text(&parser->storage, at, (size_t)(end - at));
    return *text ? end + 1 : xp_parser_out_of_memory(parser);
}
