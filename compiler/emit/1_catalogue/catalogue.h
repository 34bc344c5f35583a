/* Numbers the types and items, and decides how each type is stored. */
#ifndef EXPRESSC_EMIT_CATALOGUE_CATALOGUE_H
#define EXPRESSC_EMIT_CATALOGUE_CATALOGUE_H

#include "emit/1_catalogue/emitter.h"

enum { FIRST_NAMED_TYPE = IR_BUILTIN_COUNT + 1 };

/* False, with an error, if the program is beyond a limit of the tables. */
bool make_catalogue(emitter *out);

/* The part of that which `representation_of` and `typed_refs` need. */
void choose_representations(emitter *out);

representation representation_of(const emitter *out, const ir_type *type);
bool holds_refs(const emitter *out, const ir_type *type);
bool has_computed_bounds(const ir_type *type);
/* Whether any instance computes the attribute instead of storing it. */
bool is_ever_computed(const ir_attribute *origin);
/* Whether a subtype gives its stored values another type. An instance has its own types anyway. */
bool is_ever_retyped(emitter *out, const ir_attribute *origin);

/* The C expression for a named or built-in type, or for one that a declaration uses. */
const char *type_id(emitter *out, const ir_type *type);
const char *kind_name(ir_type_kind kind);
size_t item_number(const emitter *out, const char *item);

#endif
