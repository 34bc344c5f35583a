/* The named things of a program, of whatever kind, and how to find one. */
#ifndef EXPRESSC_INSPECT_DECLARATIONS_H
#define EXPRESSC_INSPECT_DECLARATIONS_H

#include "ir/code.h"

/* One of `type`, `algorithm` and `constant` is set. */
typedef struct declaration {
    const char *name;
    const char *key;  /* the name, or SCHEMA.NAME where several schemas declare that name */
    const char *kind; /* "entity", "type", "function", "procedure", "global rule" or "constant" */
    const ir_schema *schema;
    source_range at;
    const char *words; /* its description, or NULL */
    const ir_type *type;
    const ir_algorithm *algorithm;
    const ir_variable *constant;
} declaration;

typedef VECTOR(declaration) declarations;

/* Leaves out the algorithms and constants that are inside algorithms. */
declarations list_declarations(arena *memory, const ir_program *program);

/* Takes NAME or SCHEMA.NAME in any case. If that names none or several: NULL, and `why`. */
const declaration *declaration_named(arena *memory, const ir_program *program, const char *name,
                                     const char **why);

const char *algorithm_kind(const ir_algorithm *algorithm);

/* An entity's attribute, as that entity sees it. */
typedef struct seen_attribute {
    const ir_attribute *origin;
    const ir_attribute *latest; /* the last redeclaration on the way down, or the origin */
    size_t position;            /* in a record, from 1; 0 if it is not written there */
} seen_attribute;

typedef VECTOR(seen_attribute) seen_attributes;

/* All of them, inherited ones first. */
seen_attributes attributes_seen_by(arena *memory, const ir_type *entity);

/* The type itself, or the members of a select with nested selects opened. */
ir_types possible_types(arena *memory, const ir_type *type);
/* The same, with the nearest concrete subtypes in place of each abstract entity. */
ir_types concrete_types(arena *memory, const ir_type *type);

#endif
