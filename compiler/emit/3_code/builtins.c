/* The built-in functions, and LIKE (ISO 10303-11, 12.2.5 and 15). */
#include "emit/1_catalogue/catalogue.h"
#include "emit/1_catalogue/layout.h"
#include "emit/3_code/expression.h"

/* A built-in that is one call in C. */
typedef struct plain_builtin {
    const char *start;
    representation result, arguments[2];
    const char *between;
} plain_builtin;

static const plain_builtin plain_builtins[IR_VALUE_UNIQUE + 1] = {
    [IR_LIKE] = {"xp_like(eval, ", AS_LOGICAL, {AS_STRING, AS_STRING}, ", "},
    [IR_ACOS] = {"acos(", AS_REAL, {AS_REAL}, NULL},
    [IR_ASIN] = {"asin(", AS_REAL, {AS_REAL}, NULL},
    [IR_ATAN] = {"xp_atan(", AS_REAL, {AS_REAL, AS_REAL}, ", "},
    [IR_BLENGTH] = {"xp_bit_length(", AS_INTEGER, {AS_BINARY}, NULL},
    [IR_COS] = {"cos(", AS_REAL, {AS_REAL}, NULL},
    [IR_EXP] = {"exp(", AS_REAL, {AS_REAL}, NULL},
    [IR_FORMAT] = {"xp_format(eval, ", AS_STRING, {AS_VALUE, AS_STRING}, ", "},
    [IR_HIINDEX] = {"xp_high_index(", AS_INTEGER, {AS_VALUE}, NULL},
    [IR_LENGTH] = {"xp_length(", AS_INTEGER, {AS_STRING}, NULL},
    [IR_LOG] = {"log(", AS_REAL, {AS_REAL}, NULL},
    [IR_LOG2] = {"log2(", AS_REAL, {AS_REAL}, NULL},
    [IR_LOG10] = {"log10(", AS_REAL, {AS_REAL}, NULL},
    [IR_LOINDEX] = {"xp_low_index(", AS_INTEGER, {AS_VALUE}, NULL},
    [IR_MATCHES] = {"xp_matches(eval, ", AS_LOGICAL, {AS_STRING, AS_STRING}, ", "},
    [IR_ODD] = {"xp_odd(", AS_LOGICAL, {AS_INTEGER}, NULL},
    [IR_ROLESOF] = {"xp_roles_of(eval, ", AS_VALUE, {AS_REF}, NULL},
    [IR_SIN] = {"sin(", AS_REAL, {AS_REAL}, NULL},
    [IR_SQRT] = {"sqrt(", AS_REAL, {AS_REAL}, NULL},
    [IR_TAN] = {"tan(", AS_REAL, {AS_REAL}, NULL},
    [IR_TYPEOF] = {"xp_type_of(eval, ", AS_VALUE, {AS_VALUE}, NULL},
    [IR_USEDIN] = {"xp_used_in(eval, ", AS_VALUE, {AS_REF, AS_STRING}, ", "},
    [IR_VALUE] = {"xp_number_in(", AS_VALUE, {AS_STRING}, NULL},
    [IR_VALUE_IN] = {"xp_value_in(eval, ", AS_LOGICAL, {AS_VALUE, AS_VALUE}, ", "},
    [IR_VALUE_UNIQUE] = {"xp_value_unique(eval, ", AS_LOGICAL, {AS_VALUE}, NULL}};

static operand compile_plain_builtin(body *code, const ir_expression *expression)
{
    const plain_builtin *builtin = &plain_builtins[expression->operation];
    const char *first =
        convert(code, compile_inspected(code, part(expression, 0)), builtin->arguments[0]).text;
    operand result =
        builtin->between
            ? call(code, builtin->result, "%s%s%s%s)", builtin->start, first, builtin->between,
                   compile_as(code, part(expression, 1), builtin->arguments[1]))
            : call(code, builtin->result, "%s%s)", builtin->start, first);
    result.unchecked = expression->operation == IR_EXP ||
                       (expression->operation >= IR_LOG && expression->operation <= IR_LOG10);
    return result;
}

operand existence(body *code, operand value)
{
    if (value.representation == AS_REAL)
        return negation(code, call(code, AS_BOOL, "isnan(%s)", convert(code, value, AS_REAL).text));
    if (value.representation == AS_BOOL || value.representation == AS_VALUE || value.literal)
        return call(code, AS_BOOL, "xp_exists(%s)", convert(code, value, AS_VALUE).text);
    operand exists = expression_of(AS_BOOL, BINDS_AS_COMPARISON, NULL);
    const char *tested = bound_text(code, value, BINDS_AS_UNARY);
    const char *none = unset(value.representation).text;
    if (value.text == none)
        return truth(false);
    exists.text = format(code, "%s != %s", tested, none);
    exists.negated = format(code, "%s == %s", tested, none);
    return exists;
}

