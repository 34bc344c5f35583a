/* Estimates comparisons, and warns of those that can never hold. */
#include "inspect/lint/outcome.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "base/name_map.h"
#include "base/text.h"
#include "inspect/lint/claims.h"
#include "inspect/spelling.h"

static void warn_if_impossible(estimator *e, const ir_expression *test, outcome *result)
{
    if (result->can & CAN_BE_TRUE || result->reported)
        return;
    report_warning(e->report, "impossible-comparison", test->at, "this can never hold%s%s",
                   result->reason ? ": " : "", result->reason ? result->reason : "");
    result->reported = true;
}

/* The verdicts of a relation between operands that may stand in the given orders. */
static outcome relate(outcome a, unsigned relation, outcome b, unsigned orders)
{
    outcome result = any_outcome();
    if (!(a.can & CAN_BE_SET) || !(b.can & CAN_BE_SET))
        orders = 0;
    result.can = CAN_BE_UNKNOWN | (orders & relation ? CAN_BE_TRUE : 0) |
                 (orders & ~relation ? CAN_BE_FALSE : 0);
    if (result.can != CAN_BE_SET) {
        inherit_reason(&result, b.can & CAN_BE_SET ? a : b);
        inherit_reason(&result, b);
    }
    if (orders && orders != IS_ANYTHING && !((a.can | b.can) & CAN_BE_UNSET))
        result.can &= ~(unsigned)CAN_BE_UNKNOWN;
    return result;
}

static bool is_numeric(const ir_expression *expression)
{
    return expression->type->kind <= IR_NUMBER;
}

static unsigned orders_of_numbers(outcome a, outcome b)
{
    return (a.low < b.high ? IS_LESS : 0) | (a.high > b.low ? IS_GREATER : 0) |
           (a.low <= b.high && b.low <= a.high ? IS_EQUAL : 0);
}

/* Why a value can never be that item, or NULL. Items of one name are equal in any enumeration. */
static const char *foreign_item(const estimator *e, const ir_type *type, const ir_expression *item)
{
    if (!type || type->kind != IR_ENUMERATION || type->extensible || item->operation != IR_ITEM)
        return NULL;
    for (size_t i = 0; i < type->items.count; i++)
        if (same_name(type->items.items[i], item->string))
            return NULL;
    return arena_format(e->memory, "%s has no item %s", spell_type(e->memory, type), item->string);
}

static const char *why_unequal(estimator *e, const ir_expression *left, outcome a,
                               const ir_expression *right, outcome b)
{
    const char *why = foreign_item(e, left->type, right);
    why = why ? why : foreign_item(e, right->type, left);
    if (!why && a.declared && b.declared &&
        (a.declared->kind == IR_ENTITY || b.declared->kind == IR_ENTITY) &&
        !may_overlap(&e->overlaps, a.declared, b.declared))
        why = arena_format(e->memory, "nothing is of both the types %s and %s",
                           spell_type(e->memory, a.declared), spell_type(e->memory, b.declared));
    return why;
}

static bool is_text(const ir_expression *expression)
{
    return expression->operation == IR_STRING_LITERAL;
}

outcome estimate_comparison(estimator *e, const ir_expression *expression)
{
    const ir_expression *left = expression->operands.items[0],
                        *right = expression->operands.items[1];
    outcome a = estimate(e, left), b = estimate(e, right);
    unsigned relation = relation_of(expression->operation), orders = IS_ANYTHING;
    const char *why = why_unequal(e, left, a, right, b);
    if (why) {
        orders = IS_LESS | IS_GREATER;
    } else if (left->operation != IR_CALL && same_expression(left, right)) {
        orders = IS_EQUAL;
        why = "both sides are the same";
    } else if (is_numeric(left) && is_numeric(right)) {
        orders = orders_of_numbers(a, b);
        if (orders != IS_ANYTHING && !a.reason && !b.reason &&
            (a.high == INFINITY || b.high == INFINITY))
            a.reason = arena_format(e->memory, "%s is never negative",
                                    quote(e, a.high == INFINITY ? left : right));
    } else if (is_text(left) && is_text(right)) {
        orders = strcmp(left->string, right->string) < 0 ? IS_LESS : IS_GREATER;
        a.reason = "both sides are constant strings";
    }
    outcome result = relate(a, relation, b, orders);
    result.reason = why ? why : result.reason;
    warn_if_impossible(e, expression, &result);
    if (why && !(result.can & CAN_BE_FALSE) && !result.reported) {
        report_warning(e->report, "impossible-comparison", expression->at,
                       "this can never be FALSE: %s", why);
        result.reported = true;
    }
    return result;
}

