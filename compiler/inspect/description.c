/* Gathers what a documentation page says about a declaration. */
#include "inspect/description.h"

#include "base/name_map.h"
#include "base/suggest.h"
#include "base/text.h"
#include "inspect/spelling.h"
#include "syntax/tokens.h"

typedef struct describer {
    arena *memory;
    const ir_program *program;
    description *about;
} describer;

/* Of a type or of a global rule; the other is NULL. */
static void add_where_rules(const describer *d, const ir_type *type, const ir_algorithm *global)
{
    const char *declarer = type ? type->name : global->name;
    ir_rules rules = type ? type->rules : global->rules;
    for (size_t i = 0; i < rules.count; i++) {
        const ir_rule *rule = rules.items[i];
        described_rule added = {.name = arena_format(d->memory, "%s.%s", declarer, rule->label),
                                .type = type,
                                .algorithm = global,
                                .kind = type ? "where" : "global",
                                .text = as_written(d->memory, condition_range(d->memory, rule)),
                                .words = rule->description,
                                .set = rule->set,
                                .at = rule->at};
        PUSH(d->memory, d->about->rules, added);
    }
}

static void add_own_rules(const describer *d, const ir_type *type)
{
    for (size_t i = 0; i < type->uniques.count; i++) {
        const ir_unique *unique = type->uniques.items[i];
        described_rule added = {.name = arena_format(d->memory, "%s.%s", type->name, unique->label),
                                .type = type,
                                .kind = "unique",
                                .text = spell_unique(d->memory, unique),
                                .words = unique->description,
                                .set = unique->set,
                                .at = unique->at};
        PUSH(d->memory, d->about->rules, added);
    }
    add_where_rules(d, type, NULL);
}

static void add_global_rules(const describer *d, const ir_type *entity)
{
    for (size_t i = 0; i < d->program->algorithms.count; i++) {
        const ir_algorithm *rule = d->program->algorithms.items[i];
        bool applies = false;
        for (size_t k = 0; k < rule->populations.count; k++)
            applies |= lists_type(entity->lineage, rule->populations.items[k]);
        if (applies)
            add_where_rules(d, NULL, rule);
    }
}

/* By the number of a defined type. */
typedef struct value_type {
    const seen_attribute *last_user;
    string_vector users;
} value_type;

static void note_value_types(arena *memory, value_type *all, const seen_attribute *user)
{
    ir_types open = {0};
    PUSH(memory, open, user->latest->type);
    PUSH(memory, open, user->origin->type);
    while (open.count) {
        const ir_type *type = open.items[--open.count];
        if (!type || type->kind == IR_ENTITY || (type->name && all[type->number].last_user == user))
            continue;
        if (type->name) {
            all[type->number].last_user = user;
            PUSH(memory, all[type->number].users, user->latest->name);
        }
        PUSH(memory, open, type->underlying);
        PUSH(memory, open, type->element);
        for (size_t i = 0; i < type->members.count; i++)
            PUSH(memory, open, type->members.items[i]);
    }
}

static void add_value_rules(const describer *d, seen_attributes attributes)
{
    ir_types types = d->program->types;
    value_type *all = NEW_ARRAY(d->memory, value_type, types.count);
    for (size_t i = 0; i < attributes.count; i++)
        if (attributes.items[i].latest->kind == IR_EXPLICIT)
            note_value_types(d->memory, all, &attributes.items[i]);
    for (size_t i = 0; i < types.count; i++) {
        size_t first = d->about->rules.count;
        if (all[i].users.count)
            add_own_rules(d, types.items[i]);
        while (first < d->about->rules.count)
            d->about->rules.items[first++].attributes = all[i].users;
    }
}

static described_attribute describe_attribute(arena *memory, seen_attribute seen)
{
    static const char *const kinds[] = {
        [IR_EXPLICIT] = "explicit", [IR_DERIVED] = "derived", [IR_INVERSE] = "inverse"};
    const ir_attribute *attribute = seen.latest;
    return (described_attribute){
        .name = attribute->name,
        .kind = kinds[attribute->kind],
        .type = spell_attribute_type(memory, attribute),
        .number = seen.position,
        .optional = attribute->optional,
        .derivation =
            attribute->derivation ? on_one_line(memory, derivation_range(memory, attribute)) : NULL,
        .redeclared_by = attribute == seen.origin ? NULL : attribute->owner->name,
        .words = attribute->description ? attribute->description : seen.origin->description,
        .latest = attribute};
}

static void describe_entity(const describer *d, const ir_type *entity)
{
    description *about = d->about;
    about->abstract = entity->abstract;
    about->inheritance = names_of(d->memory, entity->lineage);
    about->supertypes = names_of(d->memory, entity->supertypes);
    about->subtypes = names_of(d->memory, entity->subtypes);
    seen_attributes all = attributes_seen_by(d->memory, entity);
    for (size_t i = 0; i < all.count; i++) {
        const ir_type *owner = all.items[i].origin->owner;
        if (i == 0 || owner != all.items[i - 1].origin->owner)
            PUSH(d->memory, about->groups, ((attribute_group){.entity = owner}));
        attribute_group *group = &about->groups.items[about->groups.count - 1];
        PUSH(d->memory, group->attributes, describe_attribute(d->memory, all.items[i]));
    }
    for (size_t i = 0; i < entity->lineage.count; i++)
        add_own_rules(d, entity->lineage.items[i]);
    add_value_rules(d, all);
    add_global_rules(d, entity);
}