static operand compile_nvl(body *code, const ir_expression *expression)
{
    operand first = compile(code, part(expression, 0));
    size_t gap = leave_gap(code);
    code->conditions++;
    operand second = compile(code, part(expression, 1));
    code->conditions--;
    representation common = first.representation == second.representation &&
                                    first.representation != AS_BOOL && first.tag == second.tag
                                ? first.representation
                                : AS_VALUE;
    if (representation_of(code->out, expression->type) == AS_REF)
        common = AS_REF;
    operand result = expression_of(common, BINDS_AS_NAME, local_name(code, "either"));
    fill_gap(code, gap,
             format(code, "%s%s = %s;\nif (%s) {", c_type(common), result.text,
                    convert(code, first, common).text,
                    negation(code, existence(code, result)).text));
    add_line(code, "%s = %s;\n}", result.text, convert(code, second, common).text);
    result.tag = common == AS_VALUE ? NULL : first.tag;
    return result;
}

static operand compile_type_test(body *code, const ir_expression *test)
{
    bool counts = test->operation == IR_COUNT_TYPES;
    if (!test->types.count && !counts)
        return truth(false);
    string_vector ids = {0};
    for (size_t i = 0; i < test->types.count; i++)
        PUSH(code->memory, ids, type_id(code->out, test->types.items[i]));
    const char *listed = ids.count ? joined(code->memory, ids, ", ") : "0";
    operand value = compile_inspected(code, part(test, 0));
    bool is_ref = value.representation == AS_REF ||
                  representation_of(code->out, part(test, 0)->type) == AS_REF;
    const char *tested = convert(code, value, is_ref ? AS_REF : AS_VALUE).text;
    if (!counts)
        return call(code, AS_BOOL, is_ref ? "xp_is(%s, %s)" : "xp_value_is(eval, %s, %s)", tested,
                    listed);
    operand count = call(code, AS_INTEGER,
                         is_ref ? "xp_count_types(%s, XP_IDS(%s))"
                                : "xp_count_value_types(eval, %s, XP_IDS(%s))",
                         tested, listed);
    count.defined = true;
    return count;
}

static operand compile_users(body *code, const ir_expression *users)
{
    if (!users->attributes.count)
        return call(code, AS_VALUE, "xp_empty(XP_BAG)");
    return call(code, AS_VALUE, "xp_users_in(eval, %s, %s, %s)",
                compile_as(code, part(users, 0), AS_REF), type_id(code->out, users->named),
                code->out->attributes[users->attributes.items[0]->number].id);
}

static operand compile_abs(body *code, const ir_expression *argument)
{
    operand value = compile_plain(code, argument);
    if (value.representation == AS_INTEGER)
        return call(code, AS_INTEGER, "xp_abs_integer(%s)", value.text);
    if (value.representation == AS_REAL)
        return call(code, AS_REAL, "fabs(%s)", convert(code, value, AS_REAL).text);
    return call(code, AS_VALUE, "xp_abs(%s)", convert(code, value, AS_VALUE).text);
}

static operand compile_bound(body *code, const ir_expression *expression)
{
    bool high = expression->operation == IR_HIBOUND;
    const ir_type *type = part(expression, 0)->type;
    const char *aggregate =
        convert(code, compile_inspected(code, part(expression, 0)), AS_VALUE).text;
    return call(code, AS_INTEGER, "xp_%s_bound(eval, %s, %s)", high ? "high" : "low", aggregate,
                high || type->low ? bound_in_scope(code, high ? type->high : type->low) : "0");
}

operand compile_builtin(body *code, const ir_expression *expression)
{
    switch (expression->operation) {
    case IR_IS_TYPE:
    case IR_COUNT_TYPES:
        return compile_type_test(code, expression);
    case IR_USERS:
        return compile_users(code, expression);
    case IR_ABS:
        return compile_abs(code, part(expression, 0));
    case IR_EXISTS:
        return existence(code, compile_inspected(code, part(expression, 0)));
    case IR_HIBOUND:
    case IR_LOBOUND:
        return compile_bound(code, expression);
    case IR_NVL:
        return compile_nvl(code, expression);
    case IR_SIZEOF:
        return compile_size(code, part(expression, 0), INT64_MAX);
    default:
        return compile_plain_builtin(code, expression);
    }
}
