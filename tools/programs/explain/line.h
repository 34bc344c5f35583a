/* The text and the value of one line of a tree. */
#ifndef EXPLAIN_LINE_H
#define EXPLAIN_LINE_H

#include "explain/tree.h"
#include "support/writer.h"

const char *verdict_name(xp_logical verdict);

/* Neither of these escapes. This one writes nothing for a line that has no value. */
void write_line_value(text_writer *out, const xp_model *model, const tree_node *node, bool whole);
void write_line_text(text_writer *out, const tree_node *node);
/* Escapes the text. Past `width` bytes, its middle is left out. */
void write_shortened(text_writer *out, const char *text, size_t width);

#endif
