/* Characters in UTF-8. */
#ifndef EXPRESSC_BASE_UNICODE_H
#define EXPRESSC_BASE_UNICODE_H

#include <stdbool.h>
#include <stdint.h>

#include "base/text.h"

static inline bool utf8_continues(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

static inline bool is_unicode_scalar(uint32_t code)
{
    return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

/* The length of the character that starts `bytes`, or 0 if it is not well formed. */
size_t utf8_decode(const char *bytes, size_t available, uint32_t *code);
void utf8_append(text *out, uint32_t code);

#endif
