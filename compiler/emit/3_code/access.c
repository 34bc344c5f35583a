/* Reading variables, attributes, elements and substrings (ISO 10303-11, 12.3, 12.5 to 12.7). */
#include "emit/1_catalogue/catalogue.h"
#include "emit/1_catalogue/layout.h"
#include "emit/3_code/expression.h"
#include "ir/walk.h"

static operand read_variable(body *code, const ir_variable *variable)
{
    variable_facts *facts = &code->out->variables[variable->number];
    if (variable->kind == IR_CONSTANT)
        return call(code, AS_VALUE, "xp_constant(eval, %zu, %s)", facts->constant_number,
                    facts->c_name);
    facts->read = true;
    operand value = facts->by_pointer
                        ? expression_of(facts->representation, BINDS_AS_UNARY,
                                        format(code, "*%s", facts->c_name))
                        : expression_of(facts->representation, BINDS_AS_NAME, facts->c_name);
    value.defined = facts->defined;
    return with_tag(value, variable->type);
}

operand compile_variable(body *code, const ir_variable *variable)
{
    const char *owned = code->out->variables[variable->number].owned;
    if (owned)
        add_line(code, "%s = NULL;", owned);
    return read_variable(code, variable);
}

operand compile_inspected(body *code, const ir_expression *expression)
{
    return expression->operation == IR_VARIABLE && expression != code->known
               ? read_variable(code, expression->variable)
               : compile(code, expression);
}

static bool self_is_a(const body *code, const ir_type *entity)
{
    for (size_t i = 0; code->self_type && i < code->self_type->lineage.count; i++)
        if (code->self_type->lineage.items[i] == entity)
            return true;
    return false;
}

static bool is_self(const body *code, const ir_expression *expression)
{
    if (expression->operation == IR_GROUP)
        return self_is_a(code, expression->named) && is_self(code, part(expression, 0));
    return expression->operation == IR_SELF && code->self_type &&
           code->self_type->kind == IR_ENTITY;
}

operand compile_group(body *code, const ir_expression *group)
{
    if (is_self(code, group))
        return expression_of(AS_REF, BINDS_AS_NAME, "self");
    return call(code, AS_REF, "xp_group(%s, %s)", compile_as(code, part(group, 0), AS_REF),
                type_id(code->out, group->named));
}

static bool is_plain_field(const body *code, const ir_attribute *attribute)
{
    return !is_ever_computed(attribute) && !is_ever_retyped(code->out, attribute) &&
           (attribute->type->kind != IR_ARRAY || !has_computed_bounds(attribute->type));
}

static operand read_field(body *code, const char *instance, const ir_attribute *attribute)
{
    static const char *const readers[] = {"value", "integer", "real", "logical",
                                          "item",  "text",    "text", "ref"};
    representation stored = representation_of(code->out, attribute->type);
    return with_tag(call(code, stored, "xp_%s_field(%s, %s)", readers[stored], instance,
                         code->out->attributes[attribute->number].id),
                    attribute->type);
}

static bool takes_work(const ir_expression *expression, const void *code)
{
    switch (expression->operation) {
    case IR_ATTRIBUTE:
        return expression->attributes.count != 1 ||
               !is_plain_field(code, expression->attributes.items[0]);
    case IR_SELF:
    case IR_GROUP:
    case IR_INDEX:
    case IR_SIZEOF:
    case IR_HIINDEX:
        return false;
    default:
        return expression->operation > IR_ITEM;
    }
}

/* A derivation that only looks at some fields needs no guard, and is not worth remembering. */
static bool is_quickly_derived(const body *code, const ir_attribute *attribute)
{
    return attribute->derivation && !attribute->redeclarations.count &&
           !ir_is_aggregate(attribute->type) && !any_part(attribute->derivation, takes_work, code);
}

static operand read_attribute(body *code, const char *instance, const ir_attribute *attribute)
{
    if (is_plain_field(code, attribute))
        return read_field(code, instance, attribute);
    if (is_quickly_derived(code, attribute))
        return call(code, AS_VALUE, "xp_derive(eval, %s, %s, %s)", instance,
                    type_id(code->out, attribute->owner),
                    code->out->attributes[attribute->number].derivation);
    return call(code, AS_VALUE, "xp_attribute_value(eval, %s, %s)", instance,
                code->out->attributes[attribute->number].id);
}

/* SELF's attributes are read once, into locals of their own names: a field at the top of the
 * function, and one that costs work where it is first certain to be needed. */
static operand read_self_attribute(body *code, const ir_attribute *attribute)
{
    for (size_t i = 0; i < code->self_fields.count; i++)
        if (code->self_fields.items[i].attribute == attribute)
            return code->self_fields.items[i].value;
    self_field field = {attribute, read_attribute(code, "self", attribute)};
    if (!is_plain_field(code, attribute) && code->conditions)
        return field.value;
    const char *name = local_name(code, attribute->name);
    fill_gap(
        code, is_plain_field(code, attribute) ? code->self_fields_gap : leave_gap(code),
        format(code, "%s%s = %s;", c_type(field.value.representation), name, field.value.text));
    field.value.text = name;
    field.value.binding = BINDS_AS_NAME;
    PUSH(code->memory, code->self_fields, field);
    return field.value;
}

static operand read_one_of(body *code, const ir_expression *access)
{
    string_vector ids = {0};
    for (size_t i = 0; i < access->attributes.count; i++)
        PUSH(code->memory, ids, code->out->attributes[access->attributes.items[i]->number].id);
    return call(code, AS_VALUE, "xp_attribute_among(eval, %s, XP_IDS(%s))",
                compile_as(code, part(access, 0), AS_REF), joined(code->memory, ids, ", "));
}

operand compile_attribute(body *code, const ir_expression *access)
{
    if (access->attributes.count != 1)
        return access->attributes.count ? read_one_of(code, access) : unset(AS_VALUE);
    const ir_attribute *attribute = access->attributes.items[0];
    const ir_expression *base = part(access, 0);
    /* Only an instance of its owner has the attribute, so that group says nothing new. */
    if (base->operation == IR_GROUP && base->named == attribute->owner)
        base = part(base, 0);
    return with_tag(is_self(code, base)
                        ? read_self_attribute(code, attribute)
                        : read_attribute(code, compile_as(code, base, AS_REF), attribute),
                    access->type);
}

operand compile_index(body *code, const ir_expression *access)
{
    const char *aggregate = convert(code, compile_inspected(code, part(access, 0)), AS_VALUE).text;
    const char *index = compile_as(code, part(access, 1), AS_INTEGER);
    if (representation_of(code->out, access->type) == AS_REF)
        return call(code, AS_REF, "xp_index_ref(%s, %s)", aggregate, index);
    operand element = call(code, AS_VALUE, "xp_index_value(eval, %s, %s)", aggregate, index);
    element.as_real = format(code, "xp_index_real(%s, %s)", aggregate, index);
    return element;
}

operand compile_substring(body *code, const ir_expression *access)
{
    representation kind = representation_of(code->out, access->type);
    const char *cut = kind == AS_STRING ? "substring" : kind == AS_BINARY ? "subbinary" : "slice";
    const char *whole = compile_as(code, part(access, 0), kind);
    operand first = convert(code, compile(code, part(access, 1)), AS_INTEGER);
    if (access->operands.count < 3)
        first = reusable(code, first, "index");
    const char *last =
        access->operands.count < 3 ? first.text : compile_as(code, part(access, 2), AS_INTEGER);
    return call(code, kind, "xp_%s(eval, %s, %s, %s)", cut, whole, first.text, last);
}
