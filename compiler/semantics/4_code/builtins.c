/* The types of the built-in functions (ISO 10303-11, clause 15). */
#include "semantics/4_code/expressions.h"
#include "system/pattern.h"

typedef struct signature {
    const char *name;
    ir_type_kind result;
    unsigned parameters[2]; /* the kinds that each takes; 0 if there is no second */
} signature;

static const signature signatures[] = {
    [IR_ABS] = {"ABS", IR_NUMBER, {NUMBERS}},
    [IR_ACOS] = {"ACOS", IR_REAL, {NUMBERS}},
    [IR_ASIN] = {"ASIN", IR_REAL, {NUMBERS}},
    [IR_ATAN] = {"ATAN", IR_REAL, {NUMBERS, NUMBERS}},
    [IR_BLENGTH] = {"BLENGTH", IR_INTEGER, {BINARIES}},
    [IR_COS] = {"COS", IR_REAL, {NUMBERS}},
    [IR_EXISTS] = {"EXISTS", IR_BOOLEAN, {ALL_KINDS}},
    [IR_EXP] = {"EXP", IR_REAL, {NUMBERS}},
    [IR_FORMAT] = {"FORMAT", IR_STRING, {NUMBERS, STRINGS}},
    [IR_HIBOUND] = {"HIBOUND", IR_INTEGER, {AGGREGATES}},
    [IR_HIINDEX] = {"HIINDEX", IR_INTEGER, {AGGREGATES}},
    [IR_LENGTH] = {"LENGTH", IR_INTEGER, {STRINGS}},
    [IR_LOBOUND] = {"LOBOUND", IR_INTEGER, {AGGREGATES}},
    [IR_LOG] = {"LOG", IR_REAL, {NUMBERS}},
    [IR_LOG2] = {"LOG2", IR_REAL, {NUMBERS}},
    [IR_LOG10] = {"LOG10", IR_REAL, {NUMBERS}},
    [IR_LOINDEX] = {"LOINDEX", IR_INTEGER, {AGGREGATES}},
    [IR_MATCHES] = {"MATCHES", IR_LOGICAL, {STRINGS, STRINGS}},
    [IR_NVL] = {"NVL", IR_GENERIC, {ALL_KINDS, ALL_KINDS}},
    [IR_ODD] = {"ODD", IR_LOGICAL, {NUMBERS}},
    [IR_ROLESOF] = {"ROLESOF", IR_SET, {ALL_KINDS}},
    [IR_SIN] = {"SIN", IR_REAL, {NUMBERS}},
    [IR_SIZEOF] = {"SIZEOF", IR_INTEGER, {AGGREGATES}},
    [IR_SQRT] = {"SQRT", IR_REAL, {NUMBERS}},
    [IR_TAN] = {"TAN", IR_REAL, {NUMBERS}},
    [IR_TYPEOF] = {"TYPEOF", IR_SET, {ALL_KINDS}},
    [IR_USEDIN] = {"USEDIN", IR_BAG, {ALL_KINDS, STRINGS}},
    [IR_VALUE] = {"VALUE", IR_NUMBER, {STRINGS}},
    [IR_VALUE_IN] = {"VALUE_IN", IR_LOGICAL, {AGGREGATES, ALL_KINDS}},
    [IR_VALUE_UNIQUE] = {"VALUE_UNIQUE", IR_LOGICAL, {AGGREGATES}},
};

static ir_type *type_of_nvl(analyser *a, ir_expression **operands)
{
    operands[1] = expect_type(a, operands[1], operands[0]->type);
    if (operands[0]->operation == IR_INDETERMINATE)
        return operands[1]->type;
    if (operands[1]->operation == IR_INDETERMINATE || operands[1]->operation == IR_UNTYPED)
        return operands[0]->type;
    return common_type(a, operands[0]->type, operands[1]->type);
}

static ir_expression *expect_pattern(analyser *a, ir_expression *value)
{
    xp_pattern pattern;
    const char *fault =
        value->operation == IR_STRING_LITERAL ? xp_compile_pattern(&pattern, value->string) : NULL;
    return fault ? untyped(a, "untyped", value->at,
                           arena_format(a->memory, "this is no regular expression: %s", fault))
                 : value;
}

ir_expression *type_builtin(analyser *a, ir_expression *node)
{
    const signature *function = &signatures[node->operation];
    size_t count = function->parameters[1] ? 2 : 1;
    if (!expect_argument_count(a, function->name, count, node->operands.count, node->at))
        return broken_expression(a, node->at);
    ir_expression **operands = node->operands.items;
    for (size_t i = 0; i < count; i++)
        operands[i] = expect_kinds(a, operands[i], function->parameters[i]);

    node->type = function->result == IR_SET   ? a->string_set
                 : function->result == IR_BAG ? a->instance_bag
                                              : builtin(a, function->result);
    if (node->operation == IR_ABS)
        node->type = type_for_kinds(a, kinds_of(a, operands[0]->type) & NUMBERS);
    else if (node->operation == IR_NVL)
        node->type = type_of_nvl(a, operands);
    else if (node->operation == IR_MATCHES)
        operands[1] = expect_pattern(a, operands[1]);
    else if (node->operation == IR_VALUE_IN)
        operands[1] = expect_type(a, operands[1], element_of(a, operands[0]->type));
    return node;
}
