/* Aggregate literals and entity constructors (ISO 10303-11, 12.9 and 12.10). */
#include "emit/1_catalogue/catalogue.h"
#include "emit/1_catalogue/layout.h"
#include "emit/3_code/expression.h"

static operand element_of(body *code, const ir_expression *element, const ir_type *aggregate)
{
    return ir_is_aggregate(element->type) && aggregate->element
               ? compile_for(code, element, aggregate->element)
               : compile(code, element);
}

/* The first `count` elements. Reals without a type are packed, as vector arithmetic wants them. */
static operand list_of(body *code, const ir_expression *literal, size_t count)
{
    operand *elements = NEW_ARRAY(code->memory, operand, count);
    bool is_list = literal->type->kind == IR_LIST;
    bool packed = is_list && count == literal->operands.count;
    for (size_t i = 0; i < count; i++) {
        elements[i] = element_of(code, part(literal, i), literal->type);
        packed &= elements[i].representation == AS_REAL && !elements[i].tag;
    }
    string_vector values = {0};
    for (size_t i = 0; i < count; i++)
        PUSH(code->memory, values, convert(code, elements[i], packed ? AS_REAL : AS_VALUE).text);
    if (!count)
        return call(code, AS_VALUE, is_list ? "xp_empty(XP_LIST)" : "xp_literal(eval, 0, NULL)");
    return call(code, AS_VALUE, "xp_%s(eval, %zu, XP_%s(%s))",
                packed    ? "new_real_list"
                : is_list ? "new_list"
                          : "literal",
                count, packed ? "REALS" : "VALUES", joined(code->memory, values, ", "));
}

static operand list_of_elements(body *code, const ir_expression *literal)
{
    size_t next = 0;
    while (next < literal->operands.count && part(literal, next)->operation != IR_REPEATED)
        next++;
    operand list = list_of(code, literal, next);
    if (next < literal->operands.count)
        list = store_in_local(code, list, "list");
    for (; next < literal->operands.count; next++) {
        const ir_expression *element = part(literal, next);
        bool repeated = element->operation == IR_REPEATED;
        operand value = element_of(code, repeated ? part(element, 0) : element, literal->type);
        const char *times = repeated ? compile_as(code, part(element, 1), AS_INTEGER) : "1";
        add_line(code, "%s = xp_push_repeated(eval, %s, %s, %s);", list.text, list.text,
                 convert(code, value, AS_VALUE).text, times);
    }
    return list;
}

operand compile_aggregate(body *code, const ir_expression *literal)
{
    ir_type_kind kind = literal->type->kind;
    if (!literal->operands.count && is_collection(literal->type))
        return call(code, AS_VALUE, "xp_empty(XP_%s)", kind_name(kind));
    return fit_aggregate(code, list_of_elements(code, literal),
                         code->out->program->builtins[IR_LIST], literal->type);
}

static bool holds_only_literals(const ir_expression *instance)
{
    bool is_join = instance->operation == IR_JOIN;
    bool fits = is_join || instance->operation == IR_CONSTRUCT;
    for (size_t i = 0; fits && i < instance->operands.count; i++)
        fits = is_join ? holds_only_literals(part(instance, i))
                       : part(instance, i)->operation <= IR_ITEM;
    return fits;
}

/* `||` copies its operands, though not the instances that they refer to. So a constant that holds
 * only literals can be built in place. */
static const ir_expression *written_out(const ir_expression *side)
{
    bool is_constant = side->operation == IR_VARIABLE && side->variable->kind == IR_CONSTANT;
    return is_constant && holds_only_literals(side->variable->initial) ? side->variable->initial
                                                                       : side;
}

static bool is_made_of_constructors(const ir_expression *expression)
{
    if (expression->operation != IR_JOIN)
        return expression->operation == IR_CONSTRUCT;
    return is_made_of_constructors(written_out(part(expression, 1))) &&
           is_made_of_constructors(written_out(part(expression, 0)));
}

static void list_parts(body *code, const ir_expression *expression, string_vector *parts,
                       string_vector *values)
{
    if (expression->operation == IR_JOIN) {
        list_parts(code, written_out(part(expression, 0)), parts, values);
        list_parts(code, written_out(part(expression, 1)), parts, values);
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
