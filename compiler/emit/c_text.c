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
    long depth;    /* in brackets */
    bool in_string;
} line_break;

/* How many columns earlier a break after `line[i]` counts; negative where there may be none. */
static long cost_of_break(const char *line, size_t i, bool rest_fits)
{
    if (line[i] == '(')
        return line[i + 1] == ')' ? -1 : 45;
    switch (line[i] == ' ' && i > 0 ? line[i - 1] : ' ') {
    case ',':
    case ';':
    case '&':
    case '|':
        return 0;
    case '+':
    case '?':
    case ':':
        return 10;
    case '=':
        return rest_fits ? 0 : 120;
    default:
        return -1;
    }
}

/* Takes the least nested place in the line's later part, and a string's space only if it must. */
static line_break find_break(const char *line, size_t length, size_t room, line_break state)
{
    enum { COST_OF_DEPTH = 22 };
    line_break best = {0};
    line_break in_text = {0};
    long best_score = 0;
    for (size_t i = 0; i < length && (i < room || (!best.length && !in_text.length)); i++) {
        char c = line[i];
        if (c > ')' && c != '\\' && c < '{')
            continue;
        state.length = i + 1;
        if (state.in_string && c == '\\')
            i++;
        state.in_string ^= c == '"';
        if (state.in_string) {
            in_text = c == ' ' ? state : in_text;
            continue;
        }
        state.depth += (c == '(' || c == '{') - (c == ')' || c == '}');
        long cost = cost_of_break(line, i, !state.depth && length - i + CONTINUATION < room);
        long score = (long)i - state.depth * COST_OF_DEPTH - cost;
        if (cost >= 0 && (!best.length || score >= best_score)) {
            best = state;
            best_score = score;
        }
    }
    bool string_stays_too_long = in_text.length > best.length && length - best.length > room;
    return best.length && !string_stays_too_long ? best : in_text;
}

static void add_margin(text *out, size_t width)
{
    static const char spaces[] = "                                ";
    for (size_t step; width; width -= step) {
        step = width < sizeof spaces - 1 ? width : sizeof spaces - 1;
        text_append(out, spaces, step);
    }
}

void add_code_line(text *out, size_t indent, const char *line)
{
    enum { DEEPEST_STEP = 4 };
    size_t left = strlen(line);
    line_break cut = {0};
    for (size_t margin = indent;;) {
        size_t room = margin + NARROWEST < PAGE_WIDTH ? PAGE_WIDTH - margin : NARROWEST;
        add_margin(out, margin);
        if (cut.in_string)
            text_add(out, "\"");
        if (left + cut.in_string <= room)
            break;
        cut = find_break(line, left, room - 2, cut);
        if (!cut.length || cut.length == left)
            break;
        text_append(out, line, cut.length - (!cut.in_string && line[cut.length - 1] == ' '));
        text_add(out, cut.in_string ? "\"\n" : "\n");
        line += cut.length;
        left -= cut.length;
        long steps = cut.depth < 1 ? 1 : cut.depth < DEEPEST_STEP ? cut.depth : DEEPEST_STEP;
        margin = indent + CONTINUATION * (size_t)steps;
    }
    text_append(out, line, left);
    text_append(out, "\n", 1);
}

void add_packed_list(text *out, const char *start, string_vector entries)
{
    size_t line_start = out->length;
    add_margin(out, CONTINUATION);
    text_add(out, start);
    for (size_t i = 0; i < entries.count; i++) {
        size_t length = strlen(entries.items[i]);
        if (i && out->length - line_start + length + 2 > PAGE_WIDTH) {
            text_append(out, "\n", 1);
            line_start = out->length;
            add_margin(out, *start ? 2 * CONTINUATION : CONTINUATION);
        } else if (i) {
            text_append(out, " ", 1);
        }
        text_append(out, entries.items[i], length);
        text_append(out, ",", 1);
    }
    text_append(out, "\n", 1);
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
