/* Turns model views into an EXPRESS overlay. */
#ifndef EXPRESSC_VIEW_VIEW_H
#define EXPRESSC_VIEW_VIEW_H

#include "view/mvd.h"

typedef enum view_purpose {
    VIEW_TO_CHECK, /* a rule for each requirement */
    VIEW_TO_READ,  /* the same lines, and then a function for each concept that is not required */
    VIEW_TO_COUNT  /* rules that give each concept's truth, whatever is required */
} view_purpose;

typedef struct view_request {
    const source_file *const *files;
    size_t file_count;
    const char *exchange; /* its name, code or uuid; NULL for all */
    view_purpose purpose;
} view_request;

/* Names of rules, as findings give them, or "". */
typedef struct counted_concept {
    const mvd_concept *concept;
    const mvd_root *root;
    const char *applies; /* none if it applies to all instances */
    const char *holds;   /* none if it cannot be checked */
    const char *partly;  /* one of its rules holds; none unless it wants several */
} counted_concept;

typedef struct view_overlay {
    const source_file *file; /* named after the first mvdXML file, with ".exp" added */
    VECTOR(counted_concept) counted;
} view_overlay;

/* False after an error. Errors and warnings go to `report`, with the code "view" or "xml". */
bool translate_views(diagnostics *report, const ir_program *program, const view_request *request,
                     view_overlay *result);

#endif
