/* The open documents, and the latest analysis of one of them. */
#ifndef EXPRESSC_LSP_ANALYSIS_WORKSPACE_H
#define EXPRESSC_LSP_ANALYSIS_WORKSPACE_H

#include "lsp/2_text/document.h"
#include "lsp/3_analysis/uses.h"
#include "lsp/project.h"
#include "support/json_writer.h"

/* A file of the compilation, as the editor knows it. */
typedef struct known_file {
    const source_file *analysed;
    const char *uri;         /* NULL for a text that expressc carries */
    const mended_text *text; /* NULL unless it is open */
} known_file;

typedef struct open_text {
    const char *uri, *real_path;
    const mended_text *text;
} open_text;

typedef struct analysis {
    arena memory;
    const document *subject; /* NULL if there is no analysis */
    const mended_text *text; /* the subject's */
    bool serves_again; /* no declaration or overlay is lost, and no name made up at a cursor */
    diagnostics report;
    const analyser *state; /* NULL if the passes did not run */
    VECTOR(open_text) texts;
    VECTOR(known_file) files;
    name_uses uses;
} analysis;

typedef struct workspace {
    const project *project;
    document *documents;
    analysis latest;
} workspace;

/* Each ends the life of the latest analysis, unless that can serve. */
analysis *analyse_as_typed(workspace *all, document *subject);
/* If the offset is in text that a later overlay replaces, the later ones are left out. */
analysis *analyse_mended(workspace *all, document *subject, uint32_t offset, bool makes_up_name);
void forget_analysis(workspace *all);

bool is_in_subject(analysis *of, source_range range);
name_uses uses_in(analysis *of);
/* The innermost at an offset of the subject as it was typed, or NULL. */
const name_use *use_at(analysis *of, uint32_t offset);

/* Whether an editor can show it. */
bool has_location(analysis *of, source_range range);
void json_put_location(json_writer *json, const char *key, analysis *of, source_range range);

#endif
