/* Aggregate literals and entity constructors (ISO 10303-11, 12.9 and 12.10). */
#include "emit/c_text.h"
#include "emit/catalogue.h"
#include "emit/code/expression.h"

static const char *element_value(body *code, const ir_expression *element, const ir_type *aggregate)
{
    operand value = ir_is_aggregate(element->type) && aggregate->element
                        ? compile_for(code, element, aggregate->element)
                        : compile(code, element);
    return convert(code, value, AS_VALUE).text;
}

static operand list_of_elements(body *code, const ir_expression *literal)
{
    string_vector values = {0};
    size_t next = 0;
    for (; next < literal->operands.count && part(literal, next)->operation != IR_REPEATED;
         next++) {
        const char *value = element_value(code, part(literal, next), literal->type);
        PUSH(code->memory, values, value);
    }
    operand list = next ? call(code, AS_VALUE, "xp_literal(eval, %zu, XP_VALUES(%s))", next,
                               joined(code->memory, values, ", "))
                        : call(code, AS_VALUE, "xp_literal(eval, 0, NULL)");
    if (next < literal->operands.count)
        list = store_in_local(code, list, "list");
    for (; next < literal->operands.count; next++) {
        const ir_expression *element = part(literal, next);
        bool repeated = element->operation == IR_REPEATED;
        const char *value =
            element_value(code, repeated ? part(element, 0) : element, literal->type);
        add_line(code, "%s = xp_push_repeated(eval, %s, %s, %s);", list.text, list.text, value,
                 repeated ? compile_as(code, part(element, 1), AS_INTEGER) : "1");
    }
    return list;
}

operand compile_aggregate(body *code, const ir_expression *literal)
{
    ir_type_kind kind = literal->type->kind;
    if (!literal->operands.count && kind >= IR_LIST && kind <= IR_BAG)
        return call(code, AS_VALUE, "xp_empty(XP_%s)", kind_name(kind));
    return fit_aggregate(code, list_of_elements(code, literal),
                         code->out->program->builtins[IR_AGGREGATE], literal->type);
}

static bool is_made_of_constructors(const ir_expression *expression)
{
    if (expression->operation != IR_JOIN)
        return expression->operation == IR_CONSTRUCT;
    return is_made_of_constructors(part(expression, 1)) &&
           is_made_of_constructors(part(expression, 0));
}

static void list_parts(body *code, const ir_expression *expression, string_vector *parts,
                       string_vector *values)
{
    if (expression->operation == IR_JOIN) {
        list_parts(code, part(expression, 0), parts, values);
        list_parts(code, part(expression, 1), parts, values);
        return;
    }
    PUSH(code->memory, *parts, type_id(code->out, expression->named));
    size_t given = 0;
    for (size_t i = 0; i < expression->named->attributes.count; i++) {
        const ir_attribute *attribute = expression->named->attributes.items[i];
        if (attribute->kind != IR_EXPLICIT || attribute->origin != attribute)
            continue;
        operand value = given < expression->operands.count
                            ? compile_for(code, part(expression, given++), attribute->type)
                            : unset(AS_VALUE);
        const char *tagged = convert(code, value, AS_VALUE).text;
        PUSH(code->memory, *values, tagged);
    }
}

/* `x\E` as an operand of `||` stands for that partial value alone. */
static const char *join_operand(body *code, const ir_expression *side)
{
    return format(code, "%s, %s", compile_as(code, side, AS_REF),
                  side->operation == IR_GROUP ? type_id(code->out, side->named) : "0");
}

operand compile_constructor(body *code, const ir_expression *expression)
{
    if (!is_made_of_constructors(expression)) {
        const char *first = join_operand(code, part(expression, 0));
        return call(code, AS_REF, "xp_join(eval, %s, %s)", first,
                    join_operand(code, part(expression, 1)));
    }
    string_vector parts = {0};
    string_vector values = {0};
    list_parts(code, expression, &parts, &values);
    const char *name = local_name(code, "parts");
    add_line(code, "static const xp_id %s[] = {%s, 0};", name, joined(code->memory, parts, ", "));
    return call(code, AS_REF, "xp_construct(eval, %s, %s)", name,
                values.count ? format(code, "XP_VALUES(%s)", joined(code->memory, values, ", "))
                             : "NULL");
}
