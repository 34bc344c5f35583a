/* Estimates what an expression can give, from its leaves up. */
#include "inspect/lint/outcome.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "inspect/lint/claims.h"
#include "syntax/tokens.h"

outcome any_outcome(void)
{
    return (outcome){.can = CAN_BE_SET | CAN_BE_UNSET, .low = -INFINITY, .high = INFINITY};
}

void inherit_reason(outcome *whole, outcome part)
{
    if (!whole->reason)
        whole->reason = part.reason;
    whole->reported |= part.reported;
}

unsigned verdicts_of(outcome value)
{
    return (value.can & CAN_BE_SET) | (value.can & CAN_BE_UNSET ? CAN_BE_UNKNOWN : 0);
}

const char *quote(const estimator *e, const ir_expression *expression)
{
    enum { LONGEST = 80, LONGEST_READ = 1000 };
    source_range range = expression->at;
    if (range.end - range.start > LONGEST_READ)
        range.end = range.start + LONGEST_READ;
    const char *line = on_one_line(e->memory, range);
    if (strlen(line) <= LONGEST)
        return line;
    return arena_format(e->memory, "%.*s...", (int)xp_fitting_length(line, LONGEST), line);
}

static outcome exactly(double number)
{
    return (outcome){.can = CAN_BE_SET, .low = number, .high = number};
}

static outcome with_verdicts(outcome part, unsigned can)
{
    outcome whole = any_outcome();
    whole.can = can;
    if ((can & CAN_BE_TRUE) == 0 || (can & CAN_BE_FALSE) == 0)
        inherit_reason(&whole, part);
    return whole;
}

static ir_logical apply(ir_operation operation, ir_logical a, ir_logical b)
{
    if (operation == IR_XOR)
        return a == IR_UNKNOWN || b == IR_UNKNOWN ? IR_UNKNOWN : a != b ? IR_TRUE : IR_FALSE;
    return (operation == IR_AND) == (a < b) ? a : b;
}

static outcome combine(ir_operation operation, outcome a, outcome b)
{
    unsigned can = 0;
    for (ir_logical x = IR_FALSE; x <= IR_TRUE; x++)
        for (ir_logical y = IR_FALSE; y <= IR_TRUE; y++)
            if (verdicts_of(a) & 1U << x && verdicts_of(b) & 1U << y)
                can |= 1U << apply(operation, x, y);
    /* The operand that lacks the same verdicts as the whole is the cause. */
    unsigned lacking = ~can & (CAN_BE_TRUE | CAN_BE_FALSE);
    bool a_is_cause = (verdicts_of(a) & lacking) != lacking && a.reason;
    return with_verdicts(a_is_cause ? a : b, can);
}

static void gather_terms(arena *memory, const ir_expression *chain, ir_expressions *terms)
{
    for (size_t i = 0; i < chain->operands.count; i++) {
        ir_expression *operand = chain->operands.items[i];
        if (operand->operation == chain->operation)
            gather_terms(memory, operand, terms);
        else
            PUSH(memory, *terms, operand);
    }
}

static outcome estimate_chain(estimator *e, const ir_expression *chain)
{
    ir_expressions terms = {0};
    gather_terms(e->memory, chain, &terms);
    outcome whole = any_outcome();
    for (size_t i = 0; i < terms.count; i++) {
        outcome term = estimate(e, terms.items[i]);
        whole = i ? combine(chain->operation, whole, term) : term;
    }
    bool is_and = chain->operation == IR_AND;
    const ir_expression *clash[2];
    if (chain->operation == IR_XOR || !find_clash(terms, is_and, clash))
        return whole;
    whole.can = (whole.can & ~(unsigned)(is_and ? CAN_BE_TRUE : CAN_BE_FALSE)) | CAN_BE_UNKNOWN;
    whole.reason = arena_format(e->memory, "%s and %s are never both %s", quote(e, clash[0]),
                                quote(e, clash[1]), is_and ? "TRUE" : "FALSE");
    whole.reported = is_and;
    if (is_and)
        report_warning(e->report, "impossible-comparison", chain->at, "this can never hold: %s",
                       whole.reason);
    return whole;
}

static outcome estimate_not(outcome operand)
{
    unsigned can = verdicts_of(operand);
    return with_verdicts(operand, (can & CAN_BE_UNKNOWN) | (can & CAN_BE_TRUE ? CAN_BE_FALSE : 0) |
                                      (can & CAN_BE_FALSE ? CAN_BE_TRUE : 0));
}

