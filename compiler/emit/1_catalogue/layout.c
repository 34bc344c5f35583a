/* Lines of C that fit the page. */
#include "emit/1_catalogue/layout.h"

#include <stdbool.h>
#include <string.h>

enum { PAGE_WIDTH = 100, CONTINUATION = 4, NARROWEST = 40 };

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
