/* The words of a piece of HTML, such as a definition in mvdXML. */
#include "base/markup.h"

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "system/utf8.h"

/* The length of the tag at `start`, or 0 if that is only a `<`. `gap` is what stands for it. */
static size_t read_tag(arena *memory, const char *start, const char **gap)
{
    static const char blocks[] = " p div br tr ul ol dt dd h1 h2 h3 h4 h5 h6 blockquote table pre ";
    const char *name = start + 1 + (start[1] == '/');
    size_t length = 1 + strcspn(start + 1, "<>");
    if (start[length] != '>' || !(isalpha((unsigned char)*name) || *name == '!'))
        return 0;
    name = lower_case(memory, arena_format(memory, " %.*s ", (int)strcspn(name, " \t\n/>"), name));
    *gap = strstr(blocks, name) ? "\n" : "";
    if (start[1] != '/' && strcmp(name, " li ") == 0)
        *gap = "\n\xE2\x80\xA2 ";
    else if (strstr(" td th ", name))
        *gap = " ";
    return length + 1;
}

/* The length of the character reference at `start`, or 0 if it is none that is known. */
static size_t read_reference(const char *start, uint32_t *code)
{
    static const struct {
        const char *name;
        uint32_t code;
    } known[] = {{"&lt;", '<'},       {"&gt;", '>'},       {"&amp;", '&'},
                 {"&quot;", '"'},     {"&apos;", '\''},    {"&nbsp;", ' '},
                 {"&mdash;", 0x2014}, {"&ndash;", 0x2013}, {"&deg;", 0xB0}};
    for (size_t i = 0; i < sizeof known / sizeof *known; i++)
        if (xp_starts_with(start, known[i].name)) {
            *code = known[i].code;
            return strlen(known[i].name);
        }
    if (start[1] != '#')
        return 0;
    char *end = NULL;
    bool is_hex = start[2] == 'x';
    unsigned long number = strtoul(start + 2 + is_hex, &end, is_hex ? 16 : 10);
    *code = (uint32_t)number;
    return *end == ';' && number >= ' ' && number <= 0x10FFFF ? (size_t)(end + 1 - start) : 0;
}

const char *without_markup(arena *memory, const char *markup)
{
    text plain = {.memory = memory};
    for (size_t length = 0; *markup; markup += length) {
        const char *gap = "";
        uint32_t code = 0;
        char bytes[4];
        if (*markup == '<' && (length = read_tag(memory, markup, &gap)) != 0) {
            text_add(&plain, gap);
        } else if (*markup == '&' && (length = read_reference(markup, &code)) != 0) {
            text_append(&plain, bytes, (size_t)(xp_put_utf8(bytes, code) - bytes));
        } else {
            length = 1;
            text_append(&plain, isspace((unsigned char)*markup) ? " " : markup, 1);
        }
    }
    return text_string(&plain);
}
