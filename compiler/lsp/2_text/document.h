/* A file that is open in the editor. */
#ifndef EXPRESSC_LSP_TEXT_DOCUMENT_H
#define EXPRESSC_LSP_TEXT_DOCUMENT_H

#include "lsp/1_protocol/json_value.h"
#include "lsp/2_text/mend.h"

typedef struct document {
    struct document *next;
    arena memory; /* holds all the rest, and is renewed with each change */
    const char *uri;
    const char *path;          /* the URI if that names no file */
    const char *bytes;         /* with the editor's line ends */
    const source_file *source; /* the same lines, as the compiler reads them */
    const mended_text *mended; /* NULL until it is needed */
    uint32_t version;
    bool has_version;
    bool is_checked; /* its diagnostics have been sent since anything changed */
} document;

/* It is empty at first. NULL if memory runs out. */
document *new_document(const char *uri, jmp_buf *on_failure);
void free_document(document *closed);

/* Takes an object with a `text`, and a `range` unless it replaces all. Returns what is wrong with
 * it, or NULL. */
const char *change_document(document *open, const json_value *change);

const mended_text *mended_document(document *open);

#endif
