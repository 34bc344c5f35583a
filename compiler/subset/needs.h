/* What each piece of a schema needs in order to mean what it means in the whole. */
#ifndef EXPRESSC_SUBSET_NEEDS_H
#define EXPRESSC_SUBSET_NEEDS_H

#include "ir/code.h"

typedef struct piece piece;
typedef VECTOR(piece *) pieces;

struct piece {
    pieces needs, users;
    bool is_type;
    bool needs_all; /* its code can tell any entity or attribute from its absence */
    bool is_kept, is_barred;
};

/* The type itself is its place in a record: supertypes, members and explicit attributes. */
typedef struct type_pieces {
    piece itself, *rules, *uniques;
    bool holds_values, holds_instances; /* of a select */
} type_pieces;

/* Each array goes by the numbers of the IR. The piece of an attribute is the ability to read it. */
typedef struct schema_pieces {
    arena *memory;
    type_pieces *types;
    piece *attributes, *algorithms, *variables;
    pieces all;
} schema_pieces;

schema_pieces find_needs(arena *memory, const ir_program *program);

/* Removes from the program all that is not kept. */
void prune(const schema_pieces *schema, ir_program *program);

#endif
