/* What the server says about a document. */
#ifndef EXPRESSC_LSP_ANSWERS_ANSWERS_H
#define EXPRESSC_LSP_ANSWERS_ANSWERS_H

#include "lsp/2_text/positions.h"
#include "lsp/3_analysis/workspace.h"

/* What an editor has said that it can show. */
typedef struct editor_abilities {
    bool markdown, nested_symbols;
} editor_abilities;

typedef struct question {
    arena *memory; /* lives as long as the message */
    workspace *workspace;
    editor_abilities abilities;
    const json_value *parameters;
    document *document;
    uint32_t offset; /* in its source, if the method has a position */
} question;

/* What writes nothing answers null. */
void answer_definition(json_writer *json, const question *asked);
void answer_references(json_writer *json, const question *asked);
void answer_highlights(json_writer *json, const question *asked);
void answer_hover(json_writer *json, const question *asked);
void answer_completion(json_writer *json, const question *asked);
void answer_outline(json_writer *json, const question *asked);

/* The elements of the array "diagnostics". */
void put_diagnostics(json_writer *json, workspace *all, document *open);

#endif
