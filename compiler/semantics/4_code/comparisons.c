/* The types of the relational operators (ISO 10303-11, 12.2). */
#include "semantics/2_types/types.h"
#include "semantics/4_code/expressions.h"

static bool can_compare(analyser *a, ir_operation operation, ir_expression *left,
                        ir_expression *right)
{
    adapt_to(a, right, left);
    adapt_to(a, left, right);
    unsigned orderless = 0;
    if (operation == IR_LESS_EQUAL || operation == IR_GREATER_EQUAL)
        orderless = INSTANCES;
    else if (operation == IR_LESS || operation == IR_GREATER || operation == IR_INTERVAL)
        orderless = INSTANCES | AGGREGATES;
    return types_agree(a, left->type, right->type) && (kinds_of(a, left->type) & ~orderless) &&
           (kinds_of(a, right->type) & ~orderless);
}

static ir_expression *cannot_compare(analyser *a, const ir_expression *node, const ir_type *left,
                                     const ir_type *right)
{
    const char *why =
        types_agree(a, left, right) ? "%s and %s have no order" : "%s cannot be compared with %s";
    return untyped(a, "untyped", node->at,
                   arena_format(a->memory, why, type_text(a, left), type_text(a, right)));
}

static ir_expression *type_membership(analyser *a, ir_expression *node)
{
    ir_expression **operands = node->operands.items;
    operands[1] = expect_kinds(a, operands[1], AGGREGATES);
    if (operands[1]->operation == IR_AGGREGATE_LITERAL)
        adapt(a, operands[1], anonymous_type(a, IR_AGGREGATE, operands[0]->type));
    const ir_type *element = element_of(a, operands[1]->type);
    adapt(a, operands[0], element);
    if (types_agree(a, operands[0]->type, element))
        return node;
    return untyped(a, "untyped", node->at,
                   arena_format(a->memory, "%s cannot be an element of %s",
                                type_text(a, operands[0]->type), type_text(a, operands[1]->type)));
}

ir_expression *type_comparison(analyser *a, ir_expression *node)
{
    ir_expression **operands = node->operands.items;
    node->type = builtin(a, IR_LOGICAL);
    if (node->operation == IR_IN)
        return type_membership(a, node);
    if (node->operation == IR_LIKE) {
        operands[0] = expect_kinds(a, operands[0], STRINGS);
        operands[1] = expect_kinds(a, operands[1], STRINGS);
        return node;
    }
    for (size_t i = 1; i < node->operands.count; i++) {
        /* The tested value of an interval tells its bounds what they are. */
        bool backwards = node->operation == IR_INTERVAL && i == 1;
        if (!can_compare(a, node->operation, operands[i - !backwards], operands[i - backwards]))
            return cannot_compare(a, node, operands[i - 1]->type, operands[i]->type);
    }
    return node;
}
