/* What a documentation page says about a declaration, and its formats. */
#ifndef EXPRESSC_INSPECT_DESCRIPTION_H
#define EXPRESSC_INSPECT_DESCRIPTION_H

#include "inspect/declarations.h"
#include "inspect/report/page.h"

typedef struct described_attribute {
    const char *name, *kind, *type;
    size_t number; /* its place in a record, from 1; 0 if it has none */
    bool optional;
    const char *derivation, *redeclared_by; /* may be NULL */
} described_attribute;

typedef struct attribute_group {
    const char *entity;
    VECTOR(described_attribute) attributes;
} attribute_group;

typedef struct described_rule {
    const char *name; /* Declarer.Label */
    const char *kind; /* "where", "unique" or "global" */
    const char *text;
    const char *set; /* may be NULL */
    source_range at;
    string_vector attributes; /* for a rule of a defined type: those whose values it checks */
} described_rule;

typedef struct description {
    const declaration *subject;
    bool abstract;
    const char *definition;    /* of a defined type, else NULL */
    string_vector inheritance; /* supertypes or underlying types from the top, then itself */
    string_vector supertypes, subtypes, items, members, selects, used_by;
    VECTOR(attribute_group) groups;
    VECTOR(described_rule) rules;
    const char *express;
} description;

description describe(arena *memory, const ir_program *program, const declaration *subject);

void write_description(page *to, const description *about);
void write_description_json(text_writer *out, const description *about);

#endif
