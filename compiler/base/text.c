/* Text that grows in an arena. */
#include "base/text.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "system/ascii.h"

void text_reserve(text *out, size_t extra)
{
    if (out->length + extra < out->capacity)
        return;
    out->capacity = out->length * 2 + extra + 64;
    char *larger = arena_allocate(out->memory, out->capacity);
    if (out->length)
        memcpy(larger, out->bytes, out->length);
    out->bytes = larger;
}

void text_append(text *out, const char *bytes, size_t length)
{
    text_reserve(out, length);
    if (length)
        memcpy(out->bytes + out->length, bytes, length);
    out->length += length;
    out->bytes[out->length] = '\0';
}

void text_add(text *out, const char *string)
{
    text_append(out, string, strlen(string));
}

static void add_size(text *out, size_t number)
{
    char digits[24];
    char *first = digits + sizeof digits;
    do
        *--first = (char)('0' + number % 10);
    while (number /= 10);
    text_append(out, first, (size_t)(digits + sizeof digits - first));
}

void text_vformat(text *out, const char *format, va_list arguments)
{
    /* Generated code is nearly all %s and %zu, on which printf would spend a third of the time. */
    for (const char *mark; (mark = strchr(format, '%'));) {
        bool is_string = mark[1] == 's';
        if (!is_string && !xp_starts_with(mark, "%zu"))
            break;
        text_append(out, format, (size_t)(mark - format));
        if (is_string)
            text_add(out, va_arg(arguments, const char *));
        else
            add_size(out, va_arg(arguments, size_t));
        format = mark + (is_string ? 2 : 3);
    }
    if (!strchr(format, '%')) {
        text_add(out, format);
        return;
    }
    text_reserve(out, 0);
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