static void describe_defined_type(const describer *d, const ir_type *type)
{
    description *about = d->about;
    about->definition = spell_definition(d->memory, type);
    about->items = type->items;
    about->members = names_of(d->memory, type->members);
    VECTOR(const ir_type *) chain = {0};
    for (const ir_type *link = type; link; link = link->underlying)
        PUSH(d->memory, chain, link);
    while (chain.count--) {
        PUSH(d->memory, about->inheritance, chain.items[chain.count]->name);
        add_own_rules(d, chain.items[chain.count]);
    }
}

static bool mentions(const ir_type *type, const ir_type *wanted)
{
    while (!type->name && type->element)
        type = type->element;
    return type == wanted;
}

static void add_user(const describer *d, ir_type *user, const char *name)
{
    PUSH(d->memory, d->about->users, user);
    PUSH(d->memory, d->about->used_by, name);
}

static void add_uses(const describer *d, const ir_type *type)
{
    for (size_t i = 0; i < d->program->types.count; i++) {
        ir_type *other = d->program->types.items[i];
        if (other->underlying == type || other->based_on == type)
            PUSH(d->memory, d->about->subtypes, other->name);
        else if (!other->underlying && lists_type(other->members, type))
            PUSH(d->memory, d->about->selects, other);
        else if (!other->underlying && other->element && mentions(other->element, type))
            add_user(d, other, other->name);
    }
    for (size_t i = 0; i < d->program->attributes.count; i++) {
        const ir_attribute *attribute = d->program->attributes.items[i];
        if (attribute->kind == IR_EXPLICIT && mentions(attribute->type, type))
            add_user(d, attribute->owner,
                     arena_format(d->memory, "%s.%s", attribute->owner->name, attribute->name));
    }
}

description describe_declaration(arena *memory, const ir_program *program,
                                 const declaration *subject)
{
    const ir_type *type = subject->type;
    description about = {.subject = subject, .express = declaration_text(memory, subject)};
    describer d = {memory, program, &about};
    if (subject->algorithm)
        add_where_rules(&d, NULL, subject->algorithm);
    if (!type)
        return about;
    if (type->kind == IR_ENTITY)
        describe_entity(&d, type);
    else
        describe_defined_type(&d, type);
    add_uses(&d, type);
    return about;
}

/* Reports name the bounds of an inverse attribute as a rule. */
static void add_inverse_rules(const describer *d, const ir_type *entity)
{
    for (size_t i = 0; i < entity->attributes.count; i++) {
        const ir_attribute *inverse = entity->attributes.items[i];
        if (inverse->kind != IR_INVERSE)
            continue;
        described_rule added = {.name =
                                    arena_format(d->memory, "%s.%s", entity->name, inverse->name),
                                .type = entity,
                                .kind = "inverse",
                                .text = spell_attribute_type(d->memory, inverse),
                                .at = inverse->at};
        PUSH(d->memory, d->about->rules, added);
    }
}

/* Its own come first, then those that it inherits. */
static void add_named_rules(const describer *d, const declaration *owner)
{
    if (owner->algorithm)
        add_where_rules(d, NULL, owner->algorithm);
    for (const ir_type *type = owner->type; type && type->kind != IR_ENTITY;
         type = type->underlying)
        add_own_rules(d, type);
    for (size_t i = owner->type ? owner->type->lineage.count : 0; i-- > 0;) {
        add_own_rules(d, owner->type->lineage.items[i]);
        add_inverse_rules(d, owner->type->lineage.items[i]);
    }
}

static bool describe_rule(const describer *d, const declaration *owner, const char *label,
                          const char **why)
{
    description *about = d->about;
    nearest_name nearest = {.wanted = label};
    add_named_rules(d, owner);
    for (size_t i = 0; i < about->rules.count; i++) {
        described_rule rule = about->rules.items[i];
        const char *dot = strchr(rule.name, '.');
        nearest_consider(&nearest, dot + 1);
        if (!same_name(dot + 1, label))
            continue;
        declaration *subject = NEW(d->memory, declaration);
        *subject = (declaration){
            .name = rule.name, .kind = "rule", .schema = owner->schema, .at = rule.at};
        *about = (description){.subject = subject,
                               .owner = arena_copy(d->memory, rule.name, (size_t)(dot - rule.name)),
                               .express = as_written(d->memory, through_semicolon(rule.at))};
        PUSH(d->memory, about->rules, rule);
        return true;
    }
    *why = arena_format(d->memory, "%s has no rule '%s'%s", owner->name, label,
                        suggestion_text(d->memory, &nearest));
    return false;
}

bool describe(arena *memory, const ir_program *program, const char *name, description *about,
              const char **why)
{
    const declaration *subject = declaration_named(memory, program, name, why);
    *about = subject ? describe_declaration(memory, program, subject) : (description){0};
    const char *dot = strrchr(name, '.');
    if (subject || !dot)
        return subject != NULL;
    const char *before = arena_copy(memory, name, (size_t)(dot - name)), *why_no_owner = NULL;
    const declaration *owner = declaration_named(memory, program, before, &why_no_owner);
    if (owner)
        return describe_rule(&(describer){memory, program, about}, owner, dot + 1, why);
    for (size_t i = 0; i < program->schemas.count; i++)
        if (same_name(program->schemas.items[i]->name, before))
            return false;
    *why = why_no_owner;
    return false;
}
