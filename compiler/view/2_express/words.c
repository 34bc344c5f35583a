/* The texts of a view as names, literals and remarks, in which they stay text. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/markup.h"
#include "support/escape.h"
#include "system/ascii.h"
#include "system/utf8.h"
#include "view/2_express/translator.h"

enum { LONGEST_NAME = 80, LONGEST_PROSE = 400, REMARK_WIDTH = 96 };

const char *view_claim_name(translator *t, name_map *taken, const char *prefix, const char *words)
{
    text name = {.memory = t->memory};
    text_add(&name, prefix);
    size_t start = name.length;
    for (bool parted = false; *words && name.length < start + LONGEST_NAME; words++) {
        bool fits = xp_is_digit(*words) || (xp_is_letter(*words) && *words != '_');
        if (fits)
            text_format(&name, "%s%c", parted && name.length > start ? "_" : "", *words);
        parted = !fits;
    }
    /* A name that is taken leads to the last number that it was given. */
    const char *claimed = text_string(&name);
    size_t *last = name_map_find(taken, claimed);
    while (name_map_add(t->memory, taken, claimed, NEW(t->memory, size_t)))
        claimed = view_text(t, "%s_%zu", name.bytes, ++*last + 1);
    return claimed;
}

const char *view_string(translator *t, const char *value)
{
    text simple = {.memory = t->memory}, encoded = {.memory = t->memory};
    bool is_plain = true;
    uint32_t code;
    for (const char *end = value + strlen(value); value < end;) {
        size_t length = read_character(value, end, &code);
        is_plain &= code >= ' ' && !is_control(code);
        text_add(&simple, code == '\'' ? "'" : "");
        text_append(&simple, value, length);
        text_format(&encoded, "%08lX", (unsigned long)code);
        value += length;
    }
    view_spend(t, encoded.capacity);
    return is_plain ? view_text(t, "'%s'", text_string(&simple))
                    : view_text(t, "\"%s\"", text_string(&encoded));
}

const char *view_number(translator *t, double value)
{
    if (fabs(value) < 1e15 && value == (double)(int64_t)value)
        return view_text(t, "%.0f", value);
    const char *digits = view_text(t, "%.15g", value);
    digits = strtod(digits, NULL) == value ? digits : view_text(t, "%.17g", value);
    int whole = (int)strcspn(digits, ".e");
    return view_text(t, "%.*s%s%s", whole, digits, digits[whole] == '.' ? "" : ".0",
                     digits + whole);
}

const char *view_prose(translator *t, const char *words)
{
    text out = {.memory = t->memory};
    const char *end = words + xp_fitting_length(words, (size_t)16 * LONGEST_PROSE);
    uint32_t code, last = 0;
    for (bool parted = false; words < end && out.length < LONGEST_PROSE;) {
        size_t length = read_character(words, end, &code);
        bool is_blank = code <= ' ' || code == 0xA0 || is_control(code);
        parted |= (last == '*' && code == ')') || (last == '(' && code == '*');
        if (!is_blank) {
            text_add(&out, parted && out.length ? " " : "");
            text_append(&out, words, length);
        }
        parted = is_blank;
        last = code;
        words += length;
    }
    text_add(&out, words[strspn(words, " \t\n")] ? "..." : "");
    return text_string(&out);
}

/* The first paragraph says what a concept is. Figures and notes follow it. */
const char *view_definition(translator *t, const char *html)
{
    view_spend(t, strlen(html));
    const char *plain = without_markup(t->memory, html);
    plain += strspn(plain, " \n");
    return view_prose(t, arena_copy(t->memory, plain, strcspn(plain, "\n")));
}

const char *view_place(translator *t, source_range at)
{
    return view_text(t, "%s:%lu", view_prose(t, base_name(at.file->path)),
                     (unsigned long)source_line_of(at));
}

void view_add_remark(text *out, int indent, const char *prose)
{
    text_format(out, "%*s(*", indent, "");
    for (size_t column = (size_t)indent + 2; *prose;) {
        size_t length = strcspn(prose, " ");
        if (column + length > REMARK_WIDTH && column > (size_t)indent + 2) {
            column = (size_t)indent + 2;
            text_format(out, "\n%*s", (int)column, "");
        }
        text_format(out, " %.*s", (int)length, prose);
        column += length + 1;
        prose += length + strspn(prose + length, " ");
    }
    text_add(out, " *)\n");
}
