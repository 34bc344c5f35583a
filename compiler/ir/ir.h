/* The typed form of a compilation: its declarations, with every name resolved. */
#ifndef EXPRESSC_IR_IR_H
#define EXPRESSC_IR_IR_H

#include <stdbool.h>
#include <stdint.h>

#include "base/source.h"

typedef struct ir_type ir_type;
typedef struct ir_attribute ir_attribute;
typedef struct ir_algorithm ir_algorithm;
typedef struct ir_variable ir_variable;
typedef struct ir_rule ir_rule;
typedef struct ir_expression ir_expression;
typedef struct ir_statement ir_statement;

typedef VECTOR(source_range) source_ranges;
typedef VECTOR(ir_type *) ir_types;
typedef VECTOR(ir_attribute *) ir_attributes;
typedef VECTOR(ir_variable *) ir_variables;
typedef VECTOR(ir_rule *) ir_rules;
typedef VECTOR(ir_expression *) ir_expressions;
typedef VECTOR(ir_statement *) ir_statements;

typedef struct ir_schema {
    const char *name;
    size_t number; /* its place in `ir_program.schemas` */
    source_range at;
    const char *description;    /* from remarks, with a line for each paragraph; or NULL */
    const char *edition;        /* its object identifier or the start of it, in braces; or NULL */
    string_vector common_names; /* what else a file may call it */
    VECTOR(const struct ir_schema *) interfaced; /* those that it uses or references */
    VECTOR(ir_algorithm *) algorithms;           /* those that it declares or references */
    ir_variables constants;                      /* the same */
} ir_schema;

typedef enum ir_type_kind {
    IR_INTEGER,
    IR_REAL,
    IR_NUMBER,
    IR_BOOLEAN,
    IR_LOGICAL,
    IR_STRING,
    IR_BINARY,
    IR_LIST,
    IR_SET,
    IR_BAG,
    IR_ARRAY,
    IR_AGGREGATE, /* also an aggregate whose kind is known only at run time */
    IR_GENERIC,   /* also any value whose type is known only at run time, and `?` */
    IR_GENERIC_ENTITY,
    IR_ENUMERATION,
    IR_SELECT,
    IR_ENTITY
} ir_type_kind;

enum { IR_BUILTIN_COUNT = IR_GENERIC_ENTITY + 1 };

/* An expression of a SUPERTYPE clause or SUBTYPE_CONSTRAINT. TOTAL_OVER is a tree of its own. */
typedef struct ir_constraint {
    enum { IR_SUBTYPE, IR_ONEOF, IR_BOTH, IR_ANDOR, IR_TOTAL_OVER } kind;
    ir_type *subtype;
    VECTOR(struct ir_constraint *) operands;
} ir_constraint;

/* What an entity's own head, or one SUBTYPE_CONSTRAINT, says of its subtypes. */
typedef struct ir_subtype_clause {
    const ir_schema *schema;
    bool abstract;
    size_t count;                   /* it brings the next so many of the entity's constraints */
    const char *name, *description; /* of a SUBTYPE_CONSTRAINT; else NULL */
    source_range at;
} ir_subtype_clause;

typedef struct ir_unique {
    const char *label; /* its position from 1, as text, if the schema gives none */
    source_range at;
    ir_attributes attributes; /* origins */
    const char *description;  /* as that of an ir_rule */
    const char *set;          /* the same */
} ir_unique;

/* The name under which an interfacing schema sees a type. */
typedef struct ir_alias {
    const ir_schema *schema;
    const char *name;
} ir_alias;

/* An entity, a defined type, or an anonymous type. A defined type repeats the kind and the details
 * of what it stands for, so nobody needs to follow `underlying` to learn them. */
struct ir_type {
    ir_type_kind kind;
    const char *name; /* as declared; NULL if anonymous */
    size_t number;    /* of a named type: its place in `ir_program.types` */
    const ir_schema *schema;
    source_range at, name_at; /* the whole declaration, and its name */
    const char *description;  /* as that of an ir_schema */
    source_ranges additions;  /* the EXTENDs of overlays, whose members it has too */
    VECTOR(ir_alias) aliases;
    ir_type *underlying; /* `b` in `TYPE a = b`, if that is a named type */
    ir_rules rules;      /* its own WHERE rules */

    /* A named type's row of the TYPEOF table (15.25), built-in types left out: itself, the
     * underlying types or supertypes, and every select that lists one of these, transitively. A
     * defined type that renames a select counts as listing it. */
    ir_types type_of;

    /* Aggregates; `high` is also the width of a string or binary. NULL if absent or `?`. */
    ir_type *element;
    ir_expression *low, *high;
    bool optional_elements, unique_elements, fixed_width;
    const char *label; /* of a generic type */

    /* Enumerations and selects, with what BASED_ON and visible extensions add. */
    string_vector items;
    string_vector item_descriptions; /* for each item, unless the type has an `underlying` */
    ir_types members;                /* as listed; nested selects are not flattened */
    bool extensible, entities_only;
    ir_type *based_on;
    ir_types extensions;     /* all that are based on it, however far down */
    string_vector own_items; /* what its own declaration lists */
    ir_types own_members;

    /* Entities. */
    bool abstract;
    bool has_other_layouts; /* an instance may have other attributes before those of `lineage` */
    ir_types supertypes, subtypes; /* direct ones */
    ir_types lineage;         /* supertypes in the order of the internal mapping, then itself */
    ir_attributes attributes; /* its own, redeclarations too: explicit, derived, inverse */
    VECTOR(ir_constraint *) constraints;
    VECTOR(ir_subtype_clause) clauses;
    VECTOR(ir_unique *) uniques;
};

