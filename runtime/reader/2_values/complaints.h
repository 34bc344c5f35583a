/* The careful path's findings, and the places that they name. */
#ifndef XP_READER_VALUES_COMPLAINTS_H
#define XP_READER_VALUES_COMPLAINTS_H

#include "reader/2_values/parser.h"

enum { XP_EXCERPT_SIZE = 64 };

/* Counts lines on to `to`; the input goes on to `end`. */
void xp_count_lines(xp_lines *lines, const char *to, const char *end);
/* Of a place in the input, in the statement that is being read. */
xp_file_position xp_locate(xp_parser *parser, const char *at);
/* The place in the input that a place in the clean copy came from. */
const char *xp_original(const xp_parser *parser, const char *copied);

/* The first of some bytes, as valid UTF-8 without control bytes. */
const char *xp_excerpt(char excerpt[XP_EXCERPT_SIZE], const char *text, const char *end);

typedef enum xp_complaint {
    XP_BAD_SYNTAX,
    XP_ODD_SYNTAX,    /* a warning */
    XP_EARLY_END,     /* also ends the reading of sections */
    XP_BAD_STRUCTURE, /* in the header, its kind is `header` */
    XP_UNCHECKED      /* a warning about structure */
} xp_complaint;

/* Both take a place in the input. */
void xp_complain(xp_parser *parser, xp_complaint complaint, const char *at, const char *format, ...)
    XP_PRINTF(4, 5);
void xp_note_form(xp_parser *parser, xp_odd_form form, const char *at);

/* Whether reading may go on after forms at a place in the text that values are read from. Direct
 * mode leaves the first use of each to the careful path. */
bool xp_accept_forms(xp_parser *parser, unsigned forms, const char *at);

/* Keeps the input from `start` to the parser's place. NULL if memory runs out. */
xp_kept_text *xp_keep_text(xp_parser *parser, xp_kept_kind kind, const char *start);
/* Copies `text`, which may be NULL. */
void xp_note_mention(xp_parser *parser, xp_mention_kind kind, const char *at, const char *text);

/* "IfcLabel (a string)" */
void xp_describe_expected(const xp_schema *schema, xp_id id, bool as_xml, char *text, size_t size);
/* The end of a value in the clean copy. */
const char *xp_skip_value(const xp_parser *parser, const char *at);
/* Reports that the value at `at` is not of a type, and gives its end. NULL on the fast path. */
const char *xp_report_misfit(xp_parser *parser, const char *at, xp_id type);
/* The same for a type that a select does not list. The value still reads. False on the fast path.
 */
bool xp_report_unlisted(xp_parser *parser, const char *at, xp_id select, xp_id type);

#endif
