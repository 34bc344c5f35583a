/* Characters in UTF-8. */
#ifndef EXPRESSC_BASE_UNICODE_H
#define EXPRESSC_BASE_UNICODE_H

#include <stdbool.h>
#include <stdint.h>

#include "base/text.h"
#include "system/utf8.h"

static inline bool is_unicode_scalar(uint32_t code)
{
    return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

static inline void utf8_append(text *out, uint32_t code)
{
    char bytes[4];
    text_append(out, bytes, (size_t)(xp_put_utf8(bytes, code) - bytes));
}

#endif
