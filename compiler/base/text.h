/* Text that grows in an arena. */
#ifndef EXPRESSC_BASE_TEXT_H
#define EXPRESSC_BASE_TEXT_H

#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#include "base/arena.h"
#include "system/affixes.h"

/* Starts as `{.memory = memory}`. */
typedef struct text {
    arena *memory;
    char *bytes;
    size_t length, capacity;
} text;

void text_grow(text *out, size_t extra);

/* Makes room for so many more bytes. */
static inline void text_reserve(text *out, size_t extra)
{
    if (out->length + extra >= out->capacity)
        text_grow(out, extra);
}

static inline void text_append(text *out, const char *bytes, size_t length)
{
    text_reserve(out, length);
    char *end = out->bytes + out->length;
    out->length += length;
    end[length] = '\0';
    if (length)
        memcpy(end, bytes, length);
}

static inline void text_add(text *out, const char *string)
{
    text_append(out, string, strlen(string));
}

void text_add_integer(text *out, int64_t number);
void text_format(text *out, const char *format, ...) PRINTF_LIKE(2, 3);
void text_vformat(text *out, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
const char *text_string(const text *out);

/* Copies with the ASCII letters changed, whatever the locale. */
char *upper_case(arena *memory, const char *string);
char *lower_case(arena *memory, const char *string);

/* `word` for a shell, in a form that can neither end a C comment nor hold a trigraph. */
const char *quoted_word(arena *memory, const char *word);

const char *join_names(arena *memory, string_vector names, const char *separator);
string_vector split_at_spaces(arena *memory, const char *list);
/* A path without its folder. */
const char *base_name(const char *path);

#endif