outcome estimate_interval(estimator *e, const ir_expression *expression)
{
    outcome low = estimate(e, expression->operands.items[0]);
    outcome middle = estimate(e, expression->operands.items[1]);
    outcome high = estimate(e, expression->operands.items[2]);
    unsigned lower = IS_LESS | (expression->low_included ? IS_EQUAL : 0);
    unsigned upper = IS_LESS | (expression->high_included ? IS_EQUAL : 0);
    outcome above = relate(low, lower, middle, orders_of_numbers(low, middle));
    outcome below = relate(middle, upper, high, orders_of_numbers(middle, high));
    outcome result = above.can & CAN_BE_TRUE ? below : above;
    result.can |= (above.can | below.can) & ~(unsigned)CAN_BE_TRUE;
    if (!(orders_of_numbers(low, high) & lower & upper)) {
        result.can &= ~(unsigned)CAN_BE_TRUE;
        result.reason = "the interval is empty";
    }
    warn_if_impossible(e, expression, &result);
    return result;
}

static void check_item(estimator *e, const ir_expression *value, const ir_expression *item)
{
    const char *why = foreign_item(e, value->type, item);
    if (why)
        report_warning(e->report, "impossible-comparison", item->at, "this can never match: %s",
                       why);
}

outcome estimate_membership(estimator *e, const ir_expression *expression)
{
    const ir_expression *left = expression->operands.items[0],
                        *right = expression->operands.items[1];
    outcome value = estimate(e, left), aggregate = estimate(e, right);
    for (size_t i = 0; right->operation == IR_AGGREGATE_LITERAL && i < right->operands.count; i++)
        check_item(e, left, right->operands.items[i]);
    outcome element = any_outcome();
    element.declared = aggregate.declared ? aggregate.declared->element : NULL;
    const char *why = why_unequal(e, left, value, right, element);
    bool never = why || aggregate.high == 0;
    outcome result = relate(value, IS_EQUAL, aggregate, never ? IS_LESS : IS_ANYTHING);
    result.reason = why ? why : result.reason;
    warn_if_impossible(e, expression, &result);
    return result;
}

/* A function of two values mostly compares or joins them. Constants, such as zeros, may repeat. */
void check_arguments(estimator *e, const ir_expression *call)
{
    enum { FARTHEST = 32 }; /* keeps a long list linear */
    ir_expression *const *arguments = call->operands.items;
    ir_variable *const *parameters = call->algorithm->parameters.items;
    for (size_t i = 1; i < call->operands.count; i++)
        for (size_t k = i > FARTHEST ? i - FARTHEST : 0; k < i; k++)
            if (same_expression(arguments[k], arguments[i]) && can_vary(arguments[i])) {
                report_warning(e->report, "same-arguments", arguments[i]->at,
                               "%s is given %s for both %s and %s", call->algorithm->name,
                               quote(e, arguments[i]), parameters[k]->name, parameters[i]->name);
                return;
            }
}

/* NULL unless the label is a literal. */
static const char *label_key(arena *memory, const ir_expression *label)
{
    if (label->operation == IR_INTEGER_LITERAL)
        return arena_format(memory, "%" PRId64, label->integer);
    if (label->operation == IR_ITEM)
        return upper_case(memory, label->string);
    return is_text(label) ? arena_format(memory, "'%s", label->string) : NULL;
}

void check_case_labels(estimator *e, const ir_statement *choice)
{
    name_map seen = {.exact = true};
    for (size_t i = 0; i < choice->cases.count; i++)
        for (size_t k = 0; k < choice->cases.items[i].labels.count; k++) {
            ir_expression *label = choice->cases.items[i].labels.items[k];
            check_item(e, choice->value, label);
            const char *key = label_key(e->memory, label);
            const ir_expression *first = key ? name_map_add(e->memory, &seen, key, label) : NULL;
            if (first)
                add_note(report_warning(e->report, "impossible-comparison", label->at,
                                        "this can never match: an earlier label is the same"),
                         first->at, "the earlier label");
        }
}