struct ir_attribute {
    enum { IR_EXPLICIT, IR_DERIVED, IR_INVERSE } kind;
    const char *name; /* after any RENAMED */
    size_t number;    /* its place in `ir_program.attributes` */
    source_range at;
    const char *description; /* as that of an ir_schema */
    ir_type *owner, *type;
    bool optional;
    ir_attribute *origin;         /* the first declaration; itself unless this is a redeclaration */
    ir_attributes redeclarations; /* of an origin: all, however far down */
    ir_expression *derivation;
    ir_attribute *inverted; /* the origin of the FOR attribute */
};

/* How a broken rule is reported, from the remarks before it that start with `--@`. */
typedef struct ir_reporting {
    bool as_warning, as_concept;
    const char *title; /* what the message says that it breaks, or NULL for the rule's name */
    const char *code;  /* what another catalogue of rules calls it, or NULL */
} ir_reporting;

struct ir_rule {
    const char *label; /* its position from 1, as text, if the schema gives none */
    source_range at;   /* label and condition */
    ir_expression *condition;
    const char *set;         /* the rule set that turns it on, or NULL if it is always on */
    const char *description; /* the rule in words, from a remark, or NULL */
    ir_reporting reporting;
};

struct ir_variable {
    enum {
        IR_PARAMETER,
        IR_VAR_PARAMETER,
        IR_LOCAL,
        IR_COUNTER, /* of a REPEAT */
        IR_QUERY_ELEMENT,
        IR_CONSTANT /* of a schema or of an algorithm; listed in `ir_program.constants` */
    } kind;
    const char *name;
    size_t number; /* unique in the program, below `ir_program.variable_count` */
    source_range at;
    const char *description; /* of a constant; as that of an ir_schema */
    ir_type *type;
    ir_expression *initial;
    ir_algorithm *owner; /* NULL outside algorithms */
    bool referenced;     /* by some expression, even if folding left no trace of that */
};

struct ir_algorithm {
    enum { IR_FUNCTION, IR_PROCEDURE, IR_GLOBAL_RULE } kind;
    const char *name;
    size_t number; /* its place in `ir_program.algorithms` */
    const ir_schema *schema;
    source_range at, name_at;
    const char *description; /* as that of an ir_schema */
    ir_algorithm *parent;    /* of a nested one, which may use the variables of those around it */
    ir_variables parameters, locals;
    ir_type *result;
    ir_statements body;
    ir_types populations; /* a global rule's FOR list */
    ir_rules rules;       /* a global rule's WHERE clause */
};

/* A constant string that is used as the name of a type or of a role. */
typedef struct ir_name_string {
    source_range at;
    const char *written;
    const char *meant; /* as TYPEOF or ROLESOF would give it; NULL if it matches nothing */
} ir_name_string;

typedef struct ir_omitted_entity {
    const char *name;
    ir_types supertypes;  /* those that are left */
    ir_attributes values; /* of its record; NULL for each that is not left, or is derived */
} ir_omitted_entity;

/* A rule, or the bounds of an inverse. */
typedef struct ir_omitted_check {
    const char *name;
    const ir_type *owner; /* NULL unless an entity declares it */
} ir_omitted_check;

/* What was cut from a program to make a subset. */
typedef struct ir_omissions {
    VECTOR(ir_omitted_entity) entities;
    VECTOR(ir_omitted_check) checks;   /* but for those of these entities */
    bool lacks_rules;                  /* all WHERE and global ones, which `checks` does not list */
    const struct standings *standings; /* those of several schemas, as they were before the cut */
} ir_omissions;

/* Lists are in declaration order, nested declarations included. What an overlay replaces keeps its
 * place, and what it adds comes last. */
typedef struct ir_program {
    VECTOR(ir_schema *) schemas;
    VECTOR(const source_file *) sources, overlays;
    /* Without those of rule sets, and those that only put rules into words. */
    VECTOR(const source_file *) overlays_in_force;
    bool literal_typeof;
    ir_type *builtins[IR_BUILTIN_COUNT]; /* anonymous, by kind; aggregates are of GENERIC */
    ir_types types;                      /* entities and defined types */
    ir_attributes attributes;            /* grouped by owner, in the order of `types` */
    VECTOR(ir_algorithm *) algorithms;
    ir_variables constants;
    size_t variable_count;
    VECTOR(ir_name_string) name_strings;
    size_t untyped_count; /* of the expressions that were reported as untypable */
    ir_omissions omissions;
} ir_program;

static inline bool ir_is_aggregate(const ir_type *type)
{
    return type->kind >= IR_LIST && type->kind <= IR_AGGREGATE;
}

static inline bool lists_type(ir_types types, const ir_type *type)
{
    for (size_t i = 0; i < types.count; i++)
        if (types.items[i] == type)
            return true;
    return false;
}

/* Also true for the entity itself. */
static inline bool inherits_from(const ir_type *entity, const ir_type *ancestor)
{
    return lists_type(entity->lineage, ancestor);
}

/* Whether the constraint is a ONEOF of all the entity's subtypes, each by itself. */
static inline bool is_choice_of_all(const ir_type *entity, const ir_constraint *constraint)
{
    size_t listed = 0;
    for (size_t i = 0; constraint->kind == IR_ONEOF && i < constraint->operands.count; i++)
        listed += constraint->operands.items[i]->kind == IR_SUBTYPE;
    return listed >= entity->subtypes.count;
}

/* Whether no instance can be of two of the entity's subtypes. */
static inline bool subtypes_exclude_each_other(const ir_type *entity)
{
    for (size_t i = 0; i < entity->constraints.count; i++)
        if (is_choice_of_all(entity, entity->constraints.items[i]))
            return true;
    return entity->subtypes.count < 2;
}

#endif
