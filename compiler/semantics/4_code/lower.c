/* Turns tests on TYPEOF and calls of USEDIN into operations that need no strings. Where a set of
 * strings remains, the constants that it meets are spelt as its elements are. */
#include <string.h>

#include "semantics/2_types/types.h"
#include "semantics/4_code/expressions.h"
#include "semantics/4_code/name_strings.h"

enum { DEEPEST_SEARCH = 8 };

static name_kind names_in(const analyser *a, const ir_expression *value, int depth)
{
    if (depth > DEEPEST_SEARCH)
        return NO_NAMES;
    switch (value->operation) {
    case IR_TYPEOF:
        return TYPE_NAMES;
    case IR_ROLESOF:
        return ROLE_NAMES;
    case IR_VARIABLE:
        return a->variable_names.items[value->variable->number];
    case IR_QUERY:
    case IR_INDEX:
    case IR_SUBTRACT:
        return names_in(a, value->operands.items[0], depth + 1);
    case IR_ADD:
    case IR_MULTIPLY: {
        if (!ir_is_aggregate(value->type))
            return NO_NAMES;
        name_kind kind = names_in(a, value->operands.items[1], depth + 1);
        return kind ? kind : names_in(a, value->operands.items[0], depth + 1);
    }
    default:
        return NO_NAMES;
    }
}

void note_names_in(analyser *a, const ir_variable *variable, const ir_expression *value)
{
    name_kind kind = names_in(a, value, 0);
    if (kind)
        a->variable_names.items[variable->number] = kind;
}

/* An aggregate literal, or a constant that is one; else NULL. */
static ir_expression *list_in(ir_expression *value)
{
    if (value->operation == IR_VARIABLE && value->variable->kind == IR_CONSTANT &&
        value->variable->initial)
        value = value->variable->initial;
    return value->operation == IR_AGGREGATE_LITERAL ? value : NULL;
}

/* A variable may since have been given other strings, so only what looks like a name counts. */
static void respell(analyser *a, ir_expression *value, name_kind kind, bool surely)
{
    if (value->operation != IR_STRING_LITERAL || (!surely && !strchr(value->string, '.')))
        return;
    const char *spelling = resolve_name_string(a, value, kind).spelling;
    if (spelling)
        value->string = spelling;
}

static void respell_operand(analyser *a, ir_expression **value, const ir_expression *names)
{
    const ir_expression *list = list_in(*value);
    name_kind kind =
        list || (*value)->operation == IR_STRING_LITERAL ? names_in(a, names, 0) : NO_NAMES;
    if (!kind)
        return;
    bool surely = names->operation == IR_TYPEOF || names->operation == IR_ROLESOF;
    respell(a, *value, kind, surely);
    if (!list)
        return;
    /* A constant's other users may want its strings as they are. */
    ir_expression *copy = new_expression(a, IR_AGGREGATE_LITERAL, list->type, (*value)->at);
    for (size_t i = 0; i < list->operands.count; i++) {
        const ir_expression *element = list->operands.items[i];
        if (list != *value && element->operation != IR_STRING_LITERAL)
            return;
        ir_expression *twin = new_expression(a, element->operation, element->type, element->at);
        *twin = *element;
        respell(a, twin, kind, surely);
        PUSH(a->memory, copy->operands, twin);
    }
    *value = copy;
}

static ir_expression *lower_type_test(analyser *a, const ir_expression *node)
{
    ir_expression *test = new_unary(a, IR_IS_TYPE, builtin(a, IR_BOOLEAN),
                                    node->operands.items[1]->operands.items[0], node->at);
    ir_type *type = resolve_name_string(a, node->operands.items[0], TYPE_NAMES).type;
    if (type)
        PUSH(a->memory, test->types, type);
    return test;
}

static bool holds_only_strings(const ir_expression *list)
{
    for (size_t i = 0; i < list->operands.count; i++)
        if (list->operands.items[i]->operation != IR_STRING_LITERAL)
            return false;
    return true;
}

/* The product has been here before, so its strings are spelt well and have been reported. */
static ir_expression *lower_count(analyser *a, ir_expression *node)
{
    const ir_expression *product = node->operands.items[0];
    if (product->operation != IR_MULTIPLY)
        return node;
    bool on_right = product->operands.items[1]->operation == IR_TYPEOF;
    const ir_expression *type_of = product->operands.items[on_right];
    const ir_expression *list = product->operands.items[!on_right];
    if (type_of->operation != IR_TYPEOF || list->operation != IR_AGGREGATE_LITERAL ||
        !holds_only_strings(list))
        return node;

    ir_expression *count =
        new_unary(a, IR_COUNT_TYPES, node->type, type_of->operands.items[0], node->at);
    for (size_t i = 0; i < list->operands.count; i++) {
        ir_type *type = type_spelt(a, list->operands.items[i]);
        spend(a, count->types.count, node->at);
        for (size_t j = 0; type && j < count->types.count; j++)
            if (count->types.items[j] == type)
                type = NULL;
        if (type)
            PUSH(a->memory, count->types, type);
    }
    return count;
}

static ir_expression *lower_users(analyser *a, ir_expression *node)
{
    const ir_expression *role = node->operands.items[1];
    if (role->operation != IR_STRING_LITERAL || !*role->string)
        return node;
    named_thing found = resolve_name_string(a, role, ROLE_NAMES);
    ir_expression *users = new_unary(a, IR_USERS, node->type, node->operands.items[0], node->at);
    if (found.type) {
        users->type = anonymous_type(a, IR_BAG, found.type);
        users->named = found.type;
        PUSH(a->memory, users->attributes, found.attribute);
    }
    return users;
}

ir_expression *lower_names(analyser *a, ir_expression *node)
{
    ir_expression **operands = node->operands.items;
    switch (node->operation) {
    case IR_SIZEOF:
        return lower_count(a, node);
    case IR_USEDIN:
        return lower_users(a, node);
    case IR_IN:
        if (operands[0]->operation == IR_STRING_LITERAL && operands[1]->operation == IR_TYPEOF)
            return lower_type_test(a, node);
        break;
    case IR_ADD:
        if (!ir_is_aggregate(node->type))
            return node;
        break;
    case IR_SUBTRACT:
    case IR_MULTIPLY:
    case IR_EQUAL:
    case IR_NOT_EQUAL:
    case IR_SAME:
    case IR_NOT_SAME:
    case IR_LESS_EQUAL:
    case IR_GREATER_EQUAL:
    case IR_VALUE_IN:
        break;
    default:
        return node;
    }
    respell_operand(a, &operands[0], operands[1]);
    respell_operand(a, &operands[1], operands[0]);
    return node;
}

ir_expression *check_case_label(analyser *a, const ir_expression *selector, ir_expression *label)
{
    adapt_to(a, label, selector);
    label = expect_type(a, label, selector->type);
    respell_operand(a, &label, selector);
    return label;
}
