/* What a translation asks of the schema's types. */
#ifndef EXPRESSC_VIEW_3_TREE_TYPES_H
#define EXPRESSC_VIEW_3_TREE_TYPES_H

#include "view/2_express/conditions.h"

/* Fills in the translator's tables of the schema. */
void index_schema(translator *t);
/* "; did you mean 'X'?" or "". */
const char *nearest_in(translator *t, const name_map *names, const char *name);

/* Adds the type, or what it selects however far down, each once. */
void add_leaves(translator *t, ir_types *leaves, const ir_type *type);
bool is_kind_of(const ir_type *type, const ir_type *wider);
/* Whether no value is of both. */
bool are_disjoint(translator *t, const ir_type *one, const ir_type *other);

/* What is left of the leaves for a value that is of the type `wanted`. */
ir_types narrowed(translator *t, ir_types leaves, const ir_type *wanted);
/* Whether `value`, which is set and of one of the leaves, is of one of the wanted types. */
const condition *type_test(translator *t, const char *value, ir_types leaves, ir_types wanted);

static inline ir_types only_type(const ir_type *const *type)
{
    return (ir_types){(ir_type **)type, 1, 1};
}

#endif
