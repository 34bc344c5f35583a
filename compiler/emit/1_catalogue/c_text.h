/* Text as it must be written in C: literals and comments. */
#ifndef EXPRESSC_EMIT_CATALOGUE_C_TEXT_H
#define EXPRESSC_EMIT_CATALOGUE_C_TEXT_H

#include "base/source.h"
#include "base/text.h"

/* Each is plain ASCII whatever it is given. */
const char *c_string(arena *memory, const char *string);
const char *c_file_name(arena *memory, const source_file *source);
const char *c_integer(arena *memory, int64_t integer);
const char *c_real(arena *memory, double real);

/* A comment with a title and, under it, a piece of the schema as it was laid out. */
void add_source_comment(text *out, const char *title, source_range range);

/* A piece of the schema on one line, without its remarks. */
const char *source_on_one_line(arena *memory, source_range range);

#endif
