/* A C expression that stands for an EXPRESS value, and its conversions. */
#ifndef EXPRESSC_EMIT_CODE_OPERAND_H
#define EXPRESSC_EMIT_CODE_OPERAND_H

#include "emit/1_catalogue/emitter.h"

typedef struct body body;

/* How tightly the text binds, tightest first. */
typedef enum binding {
    BINDS_AS_NAME, /* or a literal: it costs nothing to repeat */
    BINDS_AS_CALL,
    BINDS_AS_UNARY,
    BINDS_AS_PRODUCT,
    BINDS_AS_SUM,
    BINDS_AS_COMPARISON,
    BINDS_AS_AND,
    BINDS_AS_OR,
    BINDS_AS_CHOICE
} binding;

typedef struct operand {
    const char *text;
    const char *as_real; /* a shorter way to the value as a real, or NULL */
    const char *negated; /* a comparison that is true when this one is false, or NULL */
    representation representation;
    binding binding;
    const ir_type *tag; /* the defined type that a plain C value is known to have */
    bool literal;
    bool defined;   /* it is never `?` */
    bool unchecked; /* a real that may be infinite, which stands for `?` */
} operand;

operand expression_of(representation kind, binding binds, const char *c_text);
/* A call of a function or a macro. */
operand call(const body *code, representation result, const char *pattern, ...) PRINTF_LIKE(3, 4);
operand unset(representation kind);
operand truth(bool value);
/* Notes the type of a plain value, if that is a defined type. */
operand with_tag(operand value, const ir_type *type);

/* Ends so that a name can follow. */
const char *c_type(representation kind);
/* In parentheses if it binds less tightly than `loosest`. */
const char *bound_text(const body *code, operand value, binding loosest);
operand negation(const body *code, operand condition);

operand convert(body *code, operand value, representation wanted);
/* What an assignment to a variable of type `to` does to an aggregate's kind and bounds. */
operand fit_aggregate(body *code, operand value, const ir_type *from, const ir_type *to);
/* A value without a defined type of its own takes the one that it is assigned to. */
operand take_declared_type(body *code, operand value, const ir_type *declared,
                           representation wanted);

#endif
