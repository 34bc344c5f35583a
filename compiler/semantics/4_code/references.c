/* Names in expressions, and their qualifiers (ISO 10303-11, 12.7). */
#include "semantics/2_types/inheritance.h"
#include "semantics/2_types/types.h"
#include "semantics/3_attributes/attributes.h"
#include "semantics/4_code/expressions.h"

static ir_expression *attribute_of(analyser *a, ir_expression *instance, found_attribute found,
                                   source_range at)
{
    if (found.rival)
        return untyped(a, "ambiguous-attribute", at, ambiguity_text(a, found));
    ir_expression *node = new_unary(a, IR_ATTRIBUTE, found.attribute->type, instance, at);
    node->attributes = (ir_attributes){&found.attribute->origin, 1, 1};
    return node;
}

static ir_expression *copy_place(analyser *a, const ir_expression *place, source_range at)
{
    if (!enter(a, at))
        return broken_expression(a, at);
    ir_expression *copy = new_expression(a, place->operation, place->type, at);
    *copy = *place;
    copy->operands = (ir_expressions){0};
    for (size_t i = 0; i < place->operands.count; i++) {
        const ir_expression *operand = place->operands.items[i];
        PUSH(a->memory, copy->operands, copy_place(a, operand, operand->at));
    }
    copy->at = at;
    leave(a);
    return copy;
}

static ir_expression *use_variable(analyser *a, const scope *where, symbol *found, source_range at)
{
    ir_variable *variable = found->variable;
    variable->referenced = true;
    if (variable->kind == IR_CONSTANT) {
        check_constant(a, found);
        ir_expression *literal = fold_constant(a, variable, at);
        if (literal)
            return literal;
    } else {
        note_capture(a, where->algorithm, variable->owner);
    }
    ir_expression *node = new_expression(a, IR_VARIABLE, variable->type, at);
    node->variable = variable;
    return node;
}

static bool is_population(analyser *a, const scope *where, const ir_type *entity)
{
    for (const ir_algorithm *rule = where->algorithm; rule; rule = rule->parent) {
        spend(a, rule->populations.count, rule->name_at);
        for (size_t i = 0; i < rule->populations.count; i++)
            if (rule->populations.items[i] == entity)
                return true;
    }
    return false;
}

static ir_expression *use_declaration(analyser *a, scope *where, const symbol *found,
                                      const ast_expression *syntax)
{
    ast_name name = syntax->name;
    if (found->syntax->kind == AST_FUNCTION && !found->algorithm->parameters.count)
        return check_call(a, where, syntax);
    bool is_entity = found->syntax->kind == AST_ENTITY;
    if (!is_entity || !is_population(a, where, found->type)) {
        ir_expression *item = check_bare_item(a, where, name);
        if (item)
            return item;
        if (found->syntax->kind == AST_FUNCTION)
            return check_call(a, where, syntax);
        if (!is_entity) {
            report_wrong_kind(a, found, name, "a value");
            return broken_expression(a, name.at);
        }
        report_warning(
            a->report, "population", name.at,
            "'%s' is an entity that no FOR list names here; it is taken as the set of all "
            "its instances",
            name.text);
    }
    ir_expression *node =
        new_expression(a, IR_POPULATION, anonymous_type(a, IR_SET, found->type), name.at);
    node->named = found->type;
    return node;
}

static ir_expression *unknown_name(analyser *a, const scope *where, const ir_type *self,
                                   ast_name name)
{
    if (!self || !facts_of(a, self)->damaged) {
        nearest_name search = {.wanted = name.text};
        if (self)
            consider_attributes(a, &search, self);
        for (const scope *outer = where; outer; outer = outer->parent)
            consider_names(a, &search, &outer->bindings);
        consider_names(a, &search, &a->enumerations_by_item);
        report_unknown(a, where, "name", name, &search);
    }
    return broken_expression(a, name.at);
}

