/* Attributes, their redeclarations and inverses (ISO 10303-11, 9.2.1 and 9.2.3.4). */
#include "semantics/3_attributes/attributes.h"

#include "semantics/1_names/scopes.h"
#include "semantics/2_types/inheritance.h"
#include "semantics/2_types/kinds.h"
#include "semantics/2_types/types.h"

static ast_name name_of(const ast_attribute *syntax)
{
    return syntax->renamed.text ? syntax->renamed : syntax->declared.name;
}

static void declare_attribute(analyser *a, const symbol *entity, const ast_attribute *syntax)
{
    ir_attribute *attribute = NEW(a->memory, ir_attribute);
    attribute->kind = syntax->kind == AST_EXPLICIT  ? IR_EXPLICIT
                      : syntax->kind == AST_DERIVED ? IR_DERIVED
                                                    : IR_INVERSE;
    attribute->name = name_of(syntax).text;
    attribute->number = a->program->attributes.count;
    attribute->at = syntax->at;
    attribute->description = syntax->words.text;
    attribute->owner = entity->type;
    bool may_be_general = entity->type->abstract || syntax->kind == AST_DERIVED;
    attribute->type =
        resolve_type(a, entity->inner, syntax->type, may_be_general ? OF_ATTRIBUTE : INSTANTIABLE);
    attribute->optional = syntax->optional;
    attribute->origin = attribute;
    PUSH(a->memory, entity->type->attributes, attribute);
    PUSH(a->memory, a->program->attributes, attribute);
}

/* As far as entities and numbers go (9.2.7). Published schemas are loose about the rest. */
static bool may_specialise(analyser *a, const ir_type *type, const ir_type *wider)
{
    for (; ir_is_aggregate(type) && ir_is_aggregate(wider); wider = wider->element)
        type = type->element;
    if (type->kind == IR_ENTITY && wider->kind == IR_ENTITY)
        return type == wider || (!inherits_from(wider, type) && may_combine(a, wider, type));
    if (type->kind <= IR_NUMBER && wider->kind == IR_INTEGER)
        return type->kind == IR_INTEGER;
    return types_agree(a, type, wider);
}

static void check_redeclaration(analyser *a, const ir_attribute *attribute,
                                const ir_attribute *earlier, const ast_attribute *syntax)
{
    static const char *const kinds[] = {"explicit", "derived", "inverse"};
    const char *fault = NULL;
    if (attribute->kind != earlier->kind &&
        (attribute->kind != IR_DERIVED || earlier->kind != IR_EXPLICIT))
        fault = arena_format(a->memory, "it is %s and cannot become %s", kinds[earlier->kind],
                             kinds[attribute->kind]);
    else if (attribute->optional && !earlier->optional)
        fault = "it is mandatory and cannot become OPTIONAL";
    else if (!may_specialise(a, attribute->type, earlier->type))
        fault = arena_format(a->memory, "%s is not a specialisation of %s",
                             type_text(a, attribute->type), type_text(a, earlier->type));
    if (fault)
        add_note(report_error(a->report, "redeclaration", syntax->declared.name.at,
                              "'%s' cannot be redeclared like this: %s", earlier->name, fault),
                 earlier->at, "it is declared here");
}

static void redeclare(analyser *a, ir_attribute *attribute, const ast_attribute *syntax)
{
    const symbol *entity = a->types.items[attribute->owner->number];
    ast_name group = syntax->declared.entity;
    const ir_type *supertype = require_entity(a, entity->home, group);
    if (!supertype)
        return;
    spend(a, entity->type->lineage.count, group.at);
    if (supertype == entity->type || !inherits_from(entity->type, supertype)) {
        if (!entity->facts->damaged)
            report_error(a->report, "not-a-supertype", group.at, "'%s' is not a supertype of '%s'",
                         group.text, entity->type->name);
        return;
    }
    const ir_attribute *earlier = require_attribute(a, supertype, syntax->declared.name);
    if (!earlier)
        return;
    check_redeclaration(a, attribute, earlier, syntax);
    attribute->origin = earlier->origin;
    if (!syntax->renamed.text)
        attribute->name = earlier->name;
}

static void enter_attribute(analyser *a, ir_attribute *attribute, const ast_attribute *syntax)
{
    const ir_attribute *first =
        name_map_add(a->memory, &facts_of(a, attribute->owner)->names, attribute->name, attribute);
    /* Attributes of one name from two supertypes may both be redeclared. */
    if (first && (first->origin == attribute->origin || first->origin == first ||
                  !syntax->declared.entity.text || syntax->renamed.text))
        report_duplicate(a, "the attribute", name_of(syntax), first->at);
}

