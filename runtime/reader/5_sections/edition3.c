/* The ANCHOR, REFERENCE and SIGNATURE sections (ISO 10303-21:2016, 9, 10 and 14). They are kept as
 * they came; nothing is fetched, and no signature is verified. */
#include "reader/2_values/complaints.h"
#include "reader/4_careful_path/careful_record.h"
#include "reader/4_careful_path/normalise.h"
#include "reader/5_sections/statements.h"

/* <...> */
static bool pass_resource(xp_parser *parser)
{
    if (xp_peek_token(parser) != '<')
        return false;
    int c;
    do
        parser->at++;
    while ((c = xp_peek(parser)) != XP_END && c != '>' && c != '<' && c != ' ');
    return xp_take_text(parser, ">");
}

/* The value and its tags, up to the ';'. */
static bool pass_anchor_value(xp_parser *parser)
{
    bool passed = false;
    for (int c; (c = xp_peek_token(parser)) != ';'; passed = true) {
        parser->copy.length = 0;
        if (c == XP_END || c == '=' || c == '/')
            return false;
        if (c != '<' && c != '\'')
            parser->at++;
        else if (c == '<' ? !pass_resource(parser) : !xp_copy_string(parser))
            return false;
    }
    return passed;
}

void xp_read_anchor(xp_parser *parser)
{
    const char *start = parser->at;
    if (pass_resource(parser) && xp_peek_token(parser) == '=' && xp_take_text(parser, "=") &&
        pass_anchor_value(parser)) {
        parser->at++;
        xp_keep_text(parser, XP_KEPT_ANCHOR, start);
    } else {
        xp_pass_stray_text(parser, start, "an anchor such as <name>=#12;");
    }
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
    if (!pass_resource(parser)) {
        xp_pass_stray_text(parser, start, expected);
        return;
    }
    char excerpt[XP_EXCERPT_SIZE];
    xp_not_checked(parser, start, "%c%llu is %s, which is outside this file and is not checked",
                   *start, (unsigned long long)name, xp_excerpt(excerpt, resource, parser->at));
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
