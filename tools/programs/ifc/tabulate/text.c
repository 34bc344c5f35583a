/* The texts of templates: cutting them up, and writing them as C. */
#include "ifc/tabulate/text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { MAX_NAME = 255 };

static slice trimmed(slice text)
{
    while (text.length && isspace((unsigned char)*text.start)) {
        text.start++;
        text.length--;
    }
    while (text.length && isspace((unsigned char)text.start[text.length - 1]))
        text.length--;
    return text;
}

slice slice_of(const char *text)
{
    return text ? trimmed((slice){text, strlen(text)}) : (slice){"", 0};
}

slice slice_of_attribute(const xp_instance *instance, const char *attribute)
{
    return slice_of(xp_text_of(xp_get_named(instance, attribute)));
}

slice slice_cut(slice *rest, char separator)
{
    const char *found = memchr(rest->start, separator, rest->length);
    slice first = {rest->start, found ? (size_t)(found - rest->start) : rest->length};
    size_t taken = first.length + (found != NULL);
    *rest = trimmed((slice){rest->start + taken, rest->length - taken});
    return trimmed(first);
}

bool slice_is(slice text, const char *other)
{
    return strlen(other) == text.length && memcmp(text.start, other, text.length) == 0;
}

xp_id type_spelled(const xp_schema *schema, const char *prefix, slice middle, const char *suffix)
{
    char name[MAX_NAME + 1];
    if (strlen(prefix) + middle.length + strlen(suffix) > MAX_NAME)
        return 0;
    (void)snprintf(name, sizeof name, "%s%.*s%s", prefix, (int)middle.length, middle.start, suffix);
    return xp_type_named(schema, name);
}

void print_literal(slice text)
{
    putchar('"');
    for (size_t i = 0; i < text.length; i++) {
        unsigned char byte = (unsigned char)text.start[i];
        if (byte >= ' ' && byte <= '~' && !strchr("\"\\?", byte))
            putchar(byte);
        else
            printf("\\%03o", byte);
    }
    putchar('"');
}

void print_type(const xp_schema *schema, xp_id type)
{
    if (type)
        printf("%u /* %s */", (unsigned)type, xp_type_name(schema, type));
    else
        putchar('0');
}
