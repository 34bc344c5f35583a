/* Scopes and the search for names in them (ISO 10303-11, clause 10). */
#ifndef EXPRESSC_SEMANTICS_NAMES_SCOPES_H
#define EXPRESSC_SEMANTICS_NAMES_SCOPES_H

#include "semantics/0_state/analyser.h"

scope *new_scope(analyser *a, scope *parent);
scope *new_closed_scope(analyser *a, scope *parent);
/* The caller says what kind of symbol it is. */
symbol *declare_symbol(analyser *a, scope *where, ast_name name);
/* The caller says what kind of variable it is. */
ir_variable *new_variable(analyser *a, const scope *where, ast_name name, ir_type *type);
ir_variable *declare_variable(analyser *a, scope *where, ast_name name, ir_type *type);

/* The name in this scope alone. */
symbol *find_here(analyser *a, const scope *where, ast_name name);
/* The innermost declaration that is not a variable: these hide no type and no function. */
symbol *find_declaration(analyser *a, const scope *where, ast_name name);

/* The same, or else, with a warning, an entity that came along as the supertype of one in sight.
 * That has no name here (11.4), but published schemas use it in constructors. */
symbol *find_even_implicit(analyser *a, const scope *where, ast_name name);

/* NULL after an error. */
ir_type *require_type(analyser *a, const scope *where, ast_name name);
ir_type *require_entity(analyser *a, const scope *where, ast_name name);

/* `what` is a noun, such as "type". `search` may already hold a candidate. */
void report_unknown(analyser *a, const scope *where, const char *what, ast_name name,
                    nearest_name *search);
/* `wanted` is a noun with its article. */
void report_wrong_kind(analyser *a, const symbol *found, ast_name name, const char *wanted);

#endif
