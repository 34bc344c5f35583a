/* A candidate model, in a form that is cheap to copy and to change.
 *
 * Its values are xp_values that never change, so copies of a sketch share them. A reference holds
 * the number of a node in `as.integer`, and an aggregate's elements are plain xp_values. A change
 * that cannot be made spoils the sketch, and whoever asked for it goes back to a copy. */
#ifndef EXAMPLE_SKETCH_SKETCH_H
#define EXAMPLE_SKETCH_SKETCH_H

#include "example/1_sketch/studio.h"

enum { MAX_NODES = 128, NO_NODE = -1, MAX_SIZE = 4096 };

typedef struct node {
    const xp_shape *shape;  /* NULL where there is no node */
    const xp_value *values; /* by slot */
    bool stands_alone;      /* it stays though nothing refers to it */
} node;

typedef struct sketch {
    studio *in;
    node nodes[MAX_NODES];
    int end;           /* no node has this number or a higher one */
    int subject, twin; /* what is to break the rule, and what is to keep it; or NO_NODE */
    bool is_spoilt;
} sketch;

/* Where a value is to go. */
typedef struct place {
    int node;
    size_t slot;
    unsigned depth;   /* of the values that are being made around it */
    unsigned variety; /* above 0, the plainest value is not wanted */
    xp_id aim;        /* if not 0, the value should be or contain one of this type */
} place;

static inline xp_value reference_to(int number)
{
    return (xp_value){.as.integer = number, .kind = XP_REF};
}

static inline int node_in(xp_value value)
{
    return value.kind == XP_REF ? (int)value.as.integer : NO_NODE;
}

static inline const xp_value *elements_of(xp_value aggregate)
{
    return aggregate.as.items;
}

static inline xp_value spoil(sketch *draft)
{
    draft->is_spoilt = true;
    return XP_NO_VALUE;
}

/* ---- sketch.c ---- */

/* Gives the node a number, or NO_NODE if the sketch is full. */
int enter_node(sketch *draft, node added);
/* Spoils the sketch unless the value fits the slot. */
void set_slot(sketch *draft, int number, size_t slot, xp_value value);
/* Whether the structure allows it, leaving aside bounds that are computed. */
bool fits(const sketch *draft, xp_id id, xp_value value);
bool are_same(xp_value a, xp_value b);
bool refers_to(xp_value value, int number);
/* The sizes that the values of an aggregate, string or binary type may have. */
void size_limits(const xp_type *type, size_t *least, size_t *most);
/* Has `removed` elements from `position` on replaced by `added`, unless that is NULL. */
xp_value spliced(studio *in, xp_value aggregate, size_t position, size_t removed,
                 const xp_value *added);

/* ---- nodes.c ---- */

/* Any node that is of the type, or NO_NODE. */
int some_node(const sketch *draft, xp_id type);
bool leads_to(const sketch *draft, int from, int to);
/* Drops the nodes that nothing needs. False if the sketch is spoilt. */
bool tidy(sketch *draft);
/* Refers to node `by` instead, or to nothing for NO_NODE. A node that cannot do without goes too.
 */
void remove_node(sketch *draft, int number, int by);
/* Takes out of a slot what refers to the node. */
void drop_references(sketch *draft, int holder, size_t slot, int number);
/* Adds a copy of the subject, or of every node, and returns the number of the subject's. */
int copy_subject(sketch *draft, bool with_all);
size_t count_nodes(const sketch *draft);
/* How much there is to read. Instances count most, and more so in a cycle, which real models
 * seldom have. */
size_t bulk_of(const sketch *draft);

/* ---- fill.c ---- */

/* Any option of the type, mostly a cheap one. It is of `wanted` and of none of `unwanted`, which
 * ends with 0; each may be left out as 0. Gives 0 if there is none. */
xp_id choose_option(studio *in, xp_id type, xp_id wanted, const xp_id *unwanted);
/* A small value, with the instances that it needs. */
xp_value new_value(sketch *draft, place at, xp_id type);
/* The same for one option of a type; an instance is always a new one. */
xp_value new_option(sketch *draft, place at, xp_id option);
/* Keeps as many elements as it can. */
xp_value resized(sketch *draft, place at, xp_value aggregate, size_t size);
/* Gives a node the shape, keeps the values that still fit, and fills the required slots. */
void reshape(sketch *draft, int number, const xp_shape *shape, unsigned depth);
/* NO_NODE if it spoils the sketch, as a NULL shape does. */
int add_node(sketch *draft, const xp_shape *shape, unsigned depth);

/* ---- plain_values.c ---- */

/* For a type that is no entity, select or aggregate. */
xp_value new_plain_value(sketch *draft, place at, xp_id id);
/* A string or binary, cut or padded to so many characters or bits. */
xp_value with_length(sketch *draft, xp_value text, size_t length);
xp_value kept_string(studio *in, const char *text);

#endif
