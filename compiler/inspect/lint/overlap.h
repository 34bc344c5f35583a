/* Whether one value can be of two types at once. */
#ifndef EXPRESSC_INSPECT_LINT_OVERLAP_H
#define EXPRESSC_INSPECT_LINT_OVERLAP_H

#include "ir/ir.h"

typedef struct oneof_place {
    const struct oneof *group;
    size_t branch;
} oneof_place;

typedef VECTOR(oneof_place) oneof_places;

/* Each array is by the number of a type. */
typedef struct type_overlaps {
    arena *memory;
    size_t *families;     /* equal for the entities that SUBTYPE OF connects */
    oneof_places *places; /* where a ONEOF names it */
    ir_types *below;      /* the types that have it in their TYPEOF */
    ir_types *leaves;     /* its possible types, once they have been asked for */
} type_overlaps;

type_overlaps find_overlaps(arena *memory, const ir_program *program);

/* False only if the schema rules it out, complex instances included. */
bool may_overlap(type_overlaps *all, const ir_type *a, const ir_type *b);
/* The supertype with a ONEOF that keeps two entities apart, or NULL. */
const ir_type *parting_supertype(const type_overlaps *all, const ir_type *a, const ir_type *b);
/* True only if every value of `declared` has `tested` in its TYPEOF. */
bool always_has_type(type_overlaps *all, const ir_type *declared, const ir_type *tested);

#endif
