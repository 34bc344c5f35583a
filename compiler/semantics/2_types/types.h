/* From the types that are written to those of the IR (ISO 10303-11, clause 8). */
#ifndef EXPRESSC_SEMANTICS_TYPES_TYPES_H
#define EXPRESSC_SEMANTICS_TYPES_TYPES_H

#include "semantics/0_state/analyser.h"

/* Where a type stands decides which generalised types it may hold (9.5.3). */
typedef enum type_use {
    INSTANTIABLE, /* none */
    OF_ATTRIBUTE, /* all, without labels */
    OF_PARAMETER, /* all; a label is declared */
    OF_VARIABLE   /* all; a label refers to that of a parameter */
} type_use;

/* `a->broken` after an error. Bounds are filled in later. */
ir_type *resolve_type(analyser *a, scope *where, const ast_type *syntax, type_use use);
ir_type *anonymous_type(analyser *a, ir_type_kind kind, ir_type *element);

/* Gives each type that renames another what is known of that one by now. */
void repeat_underlying_types(analyser *a);

#endif
