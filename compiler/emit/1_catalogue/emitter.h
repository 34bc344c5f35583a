/* What all parts of the emitter share: the program, and its numbers and names in C. */
#ifndef EXPRESSC_EMIT_CATALOGUE_EMITTER_H
#define EXPRESSC_EMIT_CATALOGUE_EMITTER_H

#include "base/diagnostics.h"
#include "base/name_map.h"
#include "base/output_file.h"
#include "base/text.h"
#include "ir/code.h"
#include "xsd/mapping.h"

/* The C type that holds a value. */
typedef enum representation {
    AS_VALUE, /* an xp_value, which has a tag */
    AS_INTEGER,
    AS_REAL,
    AS_LOGICAL,
    AS_ITEM,
    AS_STRING,
    AS_BINARY,
    AS_REF,
    AS_BOOL /* a condition that is neither UNKNOWN nor `?` */
} representation;

/* An explicit attribute, as an entity's record and structs have it. */
typedef struct entity_field {
    const ir_attribute *latest; /* the declaration in force */
    const char *name;           /* with its owner's before it, if an earlier field has the same */
    const char *c_name;
} entity_field;

typedef VECTOR(entity_field) entity_fields;

typedef struct type_facts {
    const char *c_name, *public_id, *cast;
    const char *id; /* of its row, for generated code */
    string_vector item_names;
    entity_fields fields;
    bool holds_values; /* a select with a member that is no entity */
    bool holds_refs;
    bool typed_refs; /* every instance starts with the entity's struct */
} type_facts;

typedef struct attribute_facts {
    const char *public_id, *id, *accessor, *derivation;
} attribute_facts;

typedef struct algorithm_facts {
    const char *c_name;
    ir_variables captures; /* of the algorithms around it */
    bool guarded;          /* it may recurse, or lead to very many calls */
    bool keeps_tag;        /* its result may reach TYPEOF */
} algorithm_facts;

typedef struct variable_facts {
    const char *c_name;
    representation representation;
    bool keeps_tag, captured;
    size_t constant_number;
    /* In the function being written: */
    bool read, by_pointer, defined;
    const char *owned; /* names the elements that only this variable refers to, or is NULL */
} variable_facts;

/* A row of the table of types that has no name. */
typedef struct anonymous_type {
    const ir_type *type;
    const ir_type *owner; /* the declaration that first uses it */
    const char *id;
} anonymous_type;

typedef struct emitter {
    arena *memory;
    arena *scratch; /* for what is needed only until the function or row at hand is written */
    diagnostics *report;
    const ir_program *program;
    const char *prefix, *id_prefix, *outlines_name;
    size_t id_shift;
    bool only_for_tools;    /* as in emit_options */
    const xml_mapping *xml; /* or NULL */
    output_files files;

    type_facts *types;
    attribute_facts *attributes;
    algorithm_facts *algorithms;
    variable_facts *variables;

    VECTOR(anonymous_type *) anonymous_types;
    name_map anonymous_by_key;
    string_vector items; /* in upper case; an item's number is its place plus 1 */
    name_map item_numbers;
    name_map taken_names;
    name_map writing_names; /* kept apart, as they must not change the name of a field */
} emitter;

/* Ends the file that `content` holds, and adds it as PREFIX + `suffix`. */
void add_file(emitter *out, const char *suffix, const text *content);
/* For tables and the like: it marks them as not worth optimising. */
text start_cold_file(const emitter *out);

/* The part of the header that has a file of its own, which generated code then need not read. */
void emit_typed_writing(emitter *out);
void emit_header(emitter *out);
/* A type's struct, enum or typedef, as in the header. */
const char *c_definition(emitter *out, const ir_type *type);
void emit_tables(emitter *out);
/* The rules, derivations, algorithms and constants. Starts the file of positions. */
void emit_code(emitter *out, text *positions);
/* Ends that file. Comes last, as it gives the variables other names. */
void emit_outlines(emitter *out, text *positions);

#endif
