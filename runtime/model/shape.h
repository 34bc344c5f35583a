/* A shape is all that instances of one combination of entities share: layout and TYPEOF row. A
 * model builds each when it first needs it, so simple, complex and constructed instances are alike.
 */
#ifndef XP_MODEL_SHAPE_H
#define XP_MODEL_SHAPE_H

#include "model/schema/schema.h"
#include "system/portable.h"

/* What a record has for an attribute, where that says more than its xp_storage. */
enum xp_syntax { XP_REF_LIST = XP_AS_ROWS + 1, XP_REAL_LIST, XP_OTHER_LIST, XP_STAR };

/* One explicit attribute: a field of the struct, and a value in the record. */
typedef struct xp_slot {
    xp_id attribute; /* its first declaration */
    xp_id type;      /* of that declaration, which decides how it is written and stored */
    uint16_t offset;
    uint8_t storage;
    bool optional;  /* after redeclarations */
    bool derived;   /* redeclared as derived: written as `*`, and unset in the struct */
    uint8_t syntax; /* an xp_syntax, or else `storage` */
} xp_slot;

/* In `places`, marks the id of the declaration that computes a derived or inverse attribute. */
enum { XP_COMPUTED = 0x8000 };

/* The reader copies this many bytes at a time, so as many follow a blank instance. */
enum { XP_COPY_BLOCK = 64 };

typedef struct xp_shape {
    xp_model *model;
    const xp_schema *schema;
    const char *name;
    xp_id entity;    /* the only leaf; 0 for a complex instance and for an unknown entity */
    uint16_t number; /* its place in xp_model.shapes */
    uint16_t size;   /* of an instance */
    uint16_t part_count, slot_count, linking_count;
    const xp_id *parts;       /* its entities; the first leaf's supertypes come first, in order */
    const xp_slot *slots;     /* in the order of `parts`, which is that of the internal mapping */
    const xp_slot *linking;   /* a copy of those slots that may hold references */
    const xp_instance *blank; /* `size` bytes with this shape and every field unset */
    const char *fault;        /* why no instance may have this shape, or NULL */
    const struct xp_shape *next; /* in its bucket of xp_model.complex_shapes */
    const uint16_t *places; /* by first declaration: an offset, XP_COMPUTED | id, or 0 if absent */
    bool is_omitted; /* of an entity that was not compiled: it has only what supertypes give */
    uint8_t is[];    /* by type: 1 if it is in TYPEOF */
} xp_shape;

enum { XP_MAX_SHAPES = 0xFFFF, XP_MAX_PARTS = 1024 };

/* Any thread may call these. They give NULL if memory runs out, or past either limit. */
const xp_shape *xp_shape_of_entity(xp_model *model, xp_id entity);
/* Of exactly these partial types, in any order. A missing supertype is the shape's `fault`. */
const xp_shape *xp_shape_of_parts(xp_model *model, const xp_id *parts, size_t count);
/* For records of an entity that `compile --only` left out, with those of its parts that it kept. */
const xp_shape *xp_shape_of_omitted(xp_model *model, const char *name, const xp_id *parts,
                                    size_t count);
/* For records of unknown entities: it has no slots, and is in no type. */
const xp_shape *xp_shape_of_unknown(xp_model *model);
/* Another thread may be adding shapes, though none that an instance has. */
size_t xp_shape_count(const xp_model *model);

/* Whether the shape's fields start with those of the entity's struct. */
bool xp_shape_starts_with(const xp_shape *shape, xp_id entity);
/* The first declaration of the attribute that the shape knows by a name, or 0. */
xp_id xp_shape_attribute(const xp_shape *shape, const char *name, size_t length);

static inline const void *xp_field(const xp_instance *instance, size_t offset)
{
    return (const char *)instance + offset;
}

XP_INLINE bool xp_is(const xp_instance *instance, xp_id type)
{
    return instance && instance->shape->is[type];
}

#endif
