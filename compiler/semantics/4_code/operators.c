/* The types of arithmetic, logical, string and aggregate operators (ISO 10303-11, 12.1 to 12.10).
 */
#include "semantics/2_types/types.h"
#include "semantics/4_code/expressions.h"

static ir_expression *with_operands(analyser *a, ir_expression *node, unsigned kinds, ir_type *type)
{
    for (size_t i = 0; i < node->operands.count; i++)
        node->operands.items[i] = expect_kinds(a, node->operands.items[i], kinds);
    node->type = type;
    return node;
}

static ir_expression *type_sign(analyser *a, ir_expression *node)
{
    ir_expression *operand = expect_kinds(a, node->operands.items[0], NUMBERS);
    if (node->operation == IR_ADD)
        return operand;
    node->operands.items[0] = operand;
    node->type = type_for_kinds(a, kinds_of(a, operand->type) & NUMBERS);
    return node;
}

static ir_expression *type_power(analyser *a, ir_expression *node)
{
    with_operands(a, node, NUMBERS, NULL);
    const ir_expression *exponent = node->operands.items[1];
    unsigned kinds =
        arithmetic_kinds(kinds_of(a, node->operands.items[0]->type), kinds_of(a, exponent->type));
    bool may_be_negative = exponent->operation != IR_INTEGER_LITERAL || exponent->integer < 0;
    node->type = type_for_kinds(a, kinds | (may_be_negative ? REALS : 0));
    return node;
}

/* An instance is at least what its last part makes it. */
static ir_expression *type_join(analyser *a, ir_expression *node)
{
    with_operands(a, node, INSTANCES, builtin(a, IR_GENERIC_ENTITY));
    ir_type *left = node->operands.items[0]->type, *right = node->operands.items[1]->type;
    if (left->kind == IR_ENTITY || right->kind == IR_ENTITY)
        node->type = left->lineage.count > right->lineage.count ? left : right;
    return node;
}

static ir_expression *cannot_combine(analyser *a, const ir_expression *node)
{
    const char *sign = node->operation == IR_ADD ? "+" : node->operation == IR_SUBTRACT ? "-" : "*";
    return untyped(a, "untyped", node->at,
                   arena_format(a->memory, "'%s' cannot combine %s and %s", sign,
                                type_text(a, node->operands.items[0]->type),
                                type_text(a, node->operands.items[1]->type)));
}

static bool same_label(const ir_type *one, const ir_type *other)
{
    return one->label && other->label && same_name(one->label, other->label);
}

/* Whether a value is one element of the aggregate, rather than more of its elements. */
static bool is_element(analyser *a, const ir_expression *value, const ir_type *aggregate)
{
    const ir_type *type = value->type, *element = aggregate->element;
    if (!(kinds_of(a, type) & AGGREGATES))
        return true;
    if (!ir_is_aggregate(type))
        return type->kind == IR_SELECT ? element->kind == IR_SELECT : same_label(type, element);
    if (value->operation == IR_AGGREGATE_LITERAL && !value->operands.count)
        return false;
    if (!types_agree(a, type, aggregate))
        return true;
    return type->name && element->kind == IR_SELECT &&
           common_type(a, value->type, aggregate->element) == element;
}

/* Makes it plain that an element which may itself be an aggregate is not to be merged. */
static ir_expression *as_element(analyser *a, ir_expression *value, const ir_type *aggregate)
{
    value = expect_type(a, value, aggregate->element);
    if (value->type == a->broken || !(kinds_of(a, value->type) & AGGREGATES))
        return value;
    return new_unary(a, IR_AGGREGATE_LITERAL, anonymous_type(a, aggregate->kind, value->type),
                     value, value->at);
}

static bool is_empty_literal(const ir_expression *value)
{
    return value->operation == IR_AGGREGATE_LITERAL && !value->operands.count;
}

