/* The ANCHOR, REFERENCE and SIGNATURE sections (ISO 10303-21:2016, 9, 10 and 14). They are kept as
 * they came; nothing is fetched, and no signature is verified. */
#include <stdio.h>

#include "reader/2_values/complaints.h"
#include "reader/2_values/tokens.h"
#include "reader/4_careful_path/careful_record.h"
#include "reader/4_careful_path/normalise.h"
#include "reader/5_sections/statements.h"

static bool take_mark(xp_parser *parser, char mark)
{
    if (xp_peek_token(parser) != mark)
        return false;
    parser->at++;
    return true;
}

/* Makes the copy hold the text up to one of the `ends`, and a terminator. */
static const char *copy_until(xp_parser *parser, const char *ends)
{
    parser->copy.length = 0;
    for (int c; (c = xp_peek(parser)) != XP_END && !strchr(ends, c); parser->at++)
        xp_copy_byte(parser, c);
    if (!xp_grow_copy(parser, 1))
        return "";
    parser->copy.text[parser->copy.length] = '\0';
    return parser->copy.text;
}

/* Gives the text between < and >, or NULL. */
static const char *read_resource(xp_parser *parser)
{
    const char *text = take_mark(parser, '<') ? copy_until(parser, "<> ") : NULL;
    return text && xp_take_text(parser, ">") ? text : NULL;
}

static void pass_faulty_entry(xp_parser *parser, const char *start, const char *expected)
{
    xp_findings *findings = &parser->segment->findings;
    size_t count = findings->count;
    bool in_resource = xp_peek(parser) == ' '; /* nothing else stops at a space */
    xp_pass_stray_text(parser, start, expected);
    if (in_resource && parser->segment->section != XP_CUT_OFF)
        xp_extend_finding(findings, count, "; ", "no space may stand between < and >");
}

static void mention_name(xp_parser *parser, xp_mention_kind kind, const char *at, uint64_t name)
{
    char text[24];
    snprintf(text, sizeof text, "%c%llu", *at, (unsigned long long)name);
    xp_note_mention(parser, kind, at, text);
}

static bool is_name_text(const char *text)
{
    const char *end = text;
    while (xp_is_letter(*end) || xp_is_digit(*end))
        end++;
    return xp_is_letter(*text) && !*end;
}

static bool read_anchor_item(xp_parser *parser, unsigned depth)
{
    int c = xp_peek_token(parser);
    const char *start = parser->at;
    if (c == '<')
        return read_resource(parser) != NULL;
    if (c == '\'')
        return xp_copy_string(parser);
    if (take_mark(parser, '(')) {
        if (take_mark(parser, ')'))
            return true;
        bool sound = depth < XP_MAX_NESTING;
        while (sound && (sound = read_anchor_item(parser, depth + 1)) && take_mark(parser, ','))
            continue;
        return sound && take_mark(parser, ')');
    }
    const char *word = copy_until(parser, " ,(){};=<'/");
    if (*word != '#' && *word != '@')
        return *word != '*' && !xp_check_simple_value(parser, 0, start);
    uint64_t name;
    const char *end = xp_is_digit(word[1]) ? xp_read_long_digits(word + 1, &name) : NULL;
    if (!end || *end)
        return is_name_text(word + 1);
    mention_name(parser, XP_ANCHOR_TARGET, start, name);
    return true;
}

/* The value, and tags such as {unit:'m'}, up to the ';'. */
static bool read_anchor_value(xp_parser *parser)
{
    bool sound = read_anchor_item(parser, 0);
    while (sound && take_mark(parser, '{')) {
        xp_peek_token(parser);
        sound = is_name_text(copy_until(parser, " :;/")) && take_mark(parser, ':') &&
                read_anchor_item(parser, 0) && take_mark(parser, '}');
    }
    return sound && xp_peek_token(parser) == ';';
}

/* Any text that cannot hide another statement, up to the ';'. */
static bool pass_anchor_value(xp_parser *parser)
{
    bool passed = false;
    for (int c; (c = xp_peek_token(parser)) != ';'; passed = true) {
        parser->copy.length = 0;
        if (c == XP_END || c == '=' || c == '/')
            return false;
        if (c != '<' && c != '\'')
            parser->at++;
        else if (c == '<' ? !read_resource(parser) : !xp_copy_string(parser))
            return false;
    }
    return passed;
}

void xp_read_anchor(xp_parser *parser)
{
    const char *start = parser->at;
    const char *name = read_resource(parser);
    if (name)
        xp_note_mention(parser, XP_NAMES_ANCHOR, start, name);
    const char *flaw = !name || name[strspn(name, "0123456789")] ? NULL
                       : *name ? "needs a character that is not a digit"
                               : "cannot be empty";
    const char *value = name && take_mark(parser, '=') ? parser->at : NULL;
    if (!value || !pass_anchor_value(parser)) {
        pass_faulty_entry(parser, start, "an anchor such as <name>=#12;");
        return;
    }
    const char *end = parser->at;
    char excerpt[XP_EXCERPT_SIZE];
    parser->at = value;
    if (flaw)
        xp_complain(parser, XP_ODD_SYNTAX, start, "an anchor's name %s", flaw);
    if (!read_anchor_value(parser))
        xp_complain(
            parser, XP_ODD_SYNTAX, value,
            "expected an anchor's value, such as #12, 'text', <file.stp> or a list, found %s",
            xp_excerpt(excerpt, value, end));
    parser->at = end + 1;
    xp_keep_text(parser, XP_KEPT_ANCHOR, start);
}

void xp_read_outside_reference(xp_parser *parser)
{
    const char *const expected = "a reference such as #12=<file.stp#name>;";
    const char *start = parser->at;
    uint64_t name = 0;
    if (*start != '#' && *start != '@') {
        xp_pass_stray_text(parser, start, expected);
        return;
    }
    if (!xp_read_instance_name(parser, &name))
        return;
    xp_peek_token(parser);
    const char *resource = parser->at;
    if (!read_resource(parser)) {
        pass_faulty_entry(parser, start, expected);
        return;
    }
    char excerpt[XP_EXCERPT_SIZE];
    xp_complain(parser, XP_UNCHECKED, start,
                "%c%llu is %s, which is outside this file and is not checked", *start,
                (unsigned long long)name, xp_excerpt(excerpt, resource, parser->at));
    mention_name(parser, XP_NAMES_OUTSIDE, start, name);
    xp_expect_semicolon(parser);
    xp_kept_text *kept = xp_keep_text(parser, XP_KEPT_REFERENCE, start);
    if (kept && *start == '#')
        kept->name = name;
}

void xp_read_signature(xp_parser *parser, const char *start)
{
    for (int c; (c = xp_peek(parser)) != XP_END; parser->at++) {
        const char *before = parser->at;
        bool closing = (c == 'E' || c == 'e') && xp_take_text(parser, "ENDSEC");
        while (closing && xp_peek(parser) == ' ')
            parser->at++;
        if (closing && xp_peek(parser) == ';') {
            parser->at++;
            xp_keep_text(parser, XP_KEPT_SIGNATURE, start);
            return;
        }
        parser->at = before;
    }
    xp_pass_stray_text(parser, start, "ENDSEC;");
}
