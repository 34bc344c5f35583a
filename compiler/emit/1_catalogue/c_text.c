/* Text as it must be written in C: literals and comments. */
#include "emit/1_catalogue/c_text.h"

#include "base/text.h"

#include <inttypes.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

const char *c_string(arena *memory, const char *string)
{
    text literal = {.memory = memory};
    text_reserve(&literal, strlen(string));
    text_add(&literal, "\"");
    for (const char *next = string; *next; next++) {
        const char *plain = next;
        while (*next >= ' ' && *next <= '~' && *next != '"' && *next != '\\' && *next != '?')
            next++;
        text_append(&literal, plain, (size_t)(next - plain));
        unsigned char c = (unsigned char)*next;
        if (!c)
            break;
        if (c == '?' && (next == string || next[-1] != '?'))
            text_add(&literal, "?");
        else
            text_format(&literal, c < ' ' || c > '~' ? "\\%03o" : "\\%c", c);
    }
    text_add(&literal, "\"");
    return text_string(&literal);
}

const char *c_file_name(arena *memory, const source_file *source)
{
    return c_string(memory, base_name(source->path));
}

const char *c_integer(arena *memory, int64_t integer)
{
    return integer == INT64_MIN ? "INT64_MIN" : arena_format(memory, "%" PRId64, integer);
}

const char *c_real(arena *memory, double real)
{
    const char *digits = NULL;
    for (int precision = 15; !digits || (precision <= 17 && strtod(digits, NULL) != real);
         precision++)
        digits = arena_format(memory, "%.*g", precision, real);
    return strpbrk(digits, ".e") ? digits : arena_format(memory, "%s.0", digits);
}

/* A space parts whatever would open or close a comment, start a trigraph or splice a line. */
static void add_comment_text(text *out, const char *start, const char *end)
{
    while (end > start && (end[-1] == ' ' || end[-1] == '\t'))
        end--;
    for (const char *next = start; next < end; next++) {
        const char *plain = next;
        while (next < end - 1 && *next >= ' ' && *next <= '~' && *next != '/' && *next != '*' &&
               *next != '?')
            next++;
        text_append(out, plain, (size_t)(next - plain));
        unsigned char c = (unsigned char)*next;
        char before = next > start ? next[-1] : '\0';
        if ((c == '/' && before == '*') || (c == '*' && before == '/') ||
            (c == '?' && before == '?'))
            text_add(out, " ");
        if (c == '\t' || (c == 0xC2 && (unsigned char)next[1] == 0xA0))
            text_add(out, c == '\t' ? "  " : " "), next += c != '\t';
        else if (c < ' ' || c > '~')
            text_format(out, "\\x%02X", c);
        else
            text_append(out, next, 1);
    }
    if (end > start && end[-1] == '\\')
        text_add(out, " .");
}

static const char *line_end(const char *start, const char *end)
{
    const char *found = memchr(start, '\n', (size_t)(end - start));
    return found ? found : end;
}

/* The white space that all lines after the first start with. */
static size_t common_indent(const char *start, const char *end)
{
    size_t least = SIZE_MAX;
    for (const char *line = line_end(start, end) + 1; line < end; line = line_end(line, end) + 1) {
        size_t indent = strspn(line, " \t");
        if (line[indent] != '\n' && indent < least)
            least = indent;
    }
    return least;
}

void add_source_comment(text *out, const char *title, source_range range)
{
    const char *start = range.file->text + range.start;
    const char *end = range.file->text + range.end;
    size_t indent = common_indent(start, end);
    text_format(out, "/* %s:", title);
    for (const char *line = start; line < end; line = line_end(line, end) + 1) {
        if (line[strspn(line, " \t")] == '\n')
            continue;
        text_add(out, "\n *   ");
        add_comment_text(out, line == start ? line : line + indent, line_end(line, end));
    }
    text_add(out, " */\n");
}

/* Returns `next` if no white space or remark starts there. */
static const char *skip_blank(const char *next, const char *end)
{
    if (*next == ' ' || *next == '\t' || *next == '\n')
        return next + 1;
    if (xp_starts_with(next, "\xC2\xA0"))
        return next + 2;
    if (xp_starts_with(next, "--"))
        return line_end(next, end);
    for (size_t depth = 0; next < end && (depth || xp_starts_with(next, "(*"));) {
        bool opens = xp_starts_with(next, "(*");
        bool closes = xp_starts_with(next, "*)");
        depth = depth + opens - closes;
        next += opens || closes ? 2 : 1;
    }
    return next;
}

const char *source_on_one_line(arena *memory, source_range range)
{
    char *line = arena_allocate(memory, range.end - range.start + 1), *out = line;
    const char *end = range.file->text + range.end;
    bool in_string = false;
    bool after_blank = false;
    for (const char *next = range.file->text + range.start; next < end;) {
        const char *after = in_string ? next : skip_blank(next, end);
        if (after != next) {
            after_blank = true;
            next = after;
            continue;
        }
        if (after_blank)
            *out++ = ' ';
        after_blank = false;
        in_string ^= *next == '\'';
        *out++ = *next++;
    }
    if (after_blank)
        *out = ' ';
    return line;
}
