/* Errors and warnings about a schema, collected and then printed in source order. */
#ifndef EXPRESSC_BASE_DIAGNOSTICS_H
#define EXPRESSC_BASE_DIAGNOSTICS_H

#include <stdbool.h>
#include <stdio.h>

#include "base/source.h"

typedef enum severity { SEVERITY_ERROR, SEVERITY_WARNING } severity;

typedef struct diagnostic {
    severity severity;
    const char *code; /* a stable name for the kind of fault, such as "unknown-type-name" */
    source_range at;  /* no file for a fault that has no place */
    const char *message;
    source_range note_at;
    const char *note; /* NULL if there is no second place */
} diagnostic;

/* Starts as `{.memory = memory}`. */
typedef struct diagnostics {
    arena *memory;
    VECTOR(diagnostic *) all;
    size_t errors, warnings;
    bool overlay_may_mend; /* so the advice is printed last */
} diagnostics;

diagnostic *report_error(diagnostics *list, const char *code, source_range at, const char *format,
                         ...) PRINTF_LIKE(4, 5);
diagnostic *report_warning(diagnostics *list, const char *code, source_range at, const char *format,
                           ...) PRINTF_LIKE(4, 5);
/* Advises an overlay if `schema` has an error of a kind that one can mend. */
void diagnostics_advise_overlay(diagnostics *list, const source_file *schema);
/* Sorts them, and keeps one of those that say the same of the same place. */
void diagnostics_drop_repeats(diagnostics *list);
/* Sorts them first. Control characters are shown as `<U+001B>`. */
void diagnostics_print(diagnostics *list, FILE *stream, bool colour);

static inline void add_note(diagnostic *to, source_range at, const char *note)
{
    to->note_at = at;
    to->note = note;
}

#endif