ir_expression *check_name(analyser *a, scope *where, const ast_expression *syntax)
{
    ast_name name = syntax->name;
    const ir_type *self = where->self;
    bool closed = false;
    for (const scope *outer = where; outer; closed |= outer->closed, outer = outer->parent) {
        symbol *found = find_here(a, outer, name);
        if (found && found->kind == SYMBOL_VARIABLE && closed &&
            found->variable->kind != IR_CONSTANT)
            return untyped(a, "untyped", name.at,
                           arena_format(a->memory,
                                        "'%s' has a value only during a call, so a constant, type "
                                        "or entity cannot use it",
                                        name.text));
        if (found && found->kind == SYMBOL_VARIABLE)
            return use_variable(a, where, found, name.at);
        if (found && found->kind == SYMBOL_ALIAS)
            return copy_place(a, found->place, name.at);
        if (found)
            return use_declaration(a, where, found, syntax);
        if (outer->self && !outer->parent->self) {
            found_attribute attribute = find_attribute(a, outer->self, name);
            note_mention(
                a, (mention){.at = name.at, .attribute = attribute.attribute, .scope = where});
            if (attribute.attribute)
                return attribute_of(a, new_expression(a, IR_SELF, outer->self, name.at), attribute,
                                    name.at);
        }
    }
    ir_expression *item = check_bare_item(a, where, name);
    return item ? item : unknown_name(a, where, self, name);
}

static const char *nearest_attribute(analyser *a, const ir_type *type, const char *name)
{
    nearest_name search = {.wanted = name};
    consider_attributes(a, &search, type);
    if (!search.best && !name_map_find(&a->attributes_by_name, name))
        consider_names(a, &search, &a->attributes_by_name);
    return suggestion_text(a->memory, &search);
}

static ir_expression *impossible_attribute(analyser *a, const ir_expression *instance,
                                           const ast_expression *syntax)
{
    const ir_type *type = instance->type;
    ast_name name = syntax->name;
    if ((type->name && facts_of(a, type)->damaged) || name_map_find(&a->skipped_names, name.text))
        return broken_expression(a, syntax->at);
    const char *subject =
        type->name ? arena_format(a->memory, "value of %s", type->name) : "entity";
    return untyped(a, "impossible-attribute", name.at,
                   arena_format(a->memory, "no %s has an attribute '%s'%s", subject, name.text,
                                nearest_attribute(a, type, name.text)));
}

ir_expression *check_attribute(analyser *a, scope *where, const ast_expression *syntax)
{
    ir_expression *item = check_qualified_item(a, where, syntax);
    if (item)
        return item;
    ir_expression *instance = check_kinds(a, where, syntax->operands.items[0], INSTANCES);
    if (instance->type == a->broken)
        return instance;
    found_attribute found = find_attribute(a, instance->type, syntax->name);
    note_mention(
        a,
        (mention){.at = syntax->name.at, .attribute = found.attribute, .holder = instance->type});
    if (found.attribute)
        return attribute_of(a, instance, found, syntax->at);

    const reached_attributes *reached = reach_attributes(a, instance->type, syntax->name);
    if (!reached->origins.count)
        return impossible_attribute(a, instance, syntax);
    ir_expression *node = new_unary(a, IR_ATTRIBUTE, reached->type, instance, syntax->at);
    node->attributes = reached->origins;
    note_mention(a, (mention){.at = syntax->name.at, .value = node});
    return node;
}

ir_expression *check_group(analyser *a, scope *where, const ast_expression *syntax)
{
    ir_expression *instance = check_kinds(a, where, syntax->operands.items[0], INSTANCES);
    note_mention(a, (mention){.at = syntax->name.at, .holder = instance->type});
    const symbol *found = find_even_implicit(a, where, syntax->name);
    ir_type *entity = found && found->syntax->kind == AST_ENTITY
                          ? found->type
                          : require_entity(a, where, syntax->name);
    if (!entity)
        return broken_expression(a, syntax->at);
    ir_expression *node = new_unary(a, IR_GROUP, entity, instance, syntax->at);
    node->named = entity;
    return node;
}

ir_expression *type_index(analyser *a, ir_expression *node)
{
    ir_expression **operands = node->operands.items;
    unsigned wanted = STRINGS | BINARIES | (node->operation == IR_INDEX ? AGGREGATES : 0);
    operands[0] = expect_kinds(a, operands[0], wanted);
    for (size_t i = 1; i < node->operands.count; i++)
        operands[i] = expect_kinds(a, operands[i], NUMBERS);

    const ir_type *whole = operands[0]->type;
    if (whole == a->broken)
        return operands[0];
    if (node->operation == IR_SUBSTRING || whole->kind == IR_STRING || whole->kind == IR_BINARY) {
        node->operation = IR_SUBSTRING;
        unsigned kinds = kinds_of(a, whole) & (STRINGS | BINARIES);
        node->type = type_for_kinds(a, kinds);
    } else {
        node->type = element_of(a, whole);
    }
    return node;
}
