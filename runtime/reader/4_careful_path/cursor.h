/* The careful path's walk over the input. Control bytes, line breaks among them, count for nothing
 * anywhere, even inside a token (ISO 10303-21, 5.2). */
#ifndef XP_READER_CAREFUL_PATH_CURSOR_H
#define XP_READER_CAREFUL_PATH_CURSOR_H

#include "reader/2_values/parser.h"
#include "system/ascii.h"

enum { XP_END = -1 };

/* Moves to the next byte that counts, and gives it or XP_END. */
XP_INLINE int xp_peek(xp_parser *parser)
{
    for (; parser->at < parser->visible_end; parser->at++)
        if (XP_LIKELY((uint8_t)*parser->at >= ' ' && *parser->at != 0x7F))
            return (uint8_t)*parser->at;
    parser->ran_out = true;
    return XP_END;
}

int xp_peek_past_gap(xp_parser *parser);

/* Also moves past spaces, comments and print directives. Stays at a comment that has no end. */
XP_INLINE int xp_peek_token(xp_parser *parser)
{
    int c = xp_peek(parser);
    return c == ' ' || c == '/' || c == '\\' ? xp_peek_past_gap(parser) : c;
}

/* Moves past the text if it comes next, in any case; `text` is in upper case. */
bool xp_take_text(xp_parser *parser, const char *text);
bool xp_comes_next(xp_parser *parser, const char *text);

/* Reports the token at the parser's place as not being what was `expected`, or the file as cut off,
 * and moves to where the next statement seems to start. That may be as far back as `suspect`: a
 * string that lacks its apostrophe swallows the records after it. */
void xp_recover(xp_parser *parser, const char *expected, const char *suspect);
/* Moves past the ';' that ends a statement, or reports it. False if other text was passed over. */
bool xp_expect_semicolon(xp_parser *parser);

#endif
