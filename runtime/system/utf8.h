/* Reads and writes UTF-8. */
#ifndef XP_SYSTEM_UTF8_H
#define XP_SYSTEM_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static inline bool xp_continues_character(char byte)
{
    return (byte & 0xC0) == 0x80;
}

/* How many bytes of `text` fit in `limit` without splitting a character. */
static inline size_t xp_fitting_length(const char *text, size_t limit)
{
    size_t length = 0;
    while (length < limit && text[length])
        length++;
    while (length > 0 && xp_continues_character(text[length]))
        length--;
    return length;
}

/* Gives the start of the next character, or NULL if this one is not UTF-8. C0 80 is U+0000. */
static inline const char *xp_decode_character(const char *text, uint32_t *code)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    uint8_t lead = (uint8_t)*text++;
    *code = lead;
    if (lead < 0x80)
        return text;
    if (lead < 0xC0 || lead > 0xF4)
        return NULL;
    unsigned more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    *code &= 0x3FU >> more;
    for (unsigned i = 0; i < more; i++) {
        if (!xp_continues_character(*text))
            return NULL;
        *code = *code << 6 | (*text++ & 0x3F);
    }
    if (*code < least[more])
        return lead == 0xC0 && *code == 0 ? text : NULL;
    return *code <= 0x10FFFF && (*code < 0xD800 || *code > 0xDFFF) ? text : NULL;
}

/* Steps over a character. A byte that is not UTF-8 is read as Latin-1. */
static inline uint32_t xp_take_character(const char **text)
{
    uint32_t code;
    const char *next = xp_decode_character(*text, &code);
    code = next ? code : (uint8_t) * *text;
    *text = next ? next : *text + 1;
    return code;
}

/* Writes one to four bytes, and returns their end. */
static inline char *xp_put_utf8(char *out, uint32_t code)
{
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    unsigned more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    *out++ = (char)(leads[more] | code >> 6 * more);
    while (more-- > 0)
        *out++ = (char)(0x80 | (code >> 6 * more & 0x3F));
    return out;
}

/* The same, as a model's strings have it: U+0000 is C0 80. */
static inline char *xp_put_string_character(char *out, uint32_t code)
{
    if (code)
        return xp_put_utf8(out, code);
    *out++ = (char)0xC0;
    *out++ = (char)0x80;
    return out;
}

#endif
