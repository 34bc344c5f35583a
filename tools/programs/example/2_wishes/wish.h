/* What a value should become, and the changes to a sketch that bring it there or nearer. */
#ifndef EXAMPLE_WISHES_WISH_H
#define EXAMPLE_WISHES_WISH_H

#include "eval/values/compare.h"
#include "example/1_sketch/sketch.h"

/* Each comment names the fields that the kind has. */
typedef enum wish_kind {
    WISH_CHANGE,
    WISH_PRESENT,
    WISH_ABSENT,
    WISH_RELATED,  /* relation, value */
    WISH_TYPE,     /* type */
    WISH_NO_TYPE,  /* types */
    WISH_LIKE,     /* value: a pattern of LIKE */
    WISH_MATCHING, /* value: a regular expression */
    WISH_SIZE,     /* size: of an aggregate, a string or a binary */
    WISH_HOLDING,  /* value */
    WISH_WITHOUT,  /* position */
    WISH_ELEMENT   /* position, inner */
} wish_kind;

typedef struct wish {
    wish_kind kind;
    xp_relation relation;
    xp_value value; /* as a sketch has it */
    xp_id type;
    const xp_id *types; /* ends with 0 */
    size_t size, position;
    const struct wish *inner;
} wish;

static inline wish wish_for(wish_kind kind)
{
    return (wish){.kind = kind};
}

static inline wish wish_related(xp_relation relation, xp_value value)
{
    return (wish){WISH_RELATED, .relation = relation, .value = value};
}

static inline wish wish_sized(size_t size)
{
    return (wish){WISH_SIZE, .size = size};
}

static inline wish wish_typed(xp_id type)
{
    return (wish){WISH_TYPE, .type = type};
}

/* ---- values.c ---- */

void change_slot(sketch *draft, int number, size_t slot, wish wanted);

/* ---- relations.c ---- */

/* A number that is in the relation to `other`, at the border or near it. */
double number_related(studio *in, xp_relation relation, double other, bool is_whole);
/* For a type that is no entity, select or aggregate. */
xp_value plain_value_related(sketch *draft, place at, xp_id id, wish wanted);

/* ---- patterns.c ---- */

/* For WISH_LIKE and WISH_MATCHING. */
xp_value string_for_pattern(sketch *draft, wish wanted);

/* ---- instances.c ---- */

/* A shape of `type` that grants a wish about types, perhaps by adding to `old`, which may be NULL.
 * NULL if none is found. */
const xp_shape *shape_for(studio *in, xp_id type, const xp_shape *old, wish wanted);
/* Grants a wish about its types, or changes anything about it. */
void change_node(sketch *draft, int number, wish wanted);
/* Adds a node that nothing need refer to. NO_NODE if that spoils the sketch. */
int add_lone_node(sketch *draft, xp_id entity);
/* Makes an instance of the entity refer to a node by the attribute. `user` may be NO_NODE for any
 * instance, and the entity and the attribute 0 for any. */
void add_user(sketch *draft, int number, int user, xp_id entity, xp_id attribute);
/* `attribute` may be 0 for all. */
void remove_user(sketch *draft, int number, int user, xp_id attribute);

#endif
