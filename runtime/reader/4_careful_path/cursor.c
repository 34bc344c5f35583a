/* The careful path's walk over the input, and its way on after a syntax error. */
#include "reader/4_careful_path/cursor.h"

#include "reader/2_values/complaints.h"

static bool take_either_case(xp_parser *parser, const char *text, bool *lower_case)
{
    const char *start = parser->at;
    for (; *text; text++, parser->at++) {
        int c = xp_peek(parser);
        if (xp_upper((char)c) != *text) {
            parser->at = start;
            return false;
        }
        *lower_case |= c != *text;
    }
    return true;
}

bool xp_take_text(xp_parser *parser, const char *text)
{
    const char *start = parser->at;
    bool lower_case = false;
    if (!take_either_case(parser, text, &lower_case))
        return false;
    if (lower_case)
        xp_note_form(parser, XP_FORM_LOWER_CASE, start);
    return true;
}

bool xp_comes_next(xp_parser *parser, const char *text)
{
    const char *start = parser->at;
    bool lower_case = false;
    bool comes = take_either_case(parser, text, &lower_case);
    parser->at = start;
    return comes;
}

static bool skip_comment(xp_parser *parser)
{
    const char *start = parser->at;
    if (!xp_take_text(parser, "/*"))
        return false;
    const char *star;
    while ((star = memchr(parser->at, '*', (size_t)(parser->visible_end - parser->at))) != NULL) {
        parser->at = star + 1;
        if (xp_take_text(parser, "/"))
            return true;
    }
    parser->ran_out = true;
    parser->at = start;
    return false;
}

int xp_peek_past_gap(xp_parser *parser)
{
    for (;;) {
        int c = xp_peek(parser);
        if (c == ' ')
            parser->at++;
        else if (c == '/' ? !skip_comment(parser)
                          : c != '\\' ||
                                !(xp_take_text(parser, "\\N\\") || xp_take_text(parser, "\\F\\")))
            return c;
    }
}

static int peek_past_spaces(xp_parser *parser)
{
    while (xp_peek(parser) == ' ')
        parser->at++;
    return xp_peek(parser);
}

/* "#12=", or in the header a keyword and its '('. */
static bool starts_record(xp_parser *parser)
{
    const char *start = parser->at;
    bool named = xp_peek(parser) == '#';
    size_t length = 0;
    parser->at += named || xp_peek(parser) == '!';
    for (int c; xp_is_digit(c = xp_peek(parser)) || (!named && xp_is_letter(c)); length++)
        parser->at++;
    int follower = peek_past_spaces(parser);
    parser->at = start;
    return length && (named ? follower == '=' : follower == '(');
}

static bool starts_statement(xp_parser *parser, bool after_semicolon)
{
    int c = xp_peek(parser);
    xp_section section = parser->segment->section;
    if (c == '#')
        return starts_record(parser);
    if (xp_comes_next(parser, "ENDSEC;") || xp_comes_next(parser, "END-ISO-10303-21") ||
        xp_comes_next(parser, "DATA;"))
        return true;
    if (section <= XP_IN_HEADER && xp_comes_next(parser, "FILE_"))
        return true;
    if (section == XP_BEFORE_HEADER && xp_comes_next(parser, "HEADER;"))
        return true;
    bool opens_entry = xp_is_letter(c) || c == '!' || c == '<' || c == '@';
    return after_semicolon &&
           ((section != XP_IN_DATA && opens_entry) || xp_comes_next(parser, "/*"));
}

/* Moves to the first statement that follows a ';' or starts a line. */
static bool find_statement(xp_parser *parser, const char *from)
{
    while (from > parser->lines.counted && (uint8_t)from[-1] <= ' ')
        from--;
    for (const char *at = from; at < parser->visible_end;) {
        char c = *at++;
        if (c != ';' && c != '\n' && c != '\r')
            continue;
        parser->at = at;
        if (peek_past_spaces(parser) == XP_END)
            return c == ';';
        const char *next = parser->at;
        if (starts_statement(parser, c == ';')) {
            parser->at = c == ';' ? at : next;
            return true;
        }
        at = next;
    }
    parser->at = parser->visible_end;
    parser->ran_out = true;
    return false;
}

static bool end_of_file_follows(xp_parser *parser, const char *from)
{
    for (parser->at = from; xp_peek(parser) != XP_END; parser->at++)
        if (xp_comes_next(parser, "END-ISO-10303-21"))
            return true;
    return false;
}

static const char *describe_next(xp_parser *parser, char excerpt[XP_EXCERPT_SIZE])
{
    const char *end = parser->at + 1;
    bool is_mark = strchr("(),;=", *parser->at) != NULL;
    while (!is_mark && end < parser->visible_end && end - parser->at < XP_EXCERPT_SIZE &&
           !strchr("(),;= \r\n", *end))
        end++;
    parser->ran_out |= end == parser->visible_end;
    return xp_excerpt(excerpt, parser->at, end);
}

void xp_recover(xp_parser *parser, const char *expected, const char *suspect)
{
    bool ended = xp_peek_token(parser) == XP_END;
    const char *place = parser->at;
    if (xp_comes_next(parser, "/*")) {
        xp_complain(parser, XP_EARLY_END, place,
                    "the file is cut off, or this comment lacks its */");
        parser->at = parser->visible_end;
        return;
    }
    char found[XP_EXCERPT_SIZE] = "the end of the file";
    if (!ended)
        describe_next(parser, found);
    bool in_string = suspect < place && *suspect == '\'';
    if ((ended && !end_of_file_follows(parser, suspect)) || !find_statement(parser, suspect)) {
        xp_complain(parser, XP_EARLY_END, parser->lines.counted,
                    "the file is cut off: it ends inside the statement that starts here");
    } else if (in_string && parser->at < place) {
        xp_complain(parser, XP_BAD_SYNTAX, suspect, "this string lacks its closing apostrophe");
    } else if (parser->at < place) {
        xp_complain(parser, XP_BAD_SYNTAX, parser->lines.counted,
                    "this statement is not finished where the next one starts");
    } else {
        xp_complain(parser, XP_BAD_SYNTAX, place, "expected %s, found %s%s", expected, found,
                    in_string && place[-1] == '\'' && *place != '('
                        ? "; an apostrophe inside a string is written twice"
                        : "");
    }
}

bool xp_expect_semicolon(xp_parser *parser)
{
    const char *end = parser->at;
    int c = xp_peek_token(parser);
    if (c == ';') {
        parser->at++;
        return true;
    }
    if (c == XP_END || !starts_statement(parser, false)) {
        xp_recover(parser, "a semicolon", parser->at);
        return c == XP_END;
    }
    xp_complain(parser, XP_BAD_SYNTAX, end, "a semicolon is missing here");
    parser->at = end;
    return true;
}
