/* The typed form of expressions and statements. Conversions between types are implicit. */
#ifndef EXPRESSC_IR_CODE_H
#define EXPRESSC_IR_CODE_H

#include "ir/ir.h"

typedef enum ir_logical { IR_FALSE, IR_UNKNOWN, IR_TRUE } ir_logical;

/* Each comment names the fields in use; a, b and c are the operands. */
typedef enum ir_operation {
    IR_INDETERMINATE,
    IR_INTEGER_LITERAL, /* integer */
    IR_REAL_LITERAL,    /* real; finite */
    IR_LOGICAL_LITERAL, /* logical */
    IR_STRING_LITERAL,  /* string: UTF-8, with U+0000 as C0 80 */
    IR_BINARY_LITERAL,  /* string: of '0' and '1' */
    IR_ITEM,            /* string: the item as declared; the type is its enumeration */
    IR_UNTYPED,         /* string: why it cannot be typed; evaluating it leaves a rule undecided */

    IR_SELF,
    IR_VARIABLE,   /* variable; an ALIAS is replaced by what it stands for */
    IR_POPULATION, /* named: every instance of an entity */
    IR_ATTRIBUTE,  /* a.attributes: origins; several if the instance's type decides which */
    IR_GROUP,      /* a\named */
    IR_INDEX,      /* a[b], of an aggregate, or of a value whose type is known only at run time */
    IR_SUBSTRING,  /* a[b:c], or a[b] without c, of a string or binary */
    IR_CALL,       /* algorithm(operands) */
    IR_CONSTRUCT,  /* named(operands): the entity's own explicit attributes, no redeclarations */
    IR_JOIN,       /* a || b */
    IR_AGGREGATE_LITERAL, /* [operands]; its kind comes from the context, else IR_AGGREGATE */
    IR_REPEATED,          /* a : b, only in an aggregate literal */
    IR_QUERY,             /* QUERY(variable <* a | b) */
    IR_INTERVAL,          /* {a < b < c}, with <= as low_included and high_included say */

    IR_NOT,
    IR_AND,
    IR_OR,
    IR_XOR,
    IR_NEGATE,
    IR_ADD, /* numbers, strings, binaries or aggregates, as the types of a and b say */
    IR_SUBTRACT,
    IR_MULTIPLY,
    IR_DIVIDE,
    IR_DIV,
    IR_MOD,
    IR_POWER,
    IR_EQUAL,
    IR_NOT_EQUAL,
    IR_LESS,
    IR_GREATER,
    IR_LESS_EQUAL, /* or subset */
    IR_GREATER_EQUAL,
    IR_SAME,
    IR_NOT_SAME,
    IR_IN,
    IR_LIKE,

    /* In these, `types` holds named types and `ir_program.builtins`, each once. A name that matches
     * nothing is left out. */
    IR_IS_TYPE,     /* 'T' IN TYPEOF(a): types has one entry, or none */
    IR_COUNT_TYPES, /* SIZEOF(['T', ...] * TYPEOF(a)) */
    IR_USERS,       /* USEDIN(a, 'S.named.attribute'); attributes: its origin, or none for an
                       unknown role */

    IR_ABS,
    IR_ACOS,
    IR_ASIN,
    IR_ATAN,
    IR_BLENGTH,
    IR_COS,
    IR_EXISTS,
    IR_EXP,
    IR_FORMAT,
    IR_HIBOUND,
    IR_HIINDEX,
    IR_LENGTH,
    IR_LOBOUND,
    IR_LOG,
    IR_LOG2,
    IR_LOG10,
    IR_LOINDEX,
    IR_MATCHES, /* no word of the standard, so a schema may declare its own */
    IR_NVL,
    IR_ODD,
    IR_ROLESOF,
    IR_SIN,
    IR_SIZEOF,
    IR_SQRT,
    IR_TAN,
    IR_TYPEOF,
    IR_USEDIN, /* with the role '' or one that is not constant */
    IR_VALUE,
    IR_VALUE_IN,
    IR_VALUE_UNIQUE
} ir_operation;

struct ir_expression {
    ir_operation operation;
    bool undecided_item; /* an IR_ITEM that several enumerations have, where nothing tells which */
    ir_type *type;       /* never NULL */
    source_range at;
    ir_expressions operands;
    union {
        int64_t integer;
        double real;
        ir_logical logical;
        const char *string;
        ir_variable *variable;
        ir_algorithm *algorithm;
        ir_types types;
        struct {
            ir_type *named;
            ir_attributes attributes;
        };
        struct {
            bool low_included, high_included;
        };
    };
};

typedef struct ir_case {
    ir_expressions labels;
    ir_statements body;
} ir_case;

/* BEGIN ... END, ALIAS and `;` leave no statement of their own. */
struct ir_statement {
    enum {
        IR_ASSIGN, /* target := value; the target is a variable with qualifiers */
        IR_IF,     /* value, body, otherwise */
        IR_CASE,   /* value, cases, otherwise */
        IR_REPEAT, /* counter, from, to, by, while_true, until, body; each may be absent */
        IR_RETURN, /* value, absent in a procedure */
        IR_ESCAPE,
        IR_SKIP,
        IR_PROCEDURE_CALL, /* value: an IR_CALL */
        IR_INSERT,         /* INSERT(target, value, position) */
        IR_REMOVE          /* REMOVE(target, position) */
    } kind;
    source_range at;
    ir_expression *target, *value, *position;
    ir_statements body, otherwise;
    VECTOR(ir_case) cases;
    ir_variable *counter;
    ir_expression *from, *to, *by, *while_true, *until;
};

#endif
