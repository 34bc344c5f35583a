/* What each schema of a compilation has of the others (ISO 10303-11, 11.4). */
#include "emit/1_catalogue/standings.h"

#include "base/name_map.h"
#include "ir/walk.h"
#include "model/schema/schema.h"

/* Declarations are numbered in one run: the types, the algorithms, then the variables. */
typedef VECTOR(size_t) numbers;

typedef struct study {
    arena *memory;
    const ir_program *program;
    numbers *needs; /* by declaration: what interfacing it brings along */
    size_t current;
    uint8_t *flags; /* by declaration, for the schema in hand */
    numbers waiting;
} study;

static size_t algorithm_number(const study *all, const ir_algorithm *algorithm)
{
    return all->program->types.count + algorithm->number;
}

static size_t variable_number(const study *all, const ir_variable *variable)
{
    return all->program->types.count + all->program->algorithms.count + variable->number;
}

static void need(study *all, size_t declaration)
{
    PUSH(all->memory, all->needs[all->current], declaration);
}

static void need_type(study *all, const ir_type *type)
{
    while (type && !type->name)
        type = type->element;
    if (type)
        need(all, type->number);
}

/* A name in a string brings nothing along. */
static bool need_parts(void *context, const ir_expression *part)
{
    study *all = context;
    if (part->operation == IR_CALL)
        need(all, algorithm_number(all, part->algorithm));
    else if (part->operation == IR_VARIABLE && part->variable->kind == IR_CONSTANT)
        need(all, variable_number(all, part->variable));
    else if (part->operation == IR_CONSTRUCT || part->operation == IR_GROUP)
        need_type(all, part->named);
    else if (part->operation == IR_ITEM)
        need_type(all, part->type);
    return true;
}

/* Neither subtypes nor the members of a select come along. */
static void list_needs(study *all)
{
    const ir_program *program = all->program;
    const ir_visitor visitor = {.expression = need_parts, .context = all};
    for (size_t i = 0; i < program->types.count; i++) {
        const ir_type *type = program->types.items[all->current = i];
        need_type(all, type->underlying);
        need_type(all, type->element);
        need_type(all, type->based_on);
        for (size_t k = 0; k < type->supertypes.count; k++)
            need_type(all, type->supertypes.items[k]);
        for (size_t k = 0; k < type->attributes.count; k++)
            need_type(all, type->attributes.items[k]->type);
        walk_declaration(&visitor, type);
    }
    for (size_t i = 0; i < program->algorithms.count; i++) {
        const ir_algorithm *algorithm = program->algorithms.items[i];
        all->current = algorithm_number(all, algorithm);
        need_type(all, algorithm->result);
        for (size_t k = 0; k < algorithm->parameters.count; k++)
            need_type(all, algorithm->parameters.items[k]->type);
        for (size_t k = 0; k < algorithm->locals.count; k++)
            need_type(all, algorithm->locals.items[k]->type);
        walk_algorithm(&visitor, algorithm);
    }
    for (size_t i = 0; i < program->constants.count; i++) {
        all->current = variable_number(all, program->constants.items[i]);
        need_type(all, program->constants.items[i]->type);
        walk_expression(&visitor, program->constants.items[i]->initial);
    }
}

/* With all that it needs. */
static void take(study *all, size_t declaration, uint8_t flags)
{
    if (!all->flags[declaration])
        PUSH(all->memory, all->waiting, declaration);
    all->flags[declaration] |= flags | XP_PRESENT;
    while (all->waiting.count) {
        numbers needs = all->needs[all->waiting.items[--all->waiting.count]];
        for (size_t i = 0; i < needs.count; i++) {
            if (!all->flags[needs.items[i]])
                PUSH(all->memory, all->waiting, needs.items[i]);
            all->flags[needs.items[i]] |= XP_PRESENT;
        }
    }
}

static uint8_t *reached_schemas(const study *all, const ir_schema *schema)
{
    uint8_t *flags = NEW_ARRAY(all->memory, uint8_t, all->program->schemas.count);
    VECTOR(const ir_schema *) reached = {0};
    PUSH(all->memory, reached, schema);
    flags[schema->number] = XP_PRESENT | XP_NAMED;
    for (size_t i = 0; i < reached.count; i++) {
        for (size_t k = 0; k < reached.items[i]->interfaced.count; k++) {
            const ir_schema *next = reached.items[i]->interfaced.items[k];
            if (!flags[next->number])
                PUSH(all->memory, reached, next);
            flags[next->number] |= XP_PRESENT;
        }
    }
    return flags;
}

/* Returns the names under which the schema has types. */
static name_map take_named(study *all, const ir_schema *schema, bool *has_name)
{
    name_map names = {0};
    for (size_t i = 0; i < all->program->types.count; i++) {
        const ir_type *type = all->program->types.items[i];
        if (type->schema == schema) {
            take(all, i, XP_NAMED);
            name_map_add(all->memory, &names, type->name, all);
        }
        for (size_t k = 0; k < type->aliases.count; k++) {
            ir_alias alias = type->aliases.items[k];
            if (alias.schema != schema)
                continue;
            take(all, i, same_name(alias.name, type->name) ? XP_NAMED : 0);
            name_map_add(all->memory, &names, alias.name, all);
            has_name[i] = true;
        }
    }
    for (size_t i = 0; i < schema->algorithms.count; i++)
        take(all, algorithm_number(all, schema->algorithms.items[i]), 0);
    for (size_t i = 0; i < schema->constants.count; i++)
        take(all, variable_number(all, schema->constants.items[i]), 0);
    return names;
}

/* A global rule of an interfaced schema comes along if all of its entities do. */
static bool take_rules(study *all, const uint8_t *schemas)
{
    bool took_any = false;
    for (size_t i = 0; i < all->program->algorithms.count; i++) {
        const ir_algorithm *rule = all->program->algorithms.items[i];
        bool applies = rule->kind == IR_GLOBAL_RULE && schemas[rule->schema->number] &&
                       !all->flags[algorithm_number(all, rule)];
        for (size_t k = 0; applies && k < rule->populations.count; k++)
            applies = all->flags[rule->populations.items[k]->number];
        if (applies)
            take(all, algorithm_number(all, rule), 0);
        took_any |= applies;
    }
    return took_any;
}

standings *find_standings(arena *memory, const ir_program *program)
{
    size_t count = program->types.count + program->algorithms.count + program->variable_count;
    study all = {.memory = memory, .program = program, .needs = NEW_ARRAY(memory, numbers, count)};
    list_needs(&all);
    standings *found = NEW_ARRAY(memory, standings, program->schemas.count);
    for (size_t i = 0; i < program->schemas.count; i++) {
        all.flags = NEW_ARRAY(memory, uint8_t, count);
        found[i] = (standings){all.flags, reached_schemas(&all, program->schemas.items[i]),
                               all.flags + program->types.count};
        bool *has_name = NEW_ARRAY(memory, bool, program->types.count);
        name_map names = take_named(&all, program->schemas.items[i], has_name);
        while (take_rules(&all, found[i].schemas))
            continue;
        /* What only came along is written under its declared name, if that is free. */
        for (size_t k = 0; k < program->types.count; k++)
            if (all.flags[k] && !has_name[k] &&
                !name_map_add(memory, &names, program->types.items[k]->name, &all))
                all.flags[k] |= XP_NAMED;
    }
    return found;
}
