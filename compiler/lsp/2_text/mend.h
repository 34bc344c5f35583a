/* Completes text that is half typed, since the parser drops a declaration with a syntax error. */
#ifndef EXPRESSC_LSP_TEXT_MEND_H
#define EXPRESSC_LSP_TEXT_MEND_H

#include "base/diagnostics.h"
#include "base/text.h"
#include "syntax/ast.h"

#define NO_CURSOR UINT32_MAX

typedef struct insertion {
    uint32_t at, length;
} insertion;

/* With only `typed`, it stands for a text that is left as it is. */
typedef struct mended_text {
    const source_file *typed;
    text content;
    VECTOR(insertion) insertions; /* in the order in which they were made */
    uint32_t cursor;              /* in `content` */
} mended_text;

/* Whether it lacks the frame of a schema. */
bool is_overlay_text(const source_file *file);
ast_file parse_either(diagnostics *report, const source_file *file);

/* Puts letters at the cursor, so that a name stands there whatever was typed. */
const mended_text *mend(arena *memory, const source_file *typed, uint32_t cursor);
/* From a range of the mended text. What was inserted has no length. */
source_range as_typed(const mended_text *mended, source_range range);

#endif
