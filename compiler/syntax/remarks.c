/* What remarks say (7.1.6): the words that stand beside what is declared, and those that bear a
 * tag. */
#include <ctype.h>
#include <stdlib.h>

#include "base/name_map.h"
#include "base/text.h"
#include "syntax/parser_state.h"

static bool is_tail_remark(source_range remark)
{
    return remark.file->text[remark.start] == '-';
}

/* Its text with single spaces, a line for each paragraph, and no column of stars at its left. */
static const char *words_of(arena *memory, source_range remark)
{
    const char *all = remark.file->text;
    uint32_t end = remark.end - (is_tail_remark(remark) ? 0 : 2);
    text words = {.memory = memory};
    bool starts_line = true;
    size_t line_ends = 0;
    for (uint32_t i = remark.start + 2; i < end; i++) {
        uint32_t start = i;
        while (i < end && (unsigned char)all[i] > ' ')
            i++;
        if (i > start && !(starts_line && i == start + 1 && all[start] == '*')) {
            text_add(&words, !words.length ? "" : line_ends > 1 ? "\n" : " ");
            text_append(&words, all + start, i - start);
            line_ends = 0;
        }
        line_ends += all[i] == '\n';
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
        text_format(&joined, "%s%s", joined.length && *words ? " " : "",
                    words + strspn(words, " \n"));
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

static bool is_prose(source_range remark, const char *words)
{
    return !tag_length(remark, words) && !is_banner(words) && !is_code(words);
}

/* False for any other remark. */
static bool read_direction(source_range remark, const char *words, ast_directions *directions)
{
    if (!xp_starts_with(remark.file->text + remark.start, "--@"))
        return false;
    if (strcmp(words, "@warning") == 0)
        directions->reporting.as_warning = true;
    else if (strcmp(words, "@concept") == 0)
        directions->reporting.as_concept = true;
    else if (xp_starts_with(words, "@title "))
        directions->reporting.title = words + strlen("@title ");
    else if (xp_starts_with(words, "@code "))
        directions->reporting.code = words + strlen("@code ");
    else if (xp_starts_with(words, "@for "))
        directions->schemas = words + strlen("@for ");
    else
        return false;
    return true;
}

static source_position place_of(const source_file *file, uint32_t offset)
{
    return source_locate((source_range){file, offset, offset});
}

/* The last run of remarks with no blank line in or after it, less those that trail `;` or `,`. */
static const char *last_paragraph(arena *memory, source_range gap, ast_directions *directions)
{
    const source_file *file = gap.file;
    uint32_t line = place_of(file, gap.start).line, next_line = place_of(file, gap.end).line;
    uint32_t trailed_line = gap.start && strchr(";,", file->text[gap.start - 1]) ? line : 0;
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
        if (!trails && read_direction(remark, words, directions))
            continue;
        bool counts = !trails && is_prose(remark, words);
        if (after_blank || !counts)
            paragraph.length = 0;
        if (counts && *words)
            text_format(&paragraph, "%s%s", paragraph.length ? " " : "", words);
    }
    return paragraph.length && next_line <= line + 1 ? paragraph.bytes : NULL;
}

static int compare_with_end(const void *offset, const void *gap)
{
    uint32_t wanted = *(const uint32_t *)offset, end = ((const source_range *)gap)->end;
    return (wanted > end) - (wanted < end);
}

const char *words_before(const parser *p, source_range at, ast_directions *directions)
{
    const source_range *gap = p->gaps.count ? bsearch(&at.start, p->gaps.items, p->gaps.count,
                                                      sizeof at, compare_with_end)
                                            : NULL;
    return gap ? last_paragraph(p->memory, *gap, directions) : NULL;
}

/* The remark that ends the line of `at` after any punctuation, with those aligned below it. */
static const char *words_after(const parser *p, source_range at)
{
    uint32_t end = at.end + (uint32_t)strspn(at.file->text + at.end, " \t,);");
    if (!xp_starts_with(at.file->text + end, "--") && !xp_starts_with(at.file->text + end, "(*"))
        return NULL;
    text joined = {.memory = p->memory};
    source_position last = place_of(at.file, end);
    lexer input = {at.file, end};
    for (source_range remark; next_remark(&input, &remark);) {
        source_position start = source_locate(remark);
        const char *words = words_of(p->memory, remark);
        if (start.column != last.column || start.line > last.line + 1 || !is_prose(remark, words))
            break;
        text_format(&joined, "%s%s", joined.length && *words ? " " : "", words);
        last.line = place_of(at.file, remark.end).line;
    }
    bool ends_line = place_of(at.file, next_token(&input).at.start).line > last.line;
    return joined.length && ends_line ? joined.bytes : NULL;
}

static ast_words words_beside(const parser *p, source_range at, bool may_follow)
{
    const char *words = words_before(p, at, &(ast_directions){0});
    words = words || !may_follow ? words : words_after(p, at);
    return (ast_words){words, words ? WORDS_OF_ITS_OWN : 0};
}

/* The names of a list such as `x, y : REAL` share a remark only if they share a line. */
static void give_words_to_attributes(const parser *p, ast_attributes attributes)
{
    ast_attribute **all = attributes.items;
    for (size_t first = 0, end = 0; first < attributes.count;) {
        source_range at = all[first]->at;
        while (end < attributes.count && all[end]->type == all[first]->type &&
               source_line_of(all[end]->at) == source_line_of(at))
            end++;
        if (end < attributes.count && all[end]->type == all[first]->type)
            at.end = all[end - 1]->declared.name.at.end;
        for (ast_words words = words_beside(p, at, true); first < end; first++)
            all[first]->words = words;
    }
}

void give_words(const parser *p, ast_declaration *to)
{
    to->words = words_beside(p, to->at, to->kind == AST_CONSTANT);
    for (size_t i = 0; to->kind == AST_RULE && i < to->rules.count; i++)
        offer_words(&to->rules.items[i]->words, to->words.text, WORDS_OF_ITS_DECLARATION);
    give_words_to_attributes(p, to->attributes);
    if (to->kind != AST_TYPE || !to->type)
        return;
    ast_names listed = to->type->listed;
    to->type->listed_words = NEW_ARRAY(p->memory, ast_words, listed.count);
    for (size_t i = 0; i < listed.count; i++) {
        /* What follows a line of several items is not about the last alone. */
        bool shares_line =
            i > 0 && source_line_of(listed.items[i - 1].at) == source_line_of(listed.items[i].at);
        to->type->listed_words[i] = words_beside(p, listed.items[i].at, !shares_line);
    }
}

void give_directions(parser *p, ast_declaration *to)
{
    /* A constant has two gaps before it, of which one is before the word CONSTANT. */
    for (; p->gaps_passed < p->gaps.count; p->gaps_passed++) {
        source_range gap = p->gaps.items[p->gaps_passed];
        if (gap.end >= to->at.end)
            break;
        ast_directions own = {0};
        if (gap.end <= to->at.start)
            last_paragraph(p->memory, gap, &own);
        /* A stray `--@warning` must not let every later rule pass. */
        if (own.schemas || own.reporting.code)
            p->directions = own;
    }
    to->directions = p->directions;
    ir_reporting shared = to->directions.reporting;
    for (size_t i = 0; i < to->rules.count; i++) {
        ir_reporting *rule = &to->rules.items[i]->directions.reporting;
        rule->as_warning |= shared.as_warning;
        rule->as_concept |= shared.as_concept;
        rule->title = rule->title ? rule->title : shared.title;
        rule->code = rule->code ? rule->code : shared.code;
    }
}
