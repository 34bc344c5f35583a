/* Parts of the text format that `expressc test` and `expressc explain` show too. */
#ifndef VALIDATOR_REPORT_TEXT_PARTS_H
#define VALIDATOR_REPORT_TEXT_PARTS_H

#include "support/pen.h"
#include "validator/report/finding.h"

const char *style_of(xp_severity severity);

/* For columns: the width that also holds `text`, unless that is too long to align. */
size_t widen_for(size_t width, const char *text);
void pad_after(text_writer *out, const char *text, size_t width);

/* Wraps and escapes a text, which may be NULL. */
void text_write_paragraph(pen p, const char *style, size_t margin, const char *text);
/* The reason, if there is one, and the first of the instances at fault. */
void text_write_reason(pen p, size_t margin, const xp_why *why);
/* Its place and headline, the rule in words, why it is false, and whose it is. */
void text_write_finding(pen p, const char *path, const finding_details *details);
/* "IFC4; overlays: a.exp, b.exp". */
void text_write_schema(text_writer *out, const xp_schema *schema);

#endif
