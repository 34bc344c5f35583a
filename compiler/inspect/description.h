/* What a documentation page says about a declaration, and its formats. */
#ifndef EXPRESSC_INSPECT_DESCRIPTION_H
#define EXPRESSC_INSPECT_DESCRIPTION_H

#include "inspect/declarations.h"
#include "inspect/report/page.h"

typedef struct described_attribute {
    const char *name, *kind, *type;
    size_t number; /* its place in a record, from 1; 0 if it has none */
    bool optional;
    const char *derivation, *redeclared_by, *words; /* may be NULL */
    const ir_attribute *latest;                     /* its last declaration on the way down */
} described_attribute;

typedef struct attribute_group {
    const ir_type *entity;
    VECTOR(described_attribute) attributes;
} attribute_group;

typedef struct described_rule {
    const char *name;    /* Declarer.Label */
    const ir_type *type; /* its declarer is one of these two */
    const ir_algorithm *algorithm;
    const char *kind; /* "where", "unique", "global" or "inverse" */
    const char *text;
    const char *words, *set; /* may be NULL */
    source_range at;
    string_vector attributes; /* for a rule of a defined type: those whose values it checks */
} described_rule;

typedef struct description {
    const declaration *subject;
    const char *owner; /* set if the subject is one rule, which `rules` then holds */
    bool abstract;
    const char *definition;    /* of a defined type, else NULL */
    string_vector inheritance; /* supertypes or underlying types from the top, then itself */
    string_vector supertypes, subtypes, items, members, used_by;
    ir_types selects;
    ir_types users; /* the declaration of each of `used_by` */
    VECTOR(attribute_group) groups;
    VECTOR(described_rule) rules;
    const char *express;
} description;

/* The text with its line breaks, moved left as far as its later lines allow. */
const char *as_written(arena *memory, source_range range);
/* As written, with what overlays add, and the rules that they replace. */
const char *declaration_text(arena *memory, const declaration *subject);

description describe_declaration(arena *memory, const ir_program *program,
                                 const declaration *subject);
/* Takes a declaration's name, or a rule's as reports print it. If it is neither: false, and `why`.
 */
bool describe(arena *memory, const ir_program *program, const char *name, description *about,
              const char **why);

void write_description(page *to, const description *about);
void write_description_json(arena *memory, text_writer *out, const description *about);

#endif
