/* The last pass: every expression and statement that a declaration holds. */
#include <string.h>

#include "semantics/2_types/inheritance.h"
#include "semantics/2_types/types.h"
#include "semantics/3_attributes/attributes.h"
#include "semantics/4_code/expressions.h"

void check_constant(analyser *a, symbol *constant)
{
    if (constant->progress == STARTED)
        report_error(a->report, "circular-constant", constant->name.at,
                     "the constant '%s' is defined in terms of itself", constant->name.text);
    if (constant->progress != NOT_STARTED)
        return;
    constant->progress = STARTED;
    constant->variable->initial = check_value(a, new_closed_scope(a, constant->home),
                                              constant->syntax->initial, constant->variable->type);
    constant->progress = FINISHED;
}

static void check_variable(analyser *a, symbol *declared)
{
    ir_variable *variable = declared->variable;
    if (variable->kind == IR_CONSTANT) {
        check_constant(a, declared);
    } else if (declared->syntax->initial) {
        variable->initial =
            check_value(a, declared->home, declared->syntax->initial, variable->type);
        note_names_in(a, variable, variable->initial);
    }
}

static ir_expression *check_bound(analyser *a, scope *where, const ast_expression *syntax)
{
    ir_expression *bound = syntax ? check_kinds(a, where, syntax, NUMBERS) : NULL;
    return bound && bound->operation == IR_INDETERMINATE ? NULL : bound;
}

static bool is_integer(const ir_expression *bound)
{
    return bound && bound->operation == IR_INTEGER_LITERAL;
}

static const char *fault_of_bounds(const ir_type *type, const ast_type *syntax)
{
    if (syntax->kind < IR_LIST)
        return is_integer(type->high) && type->high->integer < 1 ? "a width must be positive"
                                                                 : NULL;
    if (syntax->bounds.low->operation == IR_INDETERMINATE)
        return "a lower bound cannot be '?'";
    if (syntax->kind != IR_ARRAY && is_integer(type->low) && type->low->integer < 0)
        return "only an ARRAY may have a negative bound";
    if (syntax->kind == IR_ARRAY && syntax->bounds.high->operation == IR_INDETERMINATE)
        return "the upper bound of an ARRAY cannot be '?'";
    if (is_integer(type->low) && is_integer(type->high) && type->low->integer > type->high->integer)
        return "the lower bound is above the upper bound";
    return NULL;
}

static void check_bounds(analyser *a, pending_bounds pending)
{
    ir_type *type = pending.type;
    type->low = check_bound(a, pending.where, pending.syntax->bounds.low);
    type->high = check_bound(a, pending.where, pending.syntax->bounds.high);
    const char *fault = fault_of_bounds(type, pending.syntax);
    if (fault)
        report_error(a->report, "bounds", pending.syntax->at, "%s", fault);
    if (type->kind == IR_REAL) /* a precision constrains no value */
        type->high = NULL;
}

static const char *label_of(analyser *a, name_map *labels, ast_rule *rule, size_t position)
{
    if (!rule->label.text)
        return arena_format(a->memory, "%zu", position);
    const ast_rule *first = name_map_add(a->memory, labels, rule->label.text, rule);
    if (first)
        report_duplicate(a, "the label", rule->label, first->label.at);
    return rule->label.text;
}

/* A finding gives a rule's words on one line. */
static const char *one_paragraph(const analyser *a, ast_words words)
{
    char *joined = words.text ? arena_copy(a->memory, words.text, strlen(words.text)) : NULL;
    for (char *end = joined; end && (end = strchr(end, '\n')) != NULL;)
        *end = ' ';
    return joined;
}

static ir_rules check_rules(analyser *a, const symbol *declared, name_map *labels)
{
    ir_rules rules = {0};
    for (size_t i = 0; i < declared->syntax->rules.count; i++) {
        ast_rule *syntax = declared->syntax->rules.items[i];
        ir_rule *rule = NEW(a->memory, ir_rule);
        rule->label = label_of(a, labels, syntax, i + 1);
        rule->at = syntax->at;
        rule->set = syntax->set;
        rule->description = one_paragraph(a, syntax->words);
        rule->reporting = syntax->directions.reporting;
        rule->condition = check_kinds(a, declared->inner, syntax->condition, LOGICALS);
        PUSH(a->memory, rules, rule);
    }
    return rules;
}

static const ir_attribute *unique_attribute(analyser *a, const symbol *entity,
                                            ast_reference written)
{
    const ir_type *owner = entity->type;
    if (written.entity.text)
        owner = require_entity(a, entity->home, written.entity);
    if (!owner)
        return NULL;
    if (inherits_from(entity->type, owner))
        return require_attribute(a, owner, written.name);
    if (!entity->facts->damaged)
        report_error(a->report, "not-a-supertype", written.entity.at,
                     "'%s' is not a supertype of '%s'", owner->name, entity->type->name);
    return NULL;
}

static void check_uniques(analyser *a, const symbol *entity, name_map *labels)
{
    for (size_t i = 0; i < entity->syntax->uniques.count; i++) {
        ast_rule *syntax = entity->syntax->uniques.items[i];
        ir_unique *unique = NEW(a->memory, ir_unique);
        unique->label = label_of(a, labels, syntax, i + 1);
        unique->at = syntax->at;
        unique->set = syntax->set;
        unique->description = one_paragraph(a, syntax->words);
        for (size_t j = 0; j < syntax->attributes.count; j++) {
            const ir_attribute *attribute =
                unique_attribute(a, entity, syntax->attributes.items[j]);
            if (attribute)
                PUSH(a->memory, unique->attributes, attribute->origin);
        }
        PUSH(a->memory, entity->type->uniques, unique);
    }
}

static void check_type(analyser *a, const symbol *declared)
{
    ir_type *type = declared->type;
    for (size_t i = 0; i < type->attributes.count; i++) {
        ir_attribute *attribute = type->attributes.items[i];
        const ast_expression *derivation = declared->syntax->attributes.items[i]->derivation;
        if (derivation)
            attribute->derivation = check_value(a, declared->inner, derivation, attribute->type);
    }
    name_map labels = {0};
    check_uniques(a, declared, &labels);
    type->rules = check_rules(a, declared, &labels);
}

void check_bodies(analyser *a)
{
    for (size_t i = 0; i < a->variables.count; i++)
        check_variable(a, a->variables.items[i]);
    for (size_t i = 0; i < a->bounds.count; i++)
        check_bounds(a, a->bounds.items[i]);
    repeat_underlying_types(a);
    for (size_t i = 0; i < a->types.count; i++)
        check_type(a, a->types.items[i]);
    for (size_t i = 0; i < a->algorithms.count; i++) {
        const symbol *declared = a->algorithms.items[i];
        check_statements(a, declared->inner, declared->syntax->body, &declared->algorithm->body);
        declared->algorithm->rules = check_rules(a, declared, &(name_map){0});
    }
    report_ambiguous_items(a);
}