static void check_hiding(analyser *a, const ir_attribute *attribute, ast_name name)
{
    const ir_attribute *inherited = find_attribute(a, attribute->owner, name).attribute;
    if (inherited && inherited->owner != attribute->owner)
        add_note(report_error(
                     a->report, "duplicate-declaration", name.at,
                     "the attribute '%s' is already inherited; to redeclare it, write SELF\\%s.%s",
                     name.text, inherited->owner->name, inherited->name),
                 inherited->at, "it is declared here");
}

static void link_entity(analyser *a, const ir_type *entity)
{
    for (size_t i = 0; i < entity->attributes.count; i++) {
        const ast_attribute *syntax = syntax_of(a, entity)->attributes.items[i];
        if (syntax->declared.entity.text)
            redeclare(a, entity->attributes.items[i], syntax);
        else
            check_hiding(a, entity->attributes.items[i], syntax->declared.name);
        enter_attribute(a, entity->attributes.items[i], syntax);
    }
}

static void index_attribute(analyser *a, ir_attribute *attribute)
{
    if (attribute->origin != attribute) {
        PUSH(a->memory, attribute->origin->redeclarations, attribute);
        if (same_name(attribute->name, attribute->origin->name))
            return;
    }
    name_entry *entry = name_map_enter(a->memory, &a->attributes_by_name, attribute->name);
    if (!entry->value)
        entry->value = NEW(a->memory, ir_attributes);
    ir_attributes *namesakes = entry->value;
    PUSH(a->memory, *namesakes, attribute);
}

static bool may_hold(analyser *a, const ir_type *type, const ir_type *entity)
{
    while (ir_is_aggregate(type))
        type = type->element;
    if (type->kind == IR_ENTITY)
        return may_combine(a, type, entity);
    return kinds_of(a, type) & (INSTANCES | AGGREGATES);
}

static void resolve_inverse(analyser *a, ir_attribute *attribute, const ast_attribute *syntax)
{
    const scope *where = a->types.items[attribute->owner->number]->home;
    const ast_type *named = syntax->type->element ? syntax->type->element : syntax->type;
    const ir_type *user = require_entity(a, where, named->name), *declarer = user;
    if (syntax->inverted.entity.text)
        declarer = require_entity(a, where, syntax->inverted.entity);
    if (!user || !declarer)
        return;
    if (!may_combine(a, user, declarer)) {
        report_error(a->report, "not-a-supertype", syntax->inverted.entity.at,
                     "'%s' is not a supertype of '%s'", declarer->name, user->name);
        return;
    }
    ast_name name = syntax->inverted.name;
    const ir_attribute *inverted = require_attribute(a, declarer, name);
    if (!inverted)
        return;
    attribute->inverted = inverted->origin;
    if (inverted->origin->kind != IR_EXPLICIT)
        add_note(report_error(a->report, "inverse", name.at,
                              "'%s' is not an explicit attribute, so it has no inverse", name.text),
                 inverted->at, "it is declared here");
    else if (!may_hold(a, inverted->type, attribute->owner))
        add_note(report_warning(a->report, "inverse", name.at, "'%s' can never refer to %s",
                                name.text, attribute->owner->name),
                 inverted->at, "it is declared here");
}

void resolve_attributes(analyser *a)
{
    for (size_t i = 0; i < a->types.count; i++)
        for (size_t j = 0; j < a->types.items[i]->syntax->attributes.count; j++)
            declare_attribute(a, a->types.items[i], a->types.items[i]->syntax->attributes.items[j]);
    a->last_reached =
        NEW_ARRAY(a->memory, const reached_attributes *, a->program->attributes.count);
    for (size_t i = 0; i < a->bases_first.count; i++)
        link_entity(a, a->bases_first.items[i]);
    for (size_t i = 0; i < a->types.count; i++) {
        const symbol *entity = a->types.items[i];
        for (size_t j = 0; j < entity->type->attributes.count; j++) {
            ir_attribute *attribute = entity->type->attributes.items[j];
            index_attribute(a, attribute);
            if (attribute->kind == IR_INVERSE)
                resolve_inverse(a, attribute, entity->syntax->attributes.items[j]);
        }
    }
}
