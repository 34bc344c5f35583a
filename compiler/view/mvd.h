/* What mvdXML files say, as plain data. The names in it are not yet looked up in any schema. */
#ifndef EXPRESSC_VIEW_MVD_H
#define EXPRESSC_VIEW_MVD_H

#include "base/diagnostics.h"
#include "base/name_map.h"
#include "ir/ir.h"

/* A text that a file leaves out is "", unless its comment allows NULL. */
typedef struct mvd_identity {
    const char *uuid, *name, *code;
    const char *definition; /* as written, which is often HTML */
    source_range at;
} mvd_identity;

/* ---- Parameters and constraints ---- */

typedef enum mvd_metric { MVD_VALUE, MVD_TYPE, MVD_SIZE, MVD_EXISTS, MVD_UNIQUE } mvd_metric;

typedef enum mvd_comparison {
    MVD_EQUAL,
    MVD_NOT_EQUAL,
    MVD_LESS,
    MVD_LESS_EQUAL,
    MVD_GREATER,
    MVD_GREATER_EQUAL
} mvd_comparison;

/* NAND, NOR and NXOR are these, negated. */
typedef enum mvd_connective { MVD_LEAF, MVD_AND, MVD_OR, MVD_XOR } mvd_connective;

typedef struct mvd_operand {
    enum {
        MVD_ID,   /* "" for a metric alone */
        MVD_WORD, /* without quotes: an id if the template has it, else a literal */
        MVD_TEXT,
        MVD_PATTERN
    } kind;
    const char *text; /* with its escapes undone */
    mvd_metric metric;
} mvd_operand;

typedef struct mvd_expression {
    mvd_connective connective;
    bool negated;
    VECTOR(const struct mvd_expression *) operands;
    mvd_operand left, right; /* of a leaf; the left one is an id */
    mvd_comparison comparison;
} mvd_expression;

typedef struct mvd_formula {
    const char *text;
    source_range at;
    const mvd_expression *expression; /* NULL if the text is blank, or has a fault */
    const char *fault;                /* why it cannot be read, or NULL */
    bool mixes_connectives;           /* without parentheses */
    double precision;                 /* 0 to compare exactly */
    bool absolute_precision;
} mvd_formula;

/* ---- Templates ---- */

typedef struct mvd_reference {
    const char *uuid, *prefix;
    const char *anchor; /* the id at which it is inserted; "" for the root */
    source_range at;
    const struct mvd_template *target; /* NULL if no file defines it */
} mvd_reference;

typedef VECTOR(mvd_reference *) mvd_references;
typedef VECTOR(const struct mvd_step *) mvd_steps;

/* An AttributeRule, whose steps are EntityRules, or the other way round. */
typedef struct mvd_step {
    const char *name, *id;
    source_range at;
    mvd_steps steps;
    mvd_references references; /* of an EntityRule */
    VECTOR(mvd_formula) constraints;
} mvd_step;

typedef struct mvd_template {
    mvd_identity is;
    string_vector entities;
    bool partial;
    mvd_step rules; /* like an EntityRule without a name */
    VECTOR(const struct mvd_template *) subtemplates;
} mvd_template;

/* ---- Views ---- */

typedef enum mvd_level {
    MVD_NOT_RELEVANT,
    MVD_RECOMMENDED,
    MVD_NOT_RECOMMENDED,
    MVD_MANDATORY,
    MVD_EXCLUDED
} mvd_level;

typedef struct mvd_requirement {
    const char *exchange; /* its uuid */
    mvd_level level;
    bool import_only;
    source_range at;
} mvd_requirement;

typedef VECTOR(mvd_requirement) mvd_requirements;
typedef VECTOR(const struct mvd_concept *) mvd_concepts;

/* TemplateRules, or as a leaf a TemplateRule. */
typedef struct mvd_rule {
    mvd_connective connective;
    bool negated;
    VECTOR(const struct mvd_rule *) rules; /* never empty, except in a leaf */
    mvd_formula parameters;                /* of a leaf; its place is that of any rule */
    const char *description, *message;
    mvd_requirements requirements;
    const struct mvd_usage *applicability; /* may be NULL */
    mvd_concepts nested;                   /* of a leaf, such as the properties of a set */
} mvd_rule;

/* Templates with their parameters: the body of a Concept or of an Applicability. */
typedef struct mvd_usage {
    source_range at;
    mvd_references templates;
    const mvd_rule *rule; /* NULL if there is none. Empty rules are dropped. */
    long least, most;     /* occurrences; -1 if not given */
} mvd_usage;

typedef struct mvd_concept {
    mvd_identity is;
    const struct mvd_root *root;
    mvd_usage usage;
    mvd_requirements requirements;
    const char *base_uuid;
    const struct mvd_concept *base; /* NULL if it names none, or no file defines it */
    bool overrides;
} mvd_concept;

typedef struct mvd_specialization {
    const char *uuid;
    source_range at;
    bool overrides;
} mvd_specialization;

typedef struct mvd_root {
    mvd_identity is;
    const mvd_identity *view; /* NULL for a root that is a file by itself */
    const char *entity;
    const mvd_usage *applicability; /* may be NULL */
    VECTOR(mvd_specialization) specializations;
    mvd_concepts concepts;
} mvd_root;

/* Lists are in the order of the files. Of two templates with one uuid the first counts, and so it
 * is with the roots of different files. */
typedef struct mvd_model {
    name_map templates_by_uuid; /* sub-templates too */
    VECTOR(const mvd_identity *) views, exchanges;
    VECTOR(mvd_identity) base_views; /* the uuid and the place of each reference to one */
    VECTOR(const mvd_root *) roots;
    source_range units_at; /* of the first default units; no file if there are none */
} mvd_model;

/* NULL after an error, which is then in `report`. What only matters to a check, such as a dangling
 * reference or a formula with a fault, is left to the caller to report. */
const mvd_model *mvd_read(diagnostics *report, const source_file *const *files, size_t count);

/* As mvdXML spells them: "mandatory", "Value". */
extern const char *const mvd_level_names[], *const mvd_metric_names[];

/* ---- Inheritance ---- */

/* A chain of base concepts is followed this far, as it may be a circle. */
enum { MVD_BASE_LIMIT = 64 };

/* Its first template. NULL if it has none, or no file defines it. */
const mvd_template *mvd_template_of(const mvd_concept *concept);

/* Whether `concept` takes the place of one that its entity has from `inherited->root`. Without a
 * base concept, it overrides those of the same template. */
bool mvd_replaces(const mvd_concept *concept, const mvd_concept *inherited);
/* An override without rules only removes what is inherited. */
bool mvd_cancels(const mvd_concept *concept);

typedef struct mvd_held_concept {
    const ir_type *declarer;
    const mvd_concept *concept;
    const mvd_concept *replaced_by; /* NULL if it is in force for some or all instances */
} mvd_held_concept;

typedef VECTOR(mvd_held_concept) mvd_held_concepts;

/* The concepts of an entity and of its supertypes, in the order of its lineage. */
mvd_held_concepts mvd_concepts_of(arena *memory, const mvd_model *model, const ir_type *entity);

#endif
