/* How the language server has a file compiled. Only the command line knows with what. */
#ifndef EXPRESSC_LSP_PROJECT_H
#define EXPRESSC_LSP_PROJECT_H

#include "base/diagnostics.h"
#include "base/output_file.h"

typedef struct compile_request {
    const char *path;
    bool is_overlay, lints;
    bool comes_last;               /* the overlays that would follow it are left out */
    output_files unsaved;          /* these are read in place of their files */
    const struct analyser **state; /* see analysis_sources */
} compile_request;

typedef struct project {
    /* Analyses the compilation that the file is part of. */
    void (*compile)(const void *context, const compile_request *request, diagnostics *report);
    const void *context;
} project;

#endif
