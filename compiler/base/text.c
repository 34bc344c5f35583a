/* Text that grows in an arena. */
#include "base/text.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "system/ascii.h"

void text_grow(text *out, size_t extra)
{
    out->capacity = out->length * 2 + extra + 64;
    char *larger = arena_allocate(out->memory, out->capacity);
    if (out->length)
        memcpy(larger, out->bytes, out->length);
    out->bytes = larger;
}

static void add_unsigned(text *out, uint64_t number)
{
    char digits[24];
    char *first = digits + sizeof digits;
    do
        *--first = (char)('0' + number % 10);
    while (number /= 10);
    text_append(out, first, (size_t)(digits + sizeof digits - first));
}

void text_add_integer(text *out, int64_t number)
{
    text_add(out, number < 0 ? "-" : "");
    add_unsigned(out, number < 0 ? -(uint64_t)number : (uint64_t)number);
}

/* Returns where the next conversion starts, or the end. */
static const char *add_plain_part(text *out, const char *format, const char *end)
{
    text_reserve(out, (size_t)(end - format));
    char *next = out->bytes + out->length;
    while (*format && *format != '%')
        *next++ = *format++;
    *next = '\0';
    out->length = (size_t)(next - out->bytes);
    return format;
}

void text_vformat(text *out, const char *format, va_list arguments)
{
    /* Generated code is nearly all %s and %zu, on which printf would spend a third of the time. */
    const char *end = format + strlen(format);
    for (; (format = add_plain_part(out, format, end)) < end; format += format[1] == 's' ? 2 : 3) {
        if (format[1] == 's')
            text_add(out, va_arg(arguments, const char *));
        else if (format[1] == 'z' && format[2] == 'u')
            add_unsigned(out, va_arg(arguments, size_t));
        else
            break;
    }
    if (format == end)
        return;
    va_list again;
    va_copy(again, arguments);
    size_t room = out->capacity - out->length;
    size_t length = (size_t)vsnprintf(out->bytes + out->length, room, format, arguments);
    if (length >= room) {
        text_reserve(out, length);
        vsnprintf(out->bytes + out->length, length + 1, format, again);
    }
    va_end(again);
    out->length += length;
}

void text_format(text *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vformat(out, format, arguments);
    va_end(arguments);
}

const char *text_string(const text *out)
{
    return out->bytes ? out->bytes : "";
}

char *upper_case(arena *memory, const char *string)
{
    char *copy = arena_copy(memory, string, strlen(string));
    xp_make_upper(copy);
    return copy;
}

char *lower_case(arena *memory, const char *string)
{
    char *copy = arena_copy(memory, string, strlen(string));
    for (char *c = copy; *c; c++)
        *c = xp_lower(*c);
    return copy;
}

const char *quoted_word(arena *memory, const char *word)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789_./=:+,@%-";
    if (*word && !word[strspn(word, plain)])
        return word;
    text escaped = {.memory = memory};
    for (const unsigned char *c = (const unsigned char *)word; *c; c++)
        text_format(&escaped, *c < ' ' || *c > '~' || strchr("'\\*?", *c) ? "\\%03o" : "%c", *c);
    return arena_format(memory, "%s'%s'", escaped.length > strlen(word) ? "$" : "",
                        text_string(&escaped));
}

const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *join_names(arena *memory, string_vector names, const char *separator)
{
    text out = {.memory = memory};
    for (size_t i = 0; i < names.count; i++)
        text_format(&out, "%s%s", i ? separator : "", names.items[i]);
    return text_string(&out);
}

string_vector split_at_spaces(arena *memory, const char *list)
{
    string_vector words = {0};
    for (size_t length; (length = strcspn(list += strspn(list, " "), " ")) > 0; list += length)
        PUSH(memory, words, arena_copy(memory, list, length));
    return words;
}
