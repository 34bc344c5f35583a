/* Picks the code for an expression, and writes literals. */
#include "emit/3_code/expression.h"

#include <string.h>

#include "emit/1_catalogue/c_text.h"
#include "emit/1_catalogue/catalogue.h"
#include "ir/walk.h"

/* A longer operand is given a name, which keeps lines readable and within what C compilers nest. */
enum { LONGEST_OPERAND = 72, LONGEST_CONDITION = 240 };

static operand literal(representation kind, const char *c_text)
{
    operand result = expression_of(kind, *c_text == '-' ? BINDS_AS_UNARY : BINDS_AS_NAME, c_text);
    result.literal = result.defined = true;
    return result;
}

/* As in a file: the count of padding bits, then hexadecimal digits. */
static operand binary_literal(const body *code, const char *bits)
{
    size_t padding = (4 - strlen(bits) % 4) % 4;
    text digits = {.memory = code->memory};
    text_format(&digits, "\"%zu", padding);
    unsigned digit = 0;
    for (size_t filled = padding; *bits; bits++) {
        digit = digit * 2 + (*bits == '1');
        if (++filled % 4 == 0)
            text_format(&digits, "%X", digit % 16);
    }
    text_add(&digits, "\"");
    return literal(AS_BINARY, text_string(&digits));
}

static operand item_literal(const body *code, const ir_expression *item)
{
    const ir_type *type = item->type;
    const char *name = NULL;
    for (size_t i = 0; !name && i < type->items.count; i++)
        if (same_name(type->items.items[i], item->string))
            name = code->out->types[type->number].item_names.items[i];
    if (!name)
        name = format(code, "%zu", item_number(code->out, item->string));
    return with_tag(literal(AS_ITEM, name), type);
}

static operand compile_literal(body *code, const ir_expression *expression)
{
    switch (expression->operation) {
    case IR_INTEGER_LITERAL:
        if (expression->integer == INT64_MIN)
            return unset(AS_INTEGER);
        return literal(AS_INTEGER, c_integer(code->memory, expression->integer));
    case IR_REAL_LITERAL:
        return literal(AS_REAL, c_real(code->memory, expression->real));
    case IR_LOGICAL_LITERAL:
        return expression->logical == IR_UNKNOWN ? literal(AS_LOGICAL, "XP_UNKNOWN")
                                                 : truth(expression->logical == IR_TRUE);
    case IR_STRING_LITERAL:
        return literal(AS_STRING, c_string(code->memory, expression->string));
    case IR_BINARY_LITERAL:
        return binary_literal(code, expression->string);
    case IR_ITEM:
        return item_literal(code, expression);
    default:
        return unset(AS_VALUE);
    }
}

static operand compile_operation(body *code, const ir_expression *expression)
{
    switch (expression->operation) {
    case IR_UNTYPED:
        return call(code, AS_VALUE, "xp_untyped(eval, %s)",
                    c_string(code->memory, expression->string));
    case IR_SELF:
        if (!code->self_type)
            return unset(AS_VALUE);
        return expression_of(code->self_type->kind == IR_ENTITY ? AS_REF : AS_VALUE, BINDS_AS_NAME,
                             "self");
    case IR_VARIABLE:
        return compile_variable(code, expression->variable);
    case IR_POPULATION:
        return call(code, AS_VALUE, "xp_population(eval, %s)",
                    type_id(code->out, expression->named));
    case IR_ATTRIBUTE:
        return compile_attribute(code, expression);
    case IR_GROUP:
        return compile_group(code, expression);
    case IR_INDEX:
        return compile_index(code, expression);
    case IR_SUBSTRING:
        return compile_substring(code, expression);
    case IR_CALL:
        return compile_function_call(code, expression);
    case IR_CONSTRUCT:
    case IR_JOIN:
        return compile_constructor(code, expression);
    case IR_AGGREGATE_LITERAL:
        return compile_aggregate(code, expression);
    case IR_QUERY:
        return compile_query(code, expression);
    case IR_INTERVAL:
        return compile_interval(code, expression);
    case IR_IN:
        return compile_membership(code, expression);
    default:
        break;
    }
    if (expression->operation >= IR_NOT && expression->operation <= IR_XOR)
        return compile_logic(code, expression);
    if (expression->operation >= IR_NEGATE && expression->operation <= IR_POWER)
        return compile_arithmetic(code, expression);
    return is_comparison(expression) ? compile_comparison(code, expression)
                                     : compile_builtin(code, expression);
}

static const char *name_for(const body *code, const ir_expression *expression)
{
    switch (expression->operation) {
    case IR_ATTRIBUTE:
        return expression->attributes.count ? expression->attributes.items[0]->name : "value";
    case IR_CONSTRUCT:
        return format(code, "new_%s", expression->named->name);
    case IR_JOIN:
        return name_for(code, part(expression, 1));
    case IR_INDEX:
        return "element";
    case IR_CALL:
        return "result";
    case IR_USERS:
    case IR_USEDIN:
        return "users";
    default:
        return ir_is_aggregate(expression->type) ? "elements" : "value";
    }
}

operand compile(body *code, const ir_expression *expression)
{
    if (expression == code->known)
        return code->known_value;
    if (expression->operation <= IR_ITEM)
        return with_tag(compile_literal(code, expression), expression->type);
    operand value = compile_operation(code, expression);
    bool is_logical = value.representation == AS_BOOL || value.representation == AS_LOGICAL;
    if (expression == code->whole_value || (value.as_real && expression->type->kind == IR_REAL) ||
        strlen(value.text) <= (is_logical ? LONGEST_CONDITION : LONGEST_OPERAND))
        return value;
    return store_in_local(code, value, name_for(code, expression));
}

operand compile_whole(body *code, const ir_expression *expression, const ir_type *to)
{
    code->whole_value = expression;
    return compile_for(code, expression, to);
}

const char *compile_as(body *code, const ir_expression *expression, representation wanted)
{
    return convert(code, compile(code, expression), wanted).text;
}

operand compile_plain(body *code, const ir_expression *expression)
{
    operand value = compile(code, expression);
    /* A power of two integers is a real if the exponent is negative. */
    if (value.representation != AS_VALUE || expression->operation == IR_POWER)
        return value;
    return with_tag(convert(code, value, representation_of(code->out, expression->type)),
                    expression->type);
}

operand compile_for(body *code, const ir_expression *expression, const ir_type *to)
{
    operand value = compile(code, expression);
    /* An argument may come without a defined type, but a select needs one. */
    if (to->kind == IR_SELECT && expression->operation == IR_VARIABLE &&
        value.representation == AS_VALUE)
        return take_declared_type(code, value, expression->type, AS_VALUE);
    return fit_aggregate(code, value, expression->type, to);
}

static bool is_out_of_scope(const ir_expression *expression, const void *context)
{
    const body *code = context;
    if (expression->operation == IR_SELF)
        return !code->self_type;
    if (expression->operation == IR_CALL)
        return code->out->algorithms[expression->algorithm->number].captures.count > 0;
    if (expression->operation != IR_VARIABLE || expression->variable->kind > IR_LOCAL)
        return false;
    for (size_t i = 0; i < code->variables.count; i++)
        if (code->variables.items[i].variable == expression->variable)
            return false;
    return true;
}

const char *bound_in_scope(body *code, const ir_expression *bound)
{
    if (!bound || any_part(bound, is_out_of_scope, code))
        return unset(AS_INTEGER).text;
    return compile_as(code, bound, AS_INTEGER);
}
