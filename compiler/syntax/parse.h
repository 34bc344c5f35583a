/* From the text of a file to its syntax tree. */
#ifndef EXPRESSC_SYNTAX_PARSE_H
#define EXPRESSC_SYNTAX_PARSE_H

#include "base/diagnostics.h"
#include "syntax/ast.h"

enum { NAME_LENGTH_LIMIT = 200 };

/* A declaration with a syntax error is reported and left out. */
ast_file parse_schemas(arena *memory, diagnostics *report, const source_file *file);
/* The result has one schema, without a name. */
ast_file parse_overlay(arena *memory, diagnostics *report, const source_file *file);

#endif
