/* What the EXPRESS text of a sub-expression tells about it. */
#ifndef EXPLAIN_EXPRESSION_H
#define EXPLAIN_EXPRESSION_H

#include "support/writer.h"

/* A number, a string, TRUE or FALSE, whose value needs no line of its own. */
bool is_literal(const char *text);
/* QUERY(...), and nothing after it. */
bool is_query(const char *text);
/* Whether `first` is the `a OR b` of `a OR b OR c`, or the like with AND. */
bool continues_chain(const char *whole, const char *first);

/* On one line. Past `width` bytes, the middle is left out. */
void write_expression(text_writer *out, const char *text, size_t width);

#endif
