/* Assignment (ISO 10303-11, 13.3). Values never change: assigning to a part of one makes a new
 * whole, which is then assigned in its turn. */
#include <string.h>

#include "emit/3_code/expression.h"

static void assign_variable(body *code, const ir_variable *variable, operand value)
{
    const variable_facts *facts = &code->out->variables[variable->number];
    value = take_declared_type(code, value, variable->type, facts->representation);
    if (strcmp(value.text, facts->c_name) == 0)
        add_line(code, "(void)%s;", value.text);
    else
        add_line(code, "%s%s = %s;", facts->by_pointer ? "*" : "", facts->c_name, value.text);
    /* The value outlives any QUERY that this call was made from. */
    if (variable->owner != code->algorithm)
        add_line(code, "eval->scopes_leak = true;");
}

static void assign_attribute(body *code, const ir_expression *target, operand value)
{
    const char *instance = compile_as(code, part(target, 0), AS_REF);
    value = convert(code, value, AS_VALUE);
    if (target->attributes.count != 1)
        value = reusable(code, value, "value");
    for (size_t i = 0; i < target->attributes.count; i++)
        instance =
            format(code, "xp_with_attribute(eval, %s, %s, %s)", instance,
                   code->out->attributes[target->attributes.items[i]->number].id, value.text);
    assign(code, part(target, 0), expression_of(AS_REF, BINDS_AS_CALL, instance));
}

static void assign_element(body *code, const ir_expression *target, operand value)
{
    const ir_expression *base = part(target, 0);
    const char *element = take_declared_type(code, value, target->type, AS_VALUE).text;
    const char *index = compile_as(code, part(target, 1), AS_INTEGER);
    const char *aggregate = convert(code, compile_inspected(code, base), AS_VALUE).text;
    if (base->type->kind == IR_ARRAY) {
        const char *low = bound_in_scope(code, base->type->low);
        aggregate = format(code, "xp_array_or_blank(eval, %s, %s, %s)", aggregate, low,
                           bound_in_scope(code, base->type->high));
    }
    const char *owned =
        base->operation == IR_VARIABLE ? code->out->variables[base->variable->number].owned : NULL;
    assign(code, base,
           call(code, AS_VALUE, "xp_with_element(eval, %s, %s, %s, %s%s)", aggregate, index,
                element, owned ? "&" : "", owned ? owned : "NULL"));
}

static void assign_substring(body *code, const ir_expression *target, operand value)
{
    const char *whole = compile_as(code, part(target, 0), AS_VALUE);
    const char *first = compile_as(code, part(target, 1), AS_INTEGER);
    const char *last = compile_as(code, part(target, target->operands.count - 1), AS_INTEGER);
    assign(code, part(target, 0),
           call(code, AS_VALUE, "xp_with_substring(eval, %s, %s, %s, %s)", whole, first, last,
                convert(code, value, AS_VALUE).text));
}

void assign(body *code, const ir_expression *target, operand value)
{
    enum { LONGEST_PART = 60 };
    if (target->operation != IR_VARIABLE && strlen(value.text) > LONGEST_PART)
        value = store_in_local(code, value, "changed");
    if (target->operation == IR_VARIABLE && target->variable->kind <= IR_LOCAL)
        assign_variable(code, target->variable, value);
    else if (target->operation == IR_ATTRIBUTE)
        assign_attribute(code, target, value);
    else if (target->operation == IR_GROUP)
        assign(code, part(target, 0), value);
    else if (target->operation == IR_INDEX)
        assign_element(code, target, value);
    else if (target->operation == IR_SUBSTRING)
        assign_substring(code, target, value);
    else
        add_line(code, "(void)%s;\n(void)%s;", bound_text(code, value, BINDS_AS_CALL),
                 bound_text(code, compile(code, target), BINDS_AS_CALL));
}
