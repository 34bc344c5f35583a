/* The operators on numbers, strings, binaries and aggregates (ISO 10303-11, 12.1 to 12.6). */
#include "emit/3_code/expression.h"

static bool is_number(operand value)
{
    return value.representation == AS_INTEGER || value.representation == AS_REAL;
}

/* A chain of operators is checked for infinities once, at its end. */
static operand as_real(body *code, operand value)
{
    return value.unchecked ? value : convert(code, value, AS_REAL);
}

static operand real_operation(body *code, ir_operation operation, operand a, operand b)
{
    static const char symbols[] = "+-*/";
    binding binds = operation <= IR_SUBTRACT ? BINDS_AS_SUM : BINDS_AS_PRODUCT;
    a = as_real(code, a);
    b = operation == IR_DIVIDE ? convert(code, b, AS_REAL) : as_real(code, b);
    operand result =
        expression_of(AS_REAL, binds,
                      format(code, "%s %c %s", bound_text(code, a, binds),
                             symbols[operation - IR_ADD], bound_text(code, b, binds - 1)));
    result.unchecked = true;
    return result;
}

static operand negate(body *code, operand value)
{
    if (value.representation == AS_INTEGER)
        return call(code, AS_INTEGER, "xp_negate_integer(%s)", value.text);
    if (value.representation != AS_REAL)
        return call(code, AS_VALUE, "xp_negate(%s)", convert(code, value, AS_VALUE).text);
    operand result = expression_of(AS_REAL, BINDS_AS_UNARY,
                                   format(code, "-%s", bound_text(code, value, BINDS_AS_CALL)));
    result.unchecked = value.unchecked;
    return result;
}

/* The IR wraps an element that is itself an aggregate, so the operands' kinds decide the rest. */
static const char *value_operator(const ir_expression *expression)
{
    bool to_aggregate = ir_is_aggregate(part(expression, 0)->type);
    const ir_type *b = part(expression, 1)->type;
    bool of_element = to_aggregate && (b->kind < IR_LIST || b->kind == IR_ENTITY);
    if (expression->operation == IR_MULTIPLY)
        return to_aggregate ? "xp_intersection" : "xp_multiply";
    if (expression->operation == IR_SUBTRACT)
        return of_element ? "xp_without" : "xp_subtract";
    return of_element ? "xp_append" : "xp_add";
}

static operand on_values(body *code, const ir_expression *expression, operand a, operand b)
{
    a = convert(code, a, AS_VALUE);
    b = convert(code, b, AS_VALUE);
    if (expression->operation == IR_POWER)
        return call(code, AS_VALUE, "xp_power(%s, %s)", a.text, b.text);
    return call(code, AS_VALUE, "%s(eval, %s, %s)", value_operator(expression), a.text, b.text);
}

operand compile_arithmetic(body *code, const ir_expression *expression)
{
    static const char *const verbs[] = {"add", "subtract", "multiply"};
    ir_operation operation = expression->operation;
    if (operation == IR_NEGATE)
        return negate(code, compile_plain(code, part(expression, 0)));
    if (intersects_inverse(expression))
        return compile_users_among(code, expression);
    bool on_aggregates = ir_is_aggregate(expression->type);
    operand a = (on_aggregates ? compile : compile_plain)(code, part(expression, 0));
    operand b = (on_aggregates ? compile : compile_plain)(code, part(expression, 1));

    if (operation == IR_DIV || operation == IR_MOD)
        return call(code, AS_INTEGER, "xp_%s(%s, %s)", operation == IR_DIV ? "div" : "mod",
                    convert(code, a, AS_INTEGER).text, convert(code, b, AS_INTEGER).text);
    if (operation == IR_POWER || on_aggregates)
        return on_values(code, expression, a, b);
    if (operation != IR_DIVIDE && a.representation == AS_INTEGER && b.representation == AS_INTEGER)
        return call(code, AS_INTEGER, "xp_%s_integers(%s, %s)", verbs[operation - IR_ADD], a.text,
                    b.text);
    if (operation == IR_DIVIDE || (is_number(a) && is_number(b)) ||
        expression->type->kind == IR_REAL)
        return real_operation(code, operation, a, b);
    if (operation == IR_ADD && a.representation == b.representation &&
        (a.representation == AS_STRING || a.representation == AS_BINARY))
        return call(code, a.representation, "xp_join_%s(eval, %s, %s)",
                    a.representation == AS_STRING ? "strings" : "binaries", a.text, b.text);
    return on_values(code, expression, a, b);
}
