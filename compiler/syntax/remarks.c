/* What remarks say (7.1.6): the words that stand before a rule, and those that bear a tag. */
#include <ctype.h>

#include "base/name_map.h"
#include "base/text.h"
#include "syntax/parser_state.h"

static bool is_tail_remark(source_range remark)
{
    return remark.file->text[remark.start] == '-';
}

/* Its text with single spaces, and without a column of stars at its left. */
static const char *words_of(arena *memory, source_range remark)
{
    const char *all = remark.file->text;
    uint32_t end = remark.end - (is_tail_remark(remark) ? 0 : 2);
    text words = {.memory = memory};
    bool starts_line = true;
    for (uint32_t i = remark.start + 2; i < end; i++) {
        uint32_t start = i;
        while (i < end && (unsigned char)all[i] > ' ')
            i++;
        if (i > start && !(starts_line && i == start + 1 && all[start] == '*')) {
            text_add(&words, words.length ? " " : "");
            text_append(&words, all + start, i - start);
        }
        starts_line = all[i] == '\n' || (starts_line && i == start);
    }
    return text_string(&words);
}

/* Between the quotes; 0 if there is no tag. Prose may start with a quotation too, so after a space
 * only a qualified name counts. */
static size_t tag_length(source_range remark, const char *words)
{
    if (words[0] != '"')
        return 0;
    const char *name = words + 1;
    size_t length = 0;
    while (isalnum((unsigned char)name[length]) || (name[length] && strchr("_.*", name[length])))
        length++;
    bool is_tight = remark.file->text[remark.start + 2] == '"';
    return name[length] == '"' && (is_tight || memchr(name, '.', length)) ? length : 0;
}

void note_remarks(parser *p, source_range gap)
{
    PUSH(p->memory, p->gaps, gap);
    lexer input = {gap.file, gap.start};
    text joined = {0};
    const char *last = "";
    for (source_range remark; next_remark(&input, &remark);) {
        const char *words = words_of(p->memory, remark);
        size_t length = tag_length(remark, words);
        if (!length)
            continue;
        const char *name = arena_copy(p->memory, words + 1, length);
        if (!same_name(name, last)) {
            joined = (text){.memory = p->memory};
            ast_tag tag = {.name = {name, remark},
                           .schema = p->schema ? p->schema->name.text : NULL};
            PUSH(p->memory, p->result.tags, tag);
        }
        words += length + 2;
        text_format(&joined, "%s%s", joined.length && *words ? " " : "", words + (*words == ' '));
        p->result.tags.items[p->result.tags.count - 1].words = joined.length ? joined.bytes : NULL;
        last = name;
    }
}

static bool is_banner(const char *words)
{
    return strspn(words, "*=-#~_+/") >= 3;
}

static bool is_code(const char *words)
{
    return xp_ends_with(words, ";") && (strpbrk(words, ":=<>(") || strstr(words, "END_"));
}

/* `--@warning`, `--@concept` and `--@title TEXT`. False for any other remark. */
static bool read_direction(source_range remark, const char *words, ir_reporting *reporting)
{
    if (!xp_starts_with(remark.file->text + remark.start, "--@"))
        return false;
    if (strcmp(words, "@warning") == 0)
        reporting->as_warning = true;
    else if (strcmp(words, "@concept") == 0)
        reporting->as_concept = true;
    else if (xp_starts_with(words, "@title "))
        reporting->title = words + strlen("@title ");
    else
        return false;
    return true;
}

static source_position place_of(const source_file *file, uint32_t offset)
{
    return source_locate((source_range){file, offset, offset});
}

/* The last run of remarks with no blank line in or after it, less those that trail a `;`. */
static const char *last_paragraph(arena *memory, source_range gap, ir_reporting *reporting)
{
    const source_file *file = gap.file;
    uint32_t line = place_of(file, gap.start).line, next_line = place_of(file, gap.end).line;
    uint32_t trailed_line = gap.start && file->text[gap.start - 1] == ';' ? line : 0;
    uint32_t trailing_column = 0;
    text paragraph = {.memory = memory};
    lexer input = {file, gap.start};
    for (source_range remark; next_remark(&input, &remark);) {
        source_position start = source_locate(remark);
        bool after_blank = start.line > line + 1;
        line = place_of(file, remark.end).line;
        bool trails = line < next_line && !after_blank &&
                      (start.line == trailed_line || start.column == trailing_column);
        trailing_column = trails ? start.column : 0;

        const char *words = words_of(memory, remark);
        if (!trails && read_direction(remark, words, reporting))
            continue;
        bool is_prose =
            !trails && !tag_length(remark, words) && !is_banner(words) && !is_code(words);
        if (after_blank || !is_prose)
            paragraph.length = 0;
        if (is_prose && *words)
            text_format(&paragraph, "%s%s", paragraph.length ? " " : "", words);
    }
    return paragraph.length && next_line <= line + 1 ? paragraph.bytes : NULL;
}

const char *words_before(const parser *p, source_range at, ir_reporting *reporting)
{
    for (size_t i = p->gaps.count; i-- > 0 && p->gaps.items[i].end >= at.start;)
        if (p->gaps.items[i].end == at.start)
            return last_paragraph(p->memory, p->gaps.items[i], reporting);
    return NULL;
}