static ir_type_kind result_kind(analyser *a, const ir_expression *node)
{
    ir_type_kind left = node->operands.items[0]->type->kind;
    ir_type_kind right = node->operands.items[1]->type->kind;
    if (node->operation == IR_MULTIPLY && left != right)
        return left == IR_SET || right == IR_SET ? IR_SET : IR_AGGREGATE;
    if (!(kinds_of(a, node->operands.items[0]->type) & AGGREGATES))
        left = right;
    return left >= IR_LIST && left <= IR_BAG ? left : IR_AGGREGATE;
}

/* The operand `whole` is an aggregate; the other may be one too, or an element. */
static ir_expression *type_aggregate_operator(analyser *a, ir_expression *node, size_t whole)
{
    ir_expression *aggregate = node->operands.items[whole], **other = &node->operands.items[!whole];
    ir_type *added = NULL;
    if (node->operation != IR_MULTIPLY && is_element(a, *other, aggregate->type)) {
        if (whole && node->operation == IR_SUBTRACT)
            return cannot_combine(a, node);
        added = (*other)->type;
        *other = as_element(a, *other, aggregate->type);
    } else if (!types_agree(a, (*other)->type, aggregate->type)) {
        return cannot_combine(a, node);
    } else {
        adapt(a, *other, aggregate->type);
        added = element_of(a, (*other)->type);
    }
    ir_type *element = aggregate->type->element;
    if (node->operation == IR_ADD)
        element = is_empty_literal(aggregate) ? added : common_type(a, element, added);
    else if (whole && node->operation == IR_SUBTRACT)
        element = added;
    node->type = anonymous_type(a, result_kind(a, node), element);
    return node;
}

static size_t aggregate_depth(const ir_type *type)
{
    size_t depth = 0;
    for (; ir_is_aggregate(type); type = type->element)
        depth++;
    return depth;
}

/* Which operand gives the other its meaning: the deeper one, and a literal last. */
static size_t leading_operand(analyser *a, const ir_expression *node)
{
    const ir_expression *left = node->operands.items[0], *right = node->operands.items[1];
    if (!ir_is_aggregate(left->type) || !ir_is_aggregate(right->type))
        return ir_is_aggregate(right->type);
    if (!types_agree(a, left->type, right->type))
        return aggregate_depth(right->type) > aggregate_depth(left->type);
    return left->operation == IR_AGGREGATE_LITERAL && right->operation != IR_AGGREGATE_LITERAL;
}

static ir_expression *type_overloaded(analyser *a, ir_expression *node)
{
    const ir_type *left_type = node->operands.items[0]->type;
    const ir_type *right_type = node->operands.items[1]->type;
    if (ir_is_aggregate(left_type) || ir_is_aggregate(right_type))
        return type_aggregate_operator(a, node, leading_operand(a, node));

    unsigned left = kinds_of(a, left_type), right = kinds_of(a, right_type);
    unsigned kinds = arithmetic_kinds(left, right);
    if (node->operation == IR_ADD)
        kinds |= (left & right & (STRINGS | BINARIES)) | ((left | right) & AGGREGATES);
    else
        kinds |= left & (node->operation == IR_MULTIPLY ? right : left) & AGGREGATES;
    if (!kinds)
        return cannot_combine(a, node);
    bool is_broken = left_type == a->broken || right_type == a->broken;
    node->type = is_broken ? a->broken : type_for_kinds(a, kinds);
    return node;
}

ir_expression *type_operator(analyser *a, ir_expression *node)
{
    switch (node->operation) {
    case IR_NOT:
    case IR_AND:
    case IR_OR:
    case IR_XOR:
        return with_operands(a, node, LOGICALS, builtin(a, IR_LOGICAL));
    case IR_DIVIDE:
        return with_operands(a, node, NUMBERS, builtin(a, IR_REAL));
    case IR_DIV:
    case IR_MOD:
        return with_operands(a, node, NUMBERS, builtin(a, IR_INTEGER));
    case IR_POWER:
        return type_power(a, node);
    case IR_JOIN:
        return type_join(a, node);
    default:
        return node->operands.count == 1 ? type_sign(a, node) : type_overloaded(a, node);
    }
}
