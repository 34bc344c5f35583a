/* Text as it must be written in C: literals, comments, and lines that fit the page. */
#include "emit/c_text.h"

#include <inttypes.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum { PAGE_WIDTH = 100, CONTINUATION = 4, NARROWEST = 40 };

const char *c_string(arena *memory, const char *string)
{
    text literal = {.memory = memory};
    text_add(&literal, "\"");
    for (const char *next = string; *next; next++) {
        unsigned char c = (unsigned char)*next;
        if (c == '"' || c == '\\' || (c == '?' && next > string && next[-1] == '?'))
            text_format(&literal, "\\%c", c);
        else if (c < ' ' || c > '~')
            text_format(&literal, "\\%03o", c);
        else
            text_append(&literal, next, 1);
    }
    text_add(&literal, "\"");
    return text_string(&literal);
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
    if (strncmp(next, "\xC2\xA0", 2) == 0)
        return next + 2;
    if (strncmp(next, "--", 2) == 0)
        return line_end(next, end);
    for (size_t depth = 0; next < end && (depth || strncmp(next, "(*", 2) == 0);) {
        bool opens = strncmp(next, "(*", 2) == 0;
        bool closes = strncmp(next, "*)", 2) == 0;
        depth = depth + opens - closes;
        next += opens || closes ? 2 : 1;
    }
    return next;
}

const char *source_on_one_line(arena *memory, source_range range)
{
    text line = {.memory = memory};
    const char *end = range.file->text + range.end;
    bool in_string = false;
    bool after_blank = false;
    for (const char *next = range.file->text + range.start; next < end;) {
        const char *after = in_string ? next : skip_blank(next, end);
        if (after != next) {
            after_blank = line.length > 0;
            next = after;
            continue;
        }
        if (after_blank)
            text_add(&line, " ");
        after_blank = false;
        in_string ^= *next == '\'';
        text_append(&line, next++, 1);
    }
    return text_string(&line);
}

typedef struct line_break {
    size_t length; /* of what goes before it; 0 if there is no place for one */
    bool in_string;
} line_break;

static bool breaks_well_after(const char *line, size_t i)
{
    return line[i] == '(' ? line[i + 1] != ')'
                          : line[i] == ' ' && i > 0 && strchr(",;&|=+?:", line[i - 1]);
}

/* Takes the least nested place in the line's later part, and a string's space only if it must. */
static line_break find_break(const char *line, size_t room, bool in_string)
{
    line_break best = {0};
    line_break in_text = {0};
    long depth = 0;
    long best_score = 0;
    for (size_t i = 0; line[i] && (i < room || (!best.length && !in_text.length)); i++) {
        if (in_string && line[i] == '\\')
            i++;
        else if (line[i] == '"')
            in_string = !in_string;
        else if (in_string && line[i] == ' ')
            in_text = (line_break){i + 1, true};
        if (in_string)
            continue;
        depth += (line[i] == '(' || line[i] == '{') - (line[i] == ')' || line[i] == '}');
        long score = (long)i - depth * 30 - (line[i] == '(' ? 25 : 0);
        if (breaks_well_after(line, i) && (!best.length || score >= best_score)) {
            best = (line_break){i + 1, false};
            best_score = score;
        }
    }
    return best.length ? best : in_text;
}

void add_code_line(text *out, size_t indent, const char *line)
{
    size_t left = strlen(line);
    bool in_string = false;
    for (size_t margin = indent;; margin = indent + CONTINUATION) {
        size_t room = margin + NARROWEST < PAGE_WIDTH ? PAGE_WIDTH - margin : NARROWEST;
        for (size_t i = 0; i < margin; i += 4)
            text_append(out, "    ", 4);
        text_add(out, in_string ? "\"" : "");
        line_break cut =
            left + in_string > room ? find_break(line, room - 2, in_string) : (line_break){0};
        if (!cut.length || cut.length == left)
            break;
        text_append(out, line, cut.length - (!cut.in_string && line[cut.length - 1] == ' '));
        text_add(out, cut.in_string ? "\"\n" : "\n");
        in_string = cut.in_string;
        line += cut.length;
        left -= cut.length;
    }
    text_append(out, line, left);
    text_add(out, "\n");
}

const char *joined(arena *memory, string_vector strings, const char *separator)
{
    text all = {.memory = memory};
    for (size_t i = 0; i < strings.count; i++) {
        text_add(&all, i ? separator : "");
        text_add(&all, strings.items[i]);
    }
    return text_string(&all);
}
