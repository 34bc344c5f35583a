/* Constant strings that name a type, as for TYPEOF, or a role, as for USEDIN (15.25, 15.26). */
#ifndef EXPRESSC_SEMANTICS_CODE_NAME_STRINGS_H
#define EXPRESSC_SEMANTICS_CODE_NAME_STRINGS_H

#include "semantics/0_state/analyser.h"

/* All NULL if the string matches nothing. */
typedef struct named_thing {
    ir_type *type;
    ir_attribute *attribute; /* of a role: its origin */
    const char *spelling;    /* as TYPEOF or ROLESOF gives it */
} named_thing;

/* Warns of what is wrong with the string, and lists it in `ir_program.name_strings`. */
named_thing resolve_name_string(analyser *a, const ir_expression *literal, name_kind kind);
/* The type whose name is exactly this string, or NULL. Reports nothing. */
ir_type *type_spelt(analyser *a, const ir_expression *literal);

#endif