static outcome estimate_exists(estimator *e, const ir_expression *operand)
{
    outcome value = estimate(e, operand);
    if (!(value.can & CAN_BE_UNSET))
        value.reason = arena_format(
            e->memory, "%s always exists%s", quote(e, operand),
            ir_is_aggregate(operand->type) && value.low <= 0 ? ", even when it is empty" : "");
    return with_verdicts(value, (value.can & CAN_BE_SET ? CAN_BE_TRUE : 0) |
                                    (value.can & CAN_BE_UNSET ? CAN_BE_FALSE : 0));
}

static outcome estimate_size(estimator *e, const ir_expression *size)
{
    const ir_expression *operand = size->operands.items[0];
    outcome value = estimate(e, operand);
    /* An ARRAY's indices may be anything. */
    bool is_count =
        size->operation == IR_SIZEOF ||
        (value.declared && ir_is_aggregate(value.declared) && value.declared->kind != IR_ARRAY);
    if (!is_count)
        return any_outcome();
    value.can |= ir_is_aggregate(operand->type) ? 0 : CAN_BE_UNSET;
    value.low = value.low > 0 ? value.low : 0;
    if (value.declared && !value.reason && value.low > 0 && value.high == INFINITY)
        value.reason = arena_format(e->memory, "%s has at least %.0f element%s", quote(e, operand),
                                    value.low, value.low == 1 ? "" : "s");
    else if (value.declared && !value.reason && value.high < INFINITY)
        value.reason = arena_format(e->memory, "%s has %.0f to %.0f elements", quote(e, operand),
                                    value.low, value.high);
    value.declared = NULL;
    return value;
}

static outcome estimate_other(estimator *e, const ir_expression *expression)
{
    outcome first = any_outcome(), whole = any_outcome();
    for (size_t i = expression->operands.count; i-- > 0;)
        first = estimate(e, expression->operands.items[i]);
    ir_operation operation = expression->operation;
    if (operation == IR_NEGATE && first.low == first.high)
        return exactly(-first.low);
    if (operation == IR_ABS || operation == IR_LENGTH || operation == IR_BLENGTH ||
        operation == IR_SQRT)
        whole.low = 0;
    return whole;
}

outcome estimate(estimator *e, const ir_expression *expression)
{
    const ir_type *element = NULL;
    switch (expression->operation) {
    case IR_INDETERMINATE:
        return (outcome){CAN_BE_UNSET, -INFINITY, INFINITY,
                         .reason = "a comparison with ? is UNKNOWN; EXISTS tests for it"};
    case IR_INTEGER_LITERAL:
        return llabs(expression->integer / 2) < 1LL << 52 ? exactly((double)expression->integer)
                                                          : any_outcome();
    case IR_REAL_LITERAL:
        return exactly(expression->real);
    case IR_LOGICAL_LITERAL:
        return with_verdicts(any_outcome(), 1U << expression->logical);
    case IR_SELF:
        return estimate_model_value(e->self, false);
    case IR_VARIABLE:
        element = e->element_types[expression->variable->number];
        return element ? estimate_model_value(element, false) : any_outcome();
    case IR_ATTRIBUTE:
        return estimate_attribute(e, expression);
    case IR_GROUP:
        return estimate_group(e, expression);
    case IR_INDEX:
        return estimate_index(e, expression);
    case IR_QUERY:
        return estimate_query(e, expression);
    case IR_POPULATION:
        return estimate_model_value(expression->type, false);
    case IR_USERS:
        return estimate_users(e, expression);
    case IR_NOT:
        return estimate_not(estimate(e, expression->operands.items[0]));
    case IR_AND:
    case IR_OR:
    case IR_XOR:
        return estimate_chain(e, expression);
    case IR_EXISTS:
        return estimate_exists(e, expression->operands.items[0]);
    case IR_SIZEOF:
    case IR_HIINDEX:
        return estimate_size(e, expression);
    case IR_INTERVAL:
        return estimate_interval(e, expression);
    case IR_IN:
        return estimate_membership(e, expression);
    case IR_IS_TYPE:
    case IR_COUNT_TYPES:
        return estimate_type_test(e, expression);
    case IR_CALL:
        check_arguments(e, expression);
        return estimate_other(e, expression);
    default:
        return relation_of(expression->operation) ? estimate_comparison(e, expression)
                                                  : estimate_other(e, expression);
    }
}
