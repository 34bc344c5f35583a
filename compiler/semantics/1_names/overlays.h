/* What the parts that apply an overlay share. */
#ifndef EXPRESSC_SEMANTICS_NAMES_OVERLAYS_H
#define EXPRESSC_SEMANTICS_NAMES_OVERLAYS_H

#include "semantics/0_state/analyser.h"

/* Adds the members of an EXTEND to the declaration of that name. */
void extend_declaration(analyser *a, ast_declaration *target, const ast_declaration *given,
                        const char *rule_set);

/* Warns of what earlier overlays brought to `old` and `given` lacks. `original` is the schema's own
 * declaration, or NULL. */
void warn_of_dropped_members(analyser *a, const ast_declaration *original,
                             const ast_declaration *old, const ast_declaration *given);

#endif
