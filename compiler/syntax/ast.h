/* A schema as it is written. Operators and kinds of type go by their names in the IR. */
#ifndef EXPRESSC_SYNTAX_AST_H
#define EXPRESSC_SYNTAX_AST_H

#include "ir/code.h"

typedef struct ast_expression ast_expression;
typedef struct ast_statement ast_statement;
typedef struct ast_declaration ast_declaration;
typedef struct ast_constraint ast_constraint;

typedef struct ast_name {
    const char *text; /* NULL if an optional name is absent */
    source_range at;
} ast_name;

/* What remarks say of something. */
typedef struct ast_words {
    const char *text; /* a line for each paragraph; NULL if there are none */
    size_t closeness; /* of the remark that gave them; those of families rank lowest */
} ast_words;

enum { WORDS_OF_ITS_DECLARATION = SOURCE_SIZE_LIMIT, WORDS_OF_ITS_OWN };

/* The closest words win, and the later of two that are equally close. */
static inline void offer_words(ast_words *to, const char *text, size_t closeness)
{
    if (text && closeness >= to->closeness)
        *to = (ast_words){text, closeness};
}

typedef VECTOR(ast_name) ast_names;
typedef VECTOR(ast_expression *) ast_expressions;
typedef VECTOR(ast_statement *) ast_statements;
typedef VECTOR(ast_declaration *) ast_declarations;
typedef VECTOR(ast_constraint *) ast_constraints;

/* IR_VARIABLE is any bare name, IR_CALL any name with arguments, IR_ATTRIBUTE any `a.name`, and
 * IR_ADD with one operand a plus sign. */
struct ast_expression {
    ir_operation operation;
    source_range at;
    ast_expressions operands;
    union {
        int64_t integer;
        double real;
        ir_logical logical;
        const char *string;
        ast_name name;
        struct {
            bool low_included, high_included;
        };
    };
};

typedef struct ast_bounds {
    ast_expression *low, *high;
} ast_bounds;

typedef struct ast_type {
    ir_type_kind kind; /* IR_ENTITY stands for any named type */
    source_range at;
    ast_name name; /* the named type, the type label, or what follows BASED_ON */
    struct ast_type *element;
    ast_bounds bounds;       /* `high` is also a width or a precision */
    ast_names listed;        /* items or members */
    ast_words *listed_words; /* for each of them; NULL inside an algorithm */
    bool optional_elements, unique_elements, fixed_width, extensible, entities_only;
} ast_type;

typedef struct ast_case {
    ast_expressions labels;
    ast_statement *action;
} ast_case;

typedef VECTOR(ast_case) ast_cases;

typedef struct ast_repeat {
    ast_name counter;
    ast_expression *from, *to, *by, *while_true, *until;
} ast_repeat;

typedef enum ast_statement_kind {
    AST_ALIAS,  /* name, value, body */
    AST_ASSIGN, /* target, value */
    AST_BLOCK,  /* body; also the null statement */
    AST_CALL,   /* value: an IR_CALL */
    AST_CASE,   /* value, cases, otherwise */
    AST_ESCAPE,
    AST_IF,     /* value, body, otherwise */
    AST_INSERT, /* value: an IR_CALL that holds the arguments */
    AST_REMOVE, /* the same */
    AST_REPEAT, /* repeat, body */
    AST_RETURN, /* value, if any */
    AST_SKIP
} ast_statement_kind;

struct ast_statement {
    ast_statement_kind kind;
    source_range at;
    ast_name name;
    ast_expression *target, *value;
    ast_statements body, otherwise;
    ast_cases cases;
    ast_repeat *repeat;
};

/* `name`, or `SELF\entity.name`, or `entity.name` after FOR. */
typedef struct ast_reference {
    ast_name entity, name;
} ast_reference;

typedef VECTOR(ast_reference) ast_references;

typedef struct ast_attribute {
    enum { AST_EXPLICIT, AST_DERIVED, AST_INVERSE } kind;
    source_range at;
    ast_reference declared, inverted;
    ast_name renamed;
    bool optional;
    ast_type *type;
    ast_expression *derivation;
    ast_words words;
} ast_attribute;

typedef VECTOR(ast_attribute *) ast_attributes;

/* What the remarks that start with `--@` say. */
typedef struct ast_directions {
    ir_reporting reporting;
    const char *schemas; /* patterns for those that an overlay's part is for, or NULL */
} ast_directions;

/* A WHERE rule has a condition, a UNIQUE rule attributes. */
typedef struct ast_rule {
    source_range at;
    ast_name label;
    ast_expression *condition;
    ast_references attributes;
    const char *set; /* of the overlay that brought it */
    ast_words words;
    ast_directions directions;
} ast_rule;

typedef VECTOR(ast_rule *) ast_rules;

typedef enum ast_constraint_kind {
    AST_SUBTYPE,
    AST_ONEOF,
    AST_AND,
    AST_ANDOR,
    AST_TOTAL_OVER
} ast_constraint_kind;

struct ast_constraint {
    ast_constraint_kind kind;
    source_range at;
    ast_name subtype;
    ast_constraints operands;
};

typedef enum ast_declaration_kind {
    AST_ENTITY,
    AST_TYPE,
    AST_SUBTYPE_CONSTRAINT,
    AST_FUNCTION,
    AST_PROCEDURE,
    AST_RULE,
    AST_CONSTANT,
    AST_PARAMETER,
    AST_VAR_PARAMETER,
    AST_LOCAL
} ast_declaration_kind;

struct ast_declaration {
    ast_declaration_kind kind;
    bool abstract;
    bool extends; /* an EXTEND: it holds only what it adds, and may lack a `type` */
    source_range at;
    ast_name name;
    ast_names entities; /* what follows SUBTYPE OF or FOR */
    ast_type *type;     /* the underlying type, the result, or that of a variable */
    ast_expression *initial;
    ast_constraints constraints;
    ast_attributes attributes;
    ast_rules uniques, rules;
    ast_declarations inner; /* parameters, declarations, constants and locals, in this order */
    ast_statements body;
    ast_words words;
    ast_directions directions; /* the last that stand before it or an earlier declaration */
    source_ranges additions;   /* the EXTENDs that were applied to it */
};

typedef struct ast_import {
    ast_name name, as;
} ast_import;

typedef VECTOR(ast_import) ast_imports;

typedef struct ast_interface {
    bool is_use;
    ast_name schema;
    ast_imports imports; /* none for the whole schema */
} ast_interface;

typedef struct ast_schema {
    ast_name name; /* absent in an overlay */
    source_range at;
    VECTOR(ast_interface) interfaces;
    ast_declarations declarations;
    ast_words words;
} ast_schema;

/* A tagged remark. */
typedef struct ast_tag {
    ast_name name;                    /* the tag, and the place of the whole remark */
    const char *words;                /* NULL if it has none */
    const char *schema, *declaration; /* those that it stands in, or NULL */
} ast_tag;

typedef VECTOR(ast_tag) ast_tags;

typedef struct ast_file {
    ast_tags tags;
    VECTOR(ast_schema *) schemas;
    string_vector skipped_names;  /* all in the declarations that syntax errors have cost */
    VECTOR(source_range) misfits; /* of each of those: the first token that the grammar refused */
    string_vector expected;       /* at the first misfit, by the names that the grammar gives */
} ast_file;

#endif
