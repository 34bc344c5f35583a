/* Checks the syntax of a record while it makes the clean copy. */
#ifndef XP_READER_CAREFUL_PATH_NORMALISE_H
#define XP_READER_CAREFUL_PATH_NORMALISE_H

#include "reader/4_careful_path/cursor.h"

/* Copies from the keyword or the '(' that the parser is at, and moves past the record. The copy
 * is "KEYWORD(...)" or "(A(...)B(...))", or empty if no entity could be made out. */
void xp_clean_record(xp_parser *parser);

/* The rest works on single tokens. After a failed allocation nothing is added. */

bool xp_grow_copy(xp_parser *parser, size_t extra);

XP_INLINE void xp_copy_byte(xp_parser *parser, int c)
{
    xp_clean_copy *copy = &parser->copy;
    if (XP_LIKELY(copy->length < copy->capacity) || xp_grow_copy(parser, 1))
        copy->text[copy->length++] = (char)c;
}

/* Copies up to the next punctuation mark or space. */
void xp_copy_word(xp_parser *parser);

/* Each checks what was copied from `first` on, which came from `origin`, and mends its form. */
bool xp_mend_keyword(xp_parser *parser, size_t first, const char *origin);
void xp_mend_simple_value(xp_parser *parser, size_t first, const char *origin);
void xp_mend_string(xp_parser *parser, size_t first, const char *origin);
/* As xp_mend_simple_value, but gives what is wrong, or NULL, and does not report it. */
const char *xp_check_simple_value(xp_parser *parser, size_t first, const char *origin);
/* Reports a bad token, once an attribute, and puts `?` in its place. */
void xp_reject_token(xp_parser *parser, size_t first, const char *origin, const char *why);

/* False if the input ends first. */
bool xp_copy_string(xp_parser *parser);

#endif
