/* A schema's documentation, as static web pages. */
#ifndef EXPRESSC_SITE_SITE_H
#define EXPRESSC_SITE_SITE_H

#include "base/output_file.h"
#include "site/tables.h"
#include "view/mvd.h"

typedef struct site_request {
    const ir_program *program;
    const diagnostics *warnings; /* sorted */
    VECTOR(const ir_program *) previous;
    const mvd_model *view; /* may be NULL */
    table_sections tables;
    const char *const *in_xml, *const *in_c; /* by the number of a type; either may be NULL */
    const char *style, *script;
    /* Gives an SVG element for each text in DOT, or none at all. */
    string_vector (*draw)(arena *memory, string_vector graphs);
} site_request;

/* Warns in `report` of what the view and the tables say about names that the schema lacks. */
output_files write_site(diagnostics *report, const site_request *request);

/* What stands in the first lines of each file, so that a later run knows it as its own. */
const char *site_mark(arena *memory, const char *file_name);

#endif
