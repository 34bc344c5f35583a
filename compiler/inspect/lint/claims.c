/* Finds conditions that contradict each other, whatever their operands are. */
#include "inspect/lint/claims.h"

#include <string.h>

#include "base/name_map.h"
#include "ir/walk.h"

/* "`left` stands to `right` in one of these orders". A bare condition is compared with TRUE, and
 * has no `right`. */
typedef struct claim {
    const ir_expression *left, *right;
    unsigned orders;
} claim;

unsigned relation_of(ir_operation operation)
{
    switch (operation) {
    case IR_EQUAL:
    case IR_SAME:
        return IS_EQUAL;
    case IR_NOT_EQUAL:
    case IR_NOT_SAME:
        return IS_LESS | IS_GREATER;
    case IR_LESS:
        return IS_LESS;
    case IR_GREATER:
        return IS_GREATER;
    case IR_LESS_EQUAL:
        return IS_LESS | IS_EQUAL;
    case IR_GREATER_EQUAL:
        return IS_GREATER | IS_EQUAL;
    default:
        return 0;
    }
}

static bool same_pointers(const void *a, size_t count_a, const void *b, size_t count_b)
{
    return count_a == count_b && (!count_a || memcmp(a, b, count_a * sizeof(void *)) == 0);
}

static bool same_details(const ir_expression *a, const ir_expression *b)
{
    switch (a->operation) {
    case IR_INTEGER_LITERAL:
        return a->integer == b->integer;
    case IR_REAL_LITERAL:
        return a->real == b->real;
    case IR_LOGICAL_LITERAL:
        return a->logical == b->logical;
    case IR_STRING_LITERAL:
    case IR_BINARY_LITERAL:
        return strcmp(a->string, b->string) == 0;
    case IR_ITEM:
        return same_name(a->string, b->string);
    case IR_VARIABLE:
    case IR_QUERY:
        return a->variable == b->variable;
    case IR_CALL:
        return a->algorithm == b->algorithm;
    case IR_POPULATION:
    case IR_GROUP:
        return a->named == b->named;
    case IR_USERS:
    case IR_ATTRIBUTE:
        return a->attributes.count && (a->operation == IR_ATTRIBUTE || a->named == b->named) &&
               same_pointers(a->attributes.items, a->attributes.count, b->attributes.items,
                             b->attributes.count);
    case IR_IS_TYPE:
    case IR_COUNT_TYPES:
        return a->types.count &&
               same_pointers(a->types.items, a->types.count, b->types.items, b->types.count);
    case IR_INTERVAL:
        return a->low_included == b->low_included && a->high_included == b->high_included;
    case IR_INDETERMINATE:
    case IR_UNTYPED:
    case IR_CONSTRUCT: /* each makes a new instance */
    case IR_JOIN:
        return false;
    default:
        return true;
    }
}

bool same_expression(const ir_expression *a, const ir_expression *b)
{
    if (!a || !b)
        return a == b;
    if (a->operation != b->operation || a->operands.count != b->operands.count ||
        !same_details(a, b))
        return false;
    for (size_t i = 0; i < a->operands.count; i++)
        if (!same_expression(a->operands.items[i], b->operands.items[i]))
            return false;
    return true;
}

static bool reads_something(const ir_expression *part, const void *unused)
{
    (void)unused;
    switch (part->operation) {
    case IR_VARIABLE:
        return part->variable->kind != IR_CONSTANT && part->variable->kind != IR_QUERY_ELEMENT;
    case IR_CALL: /* one that is declared in a global rule sees that rule's instances */
        return part->algorithm->parent != NULL;
    default:
        return part->operation == IR_SELF || part->operation == IR_POPULATION ||
               part->operation == IR_UNTYPED || part->operation == IR_INDETERMINATE;
    }
}

bool can_vary(const ir_expression *expression)
{
    return any_part(expression, reads_something, NULL);
}

/* Aggregates have only a partial order, and instances two kinds of equality. */
static bool has_total_order(const ir_expression *expression)
{
    return expression->type->kind <= IR_BINARY || expression->type->kind == IR_ENUMERATION;
}

static claim claim_of(const ir_expression *term, bool truth)
{
    for (; term->operation == IR_NOT; truth = !truth)
        term = term->operands.items[0];
    claim made = {term, NULL, IS_EQUAL};
    if (relation_of(term->operation) && has_total_order(term->operands.items[1]))
        made =
            (claim){term->operands.items[0], term->operands.items[1], relation_of(term->operation)};
    made.orders ^= truth ? 0 : IS_ANYTHING;
    return made;
}

static bool is_number(const ir_expression *expression)
{
    return expression->operation == IR_INTEGER_LITERAL || expression->operation == IR_REAL_LITERAL;
}

static double number_of(const ir_expression *literal)
{
    return literal->operation == IR_REAL_LITERAL ? literal->real : (double)literal->integer;
}

/* A value lies below, at or between two numbers, or above them. */
static bool numbers_clash(claim lower, claim higher)
{
    return !((lower.orders & (IS_LESS | IS_EQUAL) && higher.orders & IS_LESS) ||
             (lower.orders & IS_GREATER && higher.orders));
}

static bool claims_clash(claim a, claim b)
{
    if (!same_expression(a.left, b.left))
        return false;
    if (same_expression(a.right, b.right))
        return !(a.orders & b.orders);
    if (!a.right || !b.right)
        return false;
    if (is_number(a.right) && is_number(b.right)) {
        double x = number_of(a.right), y = number_of(b.right);
        return x < y ? numbers_clash(a, b) : y < x && numbers_clash(b, a);
    }
    ir_operation literal = a.right->operation;
    return a.orders == IS_EQUAL && b.orders == IS_EQUAL && literal == b.right->operation &&
           (literal == IR_ITEM || literal == IR_STRING_LITERAL || literal == IR_LOGICAL_LITERAL);
}

bool find_clash(ir_expressions terms, bool truth, const ir_expression *clash[2])
{
    enum { FARTHEST = 32 }; /* keeps a long chain linear */
    for (size_t i = 0; i < terms.count; i++)
        for (size_t k = i + 1; k < terms.count && k <= i + FARTHEST; k++)
            if (claims_clash(claim_of(terms.items[i], truth), claim_of(terms.items[k], truth))) {
                clash[0] = terms.items[i];
                clash[1] = terms.items[k];
                return true;
            }
    return false;
}
