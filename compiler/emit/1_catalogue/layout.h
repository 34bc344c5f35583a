/* Lines of C that fit the page. */
#ifndef EXPRESSC_EMIT_CATALOGUE_LAYOUT_H
#define EXPRESSC_EMIT_CATALOGUE_LAYOUT_H

#include "base/text.h"

/* Adds a line of code, broken where it would pass column 100. */
void add_code_line(text *out, size_t indent, const char *line);

/* Adds a row of a table: `start`, then the entries, each with a comma, as many on a line as fit. */
void add_packed_list(text *out, const char *start, string_vector entries);

/* The strings with `separator` between them. */
const char *joined(arena *memory, string_vector strings, const char *separator);

#endif
