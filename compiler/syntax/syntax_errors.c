/* The wording of syntax errors. */
#include <string.h>

#include "base/name_map.h"
#include "base/suggest.h"
#include "base/text.h"
#include "syntax/parser_state.h"

enum { MOST_LISTED = 6, LONGEST_QUOTE = 60 };

typedef struct expectation {
    const char *const *tokens;
    size_t count;
} expectation;

static bool expects(expectation expected, const char *name)
{
    for (size_t i = 0; i < expected.count; i++)
        if (strcmp(expected.tokens[i], name) == 0)
            return true;
    return false;
}

static bool is_letter(char c)
{
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

static bool may_be_name(const char *keyword)
{
    static const char *const words[] = {"BASED_ON", "EXTENSIBLE", "GENERIC_ENTITY",
                                        "RENAMED",  "TOTAL_OVER", "WITH"};
    return expects((expectation){words, sizeof words / sizeof *words}, keyword);
}

/* A long list of tokens is named by what they start. */
static const char *summary(expectation expected)
{
    if (expects(expected, "QUERY"))
        return "an expression";
    if (expects(expected, "ESCAPE"))
        return "a statement";
    if (expects(expected, "BOOLEAN"))
        return "a type";
    if (expects(expected, "FUNCTION"))
        return expects(expected, "END_SCHEMA") ? "a declaration or END_SCHEMA" : "a declaration";
    return NULL;
}

static const char *describe_expected(arena *memory, expectation expected)
{
    for (size_t i = 0; expects(expected, "ESCAPE") && i < expected.count; i++)
        if (xp_starts_with(expected.tokens[i], "END"))
            return arena_format(memory, "a statement or %s", expected.tokens[i]);
    if (summary(expected))
        return summary(expected);
    string_vector listed = {0};
    bool name_expected = expects(expected, "a name");
    for (size_t i = 0; i < expected.count; i++)
        if (!name_expected || !may_be_name(expected.tokens[i]))
            PUSH(memory, listed, expected.tokens[i]);
    if (!listed.count || listed.count > MOST_LISTED)
        return NULL;
    text out = {.memory = memory};
    for (size_t i = 0; i < listed.count; i++) {
        const char *name = strcmp(listed.items[i], "'\\\\'") == 0 ? "'\\'" : listed.items[i];
        text_format(&out, "%s%s", !i ? "" : i + 1 < listed.count ? ", " : " or ", name);
    }
    return text_string(&out);
}

static const char *describe_found(const parser *p)
{
    if (p->current.kind == TOKEN_EOF)
        return "the end of the file";
    if (p->current.kind == TOKEN_STRING_LITERAL)
        return "a string";
    const char *found = source_excerpt(p->memory, p->current.at);
    return arena_format(p->memory, "'%.*s'", LONGEST_QUOTE, found);
}

static const char *misspelt_keyword(arena *memory, token word, expectation expected)
{
    nearest_name search = {.wanted = source_excerpt(memory, word.at)};
    for (size_t i = 0; word.kind == TOKEN_NAME && i < expected.count; i++)
        if (expected.tokens[i][0] >= 'A' && expected.tokens[i][0] <= 'Z')
            nearest_consider(&search, expected.tokens[i]);
    return suggestion_text(memory, &search);
}

static bool opens_clause(express_token_kind_t kind)
{
    return kind == TOKEN_DERIVE || kind == TOKEN_INVERSE || kind == TOKEN_UNIQUE ||
           kind == TOKEN_WHERE;
}

static bool places_entity(express_token_kind_t kind)
{
    return kind == TOKEN_SUBTYPE || kind == TOKEN_SUPERTYPE || kind == TOKEN_ABSTRACT;
}

/* NULL unless the slip is about EXTEND. */
static const char *advice_on_extend(const parser *p, expectation expected)
{
    token word = p->current;
    if (!p->is_overlay)
        return word.kind == TOKEN_EXTEND ? "; only an overlay can extend a declaration" : NULL;
    if (expects(expected, "EXTEND") && same_name(source_excerpt(p->memory, word.at), "EXTEND"))
        return "; write EXTEND ENTITY or EXTEND TYPE";
    if (p->before_previous == TOKEN_TYPE && word.kind == ';')
        return "; to add rules to a type, write EXTEND TYPE";
    if (p->before_previous == TOKEN_ENTITY && places_entity(word.kind))
        return "; EXTEND takes the name alone, and keeps the supertypes and subtypes";
    if (expects(expected, "ENUMERATION") && !summary(expected) && p->previous.kind == '=')
        return "; to add only rules, write the name alone";
    return NULL;
}

static const char *advice(const parser *p, expectation expected)
{
    token word = p->current;
    lexer ahead = p->input;
    express_token_kind_t next = next_token(&ahead).kind;
    const char *start = word.at.file->text + word.at.start;
    if (word.kind == TOKEN_SCHEMA && p->is_overlay)
        return "; an overlay is a bare list of declarations";
    const char *on_extend = advice_on_extend(p, expected);
    if (on_extend)
        return on_extend;
    if (opens_clause(word.kind) && next != ':' && expects(expected, "END_ENTITY"))
        return "; the order is attributes, DERIVE, INVERSE, UNIQUE, WHERE, each once";
    if (!p->result.schemas.count && (word.kind == TOKEN_ENTITY || word.kind == TOKEN_TYPE ||
                                     word.kind == TOKEN_FUNCTION || word.kind == TOKEN_RULE))
        return "; a bare list of declarations is an overlay, not a schema";
    if (xp_starts_with(start, "ISO-10303-21"))
        return "; this is a STEP physical file, not a schema";
    if (word.kind != TOKEN_NAME && is_letter(*start) && expects(expected, "a name") &&
        (next == ':' || (!summary(expected) && !expects(expected, "END_ENTITY"))))
        return ", which is a reserved word";
    if ((is_comparison(word.kind) || word.kind == TOKEN_POWER) && !summary(expected) &&
        !expects(expected, "':='") && !expects(expected, "a name") &&
        p->previous.kind != TOKEN_SELECT)
        return word.kind == TOKEN_POWER ? "; powers do not chain without parentheses"
                                        : "; comparisons do not chain without parentheses";
    return misspelt_keyword(p->memory, word, expected);
}

/* After an error the parser has lost track of the blocks that are open. */
static bool follows_from_earlier_error(const parser *p)
{
    express_token_kind_t kind = p->current.kind;
    return p->abandoned ||
           (p->damaged &&
            (p->multiline_string.file || kind == TOKEN_END || kind == TOKEN_END_IF ||
             kind == TOKEN_ELSE || kind == TOKEN_END_CASE || kind == TOKEN_OTHERWISE ||
             kind == TOKEN_END_REPEAT || kind == TOKEN_END_ALIAS || kind == TOKEN_END_LOCAL ||
             (p->open_algorithms && kind == ':')));
}

static void note_open_string(const parser *p, diagnostic *error)
{
    if (p->multiline_string.file && p->multiline_string.start != error->at.start)
        add_note(error, p->multiline_string,
                 "this string runs over the end of its line; is an apostrophe missing?");
}

/* Whether the token seems to start something new, rather than to be a slip within a line. */
static bool starts_afresh(const parser *p)
{
    lexer ahead = p->input;
    token word = p->current;
    const char *start = word.at.file->text + word.at.start;
    if (word.kind == TOKEN_NAME && next_token(&ahead).kind == ':')
        return true;
    if (word.kind == TOKEN_EOF || opens_clause(word.kind) ||
        (word.kind != TOKEN_NAME && name_matches("END_*", source_excerpt(p->memory, word.at))))
        return true;
    return is_letter(*start) && !places_entity(word.kind) &&
           source_line_of(word.at) > source_line_of(p->previous.at);
}

static diagnostic *report_syntax_error(const parser *p, expectation expected)
{
    source_range gap = {p->current.at.file, p->previous.at.end, p->previous.at.end};
    const char *hint = advice(p, expected);
    if (expects(expected, "';'") && !expects(expected, "ESCAPE") && !*hint &&
        !p->multiline_string.file && starts_afresh(p))
        return report_error(p->report, "syntax", gap, "a semicolon is missing before %s",
                            describe_found(p));
    const char *wanted = describe_expected(p->memory, expected);
    return report_error(p->report, "syntax", p->current.kind == TOKEN_EOF ? gap : p->current.at,
                        "%s%s%s%s%s", wanted ? "expected " : "did not expect ",
                        wanted ? wanted : "", wanted ? ", found " : "", describe_found(p), hint);
}

void report_unexpected(parser *p, const char *const *tokens, size_t count)
{
    for (size_t i = 0; !p->result.misfits.count && i < count; i++)
        PUSH(p->memory, p->result.expected, tokens[i]);
    if (!follows_from_earlier_error(p))
        note_open_string(p, report_syntax_error(p, (expectation){tokens, count}));
    mark_damage(p);
}

void report_bad_token(parser *p, const char *fault)
{
    if (!p->damaged || !p->multiline_string.file)
        note_open_string(p, report_error(p->report, "bad-token", p->current.at, "%s", fault));
    mark_damage(p);
}

/* Bison calls this only when its stack is full. */
void express_error(const source_range *at, parser *p, const char *message)
{
    (void)message;
    report_error(p->report, "limit", *at,
                 "this is nested too deeply: the parser's limit is %d open constructs",
                 PARSER_STACK_LIMIT);
    mark_damage(p);
}
