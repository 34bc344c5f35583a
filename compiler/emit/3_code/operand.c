/* A C expression that stands for an EXPRESS value, and its conversions. */
#include "emit/3_code/operand.h"

#include <string.h>

#include "emit/1_catalogue/catalogue.h"
#include "emit/3_code/expression.h"

typedef struct c_form {
    const char *type, *unset, *to_value, *from_value;
} c_form;

static const c_form forms[] = {
    [AS_VALUE] = {"xp_value ", "XP_NO_VALUE", NULL, NULL},
    [AS_INTEGER] = {"int64_t ", "XP_NO_INTEGER", "xp_integer", "xp_whole_of"},
    [AS_REAL] = {"double ", "XP_NO_REAL", "xp_real", "xp_number_of"},
    [AS_LOGICAL] = {"xp_logical ", "XP_NO_LOGICAL", "xp_truth", "xp_logical_of"},
    [AS_ITEM] = {"int ", "0", "xp_item", "xp_item_of"},
    [AS_STRING] = {"const char *", "NULL", "xp_string", "xp_string_of"},
    [AS_BINARY] = {"const char *", "NULL", "xp_binary", "xp_binary_of"},
    [AS_REF] = {"const xp_instance *", "NULL", "xp_ref", "xp_ref_of"},
    [AS_BOOL] = {"bool ", NULL, NULL, NULL}};

operand expression_of(representation kind, binding binds, const char *c_text)
{
    return (operand){
        .text = c_text, .representation = kind, .binding = binds, .defined = kind == AS_BOOL};
}

operand call(const body *code, representation result, const char *pattern, ...)
{
    text written = {.memory = code->memory};
    va_list arguments;
    va_start(arguments, pattern);
    text_vformat(&written, pattern, arguments);
    va_end(arguments);
    return expression_of(result, BINDS_AS_CALL, text_string(&written));
}

operand unset(representation kind)
{
    return expression_of(kind, BINDS_AS_NAME, forms[kind].unset);
}

operand truth(bool value)
{
    operand result = expression_of(AS_BOOL, BINDS_AS_NAME, value ? "true" : "false");
    result.literal = true;
    return result;
}

static bool is_tag(const ir_type *type)
{
    return type->name && type->kind != IR_ENTITY && type->kind != IR_SELECT;
}

operand with_tag(operand value, const ir_type *type)
{
    if (is_tag(type) && value.representation != AS_VALUE)
        value.tag = type;
    return value;
}

const char *c_type(representation kind)
{
    return forms[kind].type;
}

const char *bound_text(const body *code, operand value, binding loosest)
{
    return value.binding > loosest ? format(code, "(%s)", value.text) : value.text;
}

operand negation(const body *code, operand condition)
{
    if (condition.literal)
        return truth(strcmp(condition.text, "false") == 0);
    if (condition.negated)
        return expression_of(AS_BOOL, BINDS_AS_COMPARISON, condition.negated);
    if (condition.binding == BINDS_AS_UNARY && condition.text[0] == '!')
        return expression_of(AS_BOOL, BINDS_AS_CALL, condition.text + 1);
    return expression_of(AS_BOOL, BINDS_AS_UNARY,
                         format(code, "!%s", bound_text(code, condition, BINDS_AS_CALL)));
}

static operand logical_from_bool(const body *code, operand value)
{
    operand result = call(code, AS_LOGICAL, "xp_bool(%s)", value.text);
    if (value.literal)
        result = expression_of(AS_LOGICAL, BINDS_AS_NAME,
                               strcmp(value.text, "true") == 0 ? "XP_TRUE" : "XP_FALSE");
    result.defined = true;
    return result;
}

static operand real_from_integer(const body *code, operand value)
{
    if (!value.literal)
        return call(code, AS_REAL, "xp_real_from(%s)", value.text);
    value.text = format(code, "%s.0", value.text);
    value.representation = AS_REAL;
    return value;
}

static operand tagged_value(const body *code, operand value)
{
    operand result =
        call(code, AS_VALUE, "%s(%s)", forms[value.representation].to_value, value.text);
    if (!value.tag)
        return result;
    return call(code, AS_VALUE, "xp_typed(%s, %s)", result.text, type_id(code->out, value.tag));
}

operand convert(body *code, operand value, representation wanted)
{
    if (value.unchecked)
        value = call(code, AS_REAL, "xp_finite(%s)", value.text);
    if (value.representation == AS_BOOL && wanted != AS_BOOL)
        value = logical_from_bool(code, value);
    if (value.representation == wanted)
        return value;
    if (value.text == forms[value.representation].unset)
        return unset(wanted);
    if (value.as_real && wanted == AS_REAL)
        return expression_of(AS_REAL, BINDS_AS_CALL, value.as_real);
    if (value.representation == AS_INTEGER && wanted == AS_REAL)
        return real_from_integer(code, value);
    if (value.representation == AS_REAL && wanted == AS_INTEGER)
        return call(code, AS_INTEGER, "xp_integer_from(%s)", value.text);
    if (value.representation != AS_VALUE)
        value = tagged_value(code, value);
    if (wanted == AS_VALUE)
        return value;
    return call(code, wanted, "%s(%s)", forms[wanted].from_value, value.text);
}

/* An ARRAY inside an aggregate takes its declared first index too. */
static operand fit_inner_arrays(body *code, operand value, const ir_type *from, const ir_type *to)
{
    for (unsigned depth = 1; to->element && ir_is_aggregate(to->element); depth++) {
        to = to->element;
        from = from ? from->element : NULL;
        if (from == to && to->name)
            break;
        if (to->kind == IR_ARRAY && to->low && (from != to || has_computed_bounds(to)))
            value = call(code, AS_VALUE, "xp_with_arrays(eval, %s, %u, %s)", value.text, depth,
                         bound_in_scope(code, to->low));
    }
    return value;
}

operand fit_aggregate(body *code, operand value, const ir_type *from, const ir_type *to)
{
    if (to->kind < IR_LIST || to->kind > IR_ARRAY || value.text == forms[AS_VALUE].unset)
        return value;
    value = fit_inner_arrays(code, convert(code, value, AS_VALUE), from, to);
    if (to->kind != IR_ARRAY)
        return from->kind == to->kind ? value
                                      : call(code, AS_VALUE, "xp_as_kind(eval, %s, XP_%s)",
                                             value.text, kind_name(to->kind));
    if (from == to && !has_computed_bounds(to))
        return value;
    return call(code, AS_VALUE, "xp_as_array(eval, %s, %s)", value.text,
                bound_in_scope(code, to->low));
}

operand take_declared_type(body *code, operand value, const ir_type *declared,
                           representation wanted)
{
    if (wanted != AS_VALUE || !is_tag(declared) || value.text == forms[AS_VALUE].unset)
        return convert(code, value, wanted);
    if (value.representation == AS_VALUE)
        return call(code, AS_VALUE, "xp_or_typed(%s, %s)", value.text,
                    type_id(code->out, declared));
    const ir_type *tag = value.tag ? value.tag : declared;
    value = convert(code, value, representation_of(code->out, declared));
    return convert(code, with_tag(value, tag), AS_VALUE);
}
