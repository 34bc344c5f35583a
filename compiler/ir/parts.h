/* Short questions about an expression, for code that looks for a form. */
#ifndef EXPRESSC_IR_PARTS_H
#define EXPRESSC_IR_PARTS_H

#include "ir/code.h"

static inline const ir_expression *part(const ir_expression *expression, size_t index)
{
    return expression->operands.items[index];
}

static inline bool is_variable(const ir_expression *expression, const void *variable)
{
    return expression->operation == IR_VARIABLE && expression->variable == variable;
}

static inline bool is_integer(const ir_expression *expression, int64_t value)
{
    return expression->operation == IR_INTEGER_LITERAL && expression->integer == value;
}

/* A LIST, a SET or a BAG: it has no gaps, and its first index is 1. */
static inline bool is_collection(const ir_type *type)
{
    return type->kind >= IR_LIST && type->kind <= IR_BAG;
}

#endif
