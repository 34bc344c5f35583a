/* Parts of the IR, written in EXPRESS again. */
#ifndef EXPRESSC_INSPECT_SPELLING_H
#define EXPRESSC_INSPECT_SPELLING_H

#include "ir/code.h"

/* "SET", "REAL", "ENTITY" and so on. */
const char *spell_kind(ir_type_kind kind);
/* "[1:?]", or "" for an aggregate without bounds. */
const char *spell_bounds(arena *memory, const ir_type *aggregate);
/* Its name, or what it is made of if it has none. */
const char *spell_type(arena *memory, const ir_type *type);
/* What follows the `=` of a defined type, without items and members. */
const char *spell_definition(arena *memory, const ir_type *type);
/* The type, after any OPTIONAL, and with the FOR of an inverse. */
const char *spell_attribute_type(arena *memory, const ir_attribute *attribute);
const char *spell_unique(arena *memory, const ir_unique *unique);
const char *spell_constraint(arena *memory, const ir_constraint *constraint);

/* A rule's condition as written, with any parentheses around it. */
source_range condition_range(arena *memory, const ir_rule *rule);
/* What follows the `:=` of a derived attribute. */
source_range derivation_range(arena *memory, const ir_attribute *attribute);

/* "schema.exp:12" */
const char *spell_place(arena *memory, source_range at);
string_vector names_of(arena *memory, ir_types types);

#endif
