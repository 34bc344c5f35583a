/* Constant folding: of strings, so that names of types can be seen, and of numbers, for bounds. */
#include <math.h>
#include <string.h>

#include "semantics/4_code/expressions.h"

/* Constants that double each other would otherwise fill all memory. */
enum { LONGEST_FOLDED_STRING = 4096 };

static bool is_number(const ir_expression *node)
{
    return node->operation == IR_INTEGER_LITERAL || node->operation == IR_REAL_LITERAL;
}

static double real_of(const ir_expression *number)
{
    return number->operation == IR_REAL_LITERAL ? number->real : (double)number->integer;
}

static ir_expression *real_literal(analyser *a, ir_expression *node, double value)
{
    if (!isfinite(value))
        return node;
    ir_expression *literal = new_expression(a, IR_REAL_LITERAL, builtin(a, IR_REAL), node->at);
    literal->real = value;
    return literal;
}

static ir_expression *integer_literal(analyser *a, const ir_expression *node, int64_t value)
{
    ir_expression *literal =
        new_expression(a, IR_INTEGER_LITERAL, builtin(a, IR_INTEGER), node->at);
    literal->integer = value;
    return literal;
}

/* Of these, no sum or product overflows. */
static bool is_small(int64_t value)
{
    return value >= -INT32_MAX && value <= INT32_MAX;
}

static ir_expression *fold_numbers(analyser *a, ir_expression *node, const ir_expression *left,
                                   const ir_expression *right)
{
    ir_operation operation = node->operation;
    if (left->operation == IR_INTEGER_LITERAL && right->operation == IR_INTEGER_LITERAL &&
        operation != IR_DIVIDE) {
        int64_t x = left->integer, y = right->integer;
        if (!is_small(x) || !is_small(y))
            return node;
        return integer_literal(a, node,
                               operation == IR_ADD        ? x + y
                               : operation == IR_SUBTRACT ? x - y
                                                          : x * y);
    }
    double x = real_of(left), y = real_of(right);
    if (operation == IR_DIVIDE)
        return y == 0 ? node : real_literal(a, node, x / y);
    return real_literal(a, node,
                        operation == IR_ADD        ? x + y
                        : operation == IR_SUBTRACT ? x - y
                                                   : x * y);
}

static ir_expression *fold_strings(analyser *a, ir_expression *node, const ir_expression *left,
                                   const ir_expression *right)
{
    size_t left_length = strlen(left->string), right_length = strlen(right->string);
    spend(a, (left_length + right_length) / sizeof(void *), node->at);
    if (left_length + right_length > LONGEST_FOLDED_STRING)
        return node;
    char *joined = arena_allocate(a->memory, left_length + right_length + 1);
    memcpy(joined, left->string, left_length);
    memcpy(joined + left_length, right->string, right_length);
    ir_expression *literal = new_expression(a, left->operation, node->type, node->at);
    literal->string = joined;
    return literal;
}

ir_expression *fold(analyser *a, ir_expression *node)
{
    if (node->operation < IR_NEGATE || node->operation > IR_DIVIDE)
        return node;
    const ir_expression *left = node->operands.items[0];
    if (node->operation == IR_NEGATE) {
        if (left->operation == IR_INTEGER_LITERAL)
            return integer_literal(a, node, -left->integer);
        return left->operation == IR_REAL_LITERAL ? real_literal(a, node, -left->real) : node;
    }
    const ir_expression *right = node->operands.items[1];
    if (is_number(left) && is_number(right))
        return fold_numbers(a, node, left, right);
    if (node->operation == IR_ADD && left->operation == right->operation &&
        (left->operation == IR_STRING_LITERAL || left->operation == IR_BINARY_LITERAL))
        return fold_strings(a, node, left, right);
    return node;
}

static bool is_long(const char *string)
{
    size_t length = 0;
    while (length <= LONGEST_FOLDED_STRING && string[length])
        length++;
    return length > LONGEST_FOLDED_STRING;
}

ir_expression *fold_constant(analyser *a, const ir_variable *constant, source_range at)
{
    const ir_expression *value = constant->initial;
    if (!value || value->operation < IR_INTEGER_LITERAL || value->operation > IR_BINARY_LITERAL)
        return NULL;
    bool is_text = value->operation == IR_STRING_LITERAL || value->operation == IR_BINARY_LITERAL;
    if (is_text && is_long(value->string))
        return NULL;
    ir_type_kind kind = constant->type->kind;
    bool widens = kind == IR_REAL && value->operation == IR_INTEGER_LITERAL;
    bool fits =
        kind == value->type->kind || (kind == IR_LOGICAL && value->type->kind == IR_BOOLEAN);
    if (!widens && !fits)
        return NULL;
    ir_expression *literal = new_expression(a, value->operation, constant->type, at);
    *literal = *value;
    literal->type = constant->type->name ? constant->type : builtin(a, kind);
    literal->at = at;
    if (widens) {
        literal->operation = IR_REAL_LITERAL;
        literal->real = (double)value->integer;
    }
    return literal;
}
