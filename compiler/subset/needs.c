/* Finds what each piece of a schema needs. */
#include "subset/needs.h"

#include "ir/walk.h"

typedef struct survey {
    schema_pieces *schema;
    piece *current;
    ir_visitor visitor;
} survey;

static void begin(survey *job, piece *next)
{
    job->current = next;
    PUSH(job->schema->memory, job->schema->all, next);
}

static void link_pieces(arena *memory, piece *user, piece *needed)
{
    PUSH(memory, user->needs, needed);
    PUSH(memory, needed->users, user);
}

static void need(survey *job, piece *needed)
{
    link_pieces(job->schema->memory, job->current, needed);
}

static void need_type(survey *job, const ir_type *type)
{
    while (type && !type->name)
        type = type->element;
    if (type)
        need(job, &job->schema->types[type->number].itself);
}

static void need_types(survey *job, ir_types types)
{
    for (size_t i = 0; i < types.count; i++)
        need_type(job, types.items[i]);
}

static void need_attributes(survey *job, ir_attributes attributes)
{
    for (size_t i = 0; i < attributes.count; i++)
        need(job, &job->schema->attributes[attributes.items[i]->number]);
}

/* A type as a declaration writes it, with its bounds. */
static void need_written_type(survey *job, const ir_type *type)
{
    for (; type && !type->name; type = type->element) {
        walk_expression(&job->visitor, type->low);
        walk_expression(&job->visitor, type->high);
    }
    need_type(job, type);
}

static const ir_type *innermost(const ir_type *type)
{
    while (type->element)
        type = type->element;
    return type;
}

static bool may_hold_instances(const survey *job, const ir_type *type)
{
    type = innermost(type);
    if (type->kind == IR_SELECT && type->name)
        return job->schema->types[type->number].holds_instances;
    return type->kind >= IR_GENERIC && type->kind != IR_ENUMERATION;
}

/* Instances are equal by value if all their entities and attributes are. */
static bool compares_instances(const survey *job, const ir_expression *comparison)
{
    for (size_t i = 0; i < comparison->operands.count; i++)
        if (!may_hold_instances(job, comparison->operands.items[i]->type))
            return false;
    return true;
}

static bool need_parts(void *context, const ir_expression *part)
{
    survey *job = context;
    need_type(job, part->type);
    switch (part->operation) {
    case IR_CALL:
        need(job, &job->schema->algorithms[part->algorithm->number]);
        break;
    case IR_VARIABLE:
    case IR_QUERY:
        need_type(job, part->variable->type);
        if (part->variable->kind == IR_CONSTANT)
            need(job, &job->schema->variables[part->variable->number]);
        break;
    case IR_ATTRIBUTE:
    case IR_USERS:
    case IR_POPULATION:
    case IR_GROUP:
    case IR_CONSTRUCT:
        need_type(job, part->named);
        need_attributes(job, part->attributes);
        break;
    case IR_IS_TYPE:
    case IR_COUNT_TYPES:
        need_types(job, part->types);
        break;
    case IR_EQUAL:
    case IR_NOT_EQUAL:
    case IR_VALUE_IN:
    case IR_VALUE_UNIQUE:
        job->current->needs_all |= compares_instances(job, part);
        break;
    case IR_HIBOUND:
    case IR_LOBOUND: /* see only_narrows_references */
        job->current->needs_all |= may_hold_instances(job, part->operands.items[0]->type);
        break;
    case IR_TYPEOF:
    case IR_ROLESOF:
    case IR_USEDIN:
        job->current->needs_all = true;
        break;
    default:
        break;
    }
    return true;
}

/* Then the attribute reads the same without the redeclaration, but for its bounds. */
static bool only_narrows_references(const survey *job, const ir_attribute *redeclaration)
{
    const ir_type *type = redeclaration->type, *original = redeclaration->origin->type;
    while (!type->name && type->element && type->kind == original->kind && type->kind != IR_ARRAY) {
        type = type->element;
        original = original->element;
    }
    return redeclaration->kind == IR_EXPLICIT &&
           (type->kind == IR_ENTITY ||
            (type->kind == IR_SELECT && !job->schema->types[type->number].holds_values));
}

static void survey_attribute(survey *job, const ir_attribute *attribute)
{
    piece *all = job->schema->attributes;
    begin(job, &all[attribute->number]);
    need_type(job, attribute->owner);
    need_written_type(job, attribute->type);
    walk_expression(&job->visitor, attribute->derivation);
    if (attribute->inverted)
        need(job, &all[attribute->inverted->number]);
    if (attribute->origin->kind != IR_EXPLICIT)
        need(job, &all[attribute->origin->number]);
    for (size_t i = 0; i < attribute->redeclarations.count; i++)
        if (!only_narrows_references(job, attribute->redeclarations.items[i]))
            need(job, &all[attribute->redeclarations.items[i]->number]);
}

static void survey_type(survey *job, const ir_type *type)
{
    type_pieces *own = &job->schema->types[type->number];
    begin(job, &own->itself);
    own->itself.is_type = true;
    need_type(job, type->underlying);
    need_type(job, type->based_on);
    need_types(job, type->extensions);
    need_types(job, type->members);
    need_types(job, type->supertypes);
    need_written_type(job, type->element);
    walk_expression(&job->visitor, type->low);
    walk_expression(&job->visitor, type->high);
    for (size_t i = 0; i < type->attributes.count; i++)
        if (type->attributes.items[i]->origin->kind == IR_EXPLICIT)
            need_written_type(job, type->attributes.items[i]->type);

    own->rules = NEW_ARRAY(job->schema->memory, piece, type->rules.count);
    for (size_t i = 0; i < type->rules.count; i++) {
        begin(job, &own->rules[i]);
        need_type(job, type);
        walk_expression(&job->visitor, type->rules.items[i]->condition);
    }
    own->uniques = NEW_ARRAY(job->schema->memory, piece, type->uniques.count);
    for (size_t i = 0; i < type->uniques.count; i++) {
        begin(job, &own->uniques[i]);
        need_type(job, type);
        need_attributes(job, type->uniques.items[i]->attributes);
    }
}

static void survey_algorithm(survey *job, const ir_algorithm *algorithm)
{
    begin(job, &job->schema->algorithms[algorithm->number]);
    need_type(job, algorithm->result);
    need_types(job, algorithm->populations);
    for (size_t i = 0; i < algorithm->parameters.count; i++)
        need_type(job, algorithm->parameters.items[i]->type);
    for (size_t i = 0; i < algorithm->locals.count; i++)
        need_type(job, algorithm->locals.items[i]->type);
    walk_algorithm(&job->visitor, algorithm);
}

/* A file may give a select's value in any type that is defined by a member. */
static void note_in_selects(schema_pieces *schema, const ir_type *type)
{
    for (size_t i = 0; type->kind != IR_SELECT && i < type->type_of.count; i++) {
        if (type->type_of.items[i]->kind != IR_SELECT)
            continue;
        type_pieces *select = &schema->types[type->type_of.items[i]->number];
        ir_type_kind inner = innermost(type)->kind;
        select->holds_instances |= inner >= IR_GENERIC && inner != IR_ENUMERATION;
        select->holds_values |= type->kind != IR_ENTITY;
        if (type->kind != IR_ENTITY)
            link_pieces(schema->memory, &select->itself, &schema->types[type->number].itself);
    }
}

schema_pieces find_needs(arena *memory, const ir_program *program)
{
    schema_pieces schema = {.memory = memory,
                            .types = NEW_ARRAY(memory, type_pieces, program->types.count),
                            .attributes = NEW_ARRAY(memory, piece, program->attributes.count),
                            .algorithms = NEW_ARRAY(memory, piece, program->algorithms.count),
                            .variables = NEW_ARRAY(memory, piece, program->variable_count)};
    survey job = {&schema, NULL, {.expression = need_parts, .context = &job}};
    for (size_t i = 0; i < program->types.count; i++)
        note_in_selects(&schema, program->types.items[i]);
    for (size_t i = 0; i < program->types.count; i++)
        survey_type(&job, program->types.items[i]);
    for (size_t i = 0; i < program->attributes.count; i++)
        survey_attribute(&job, program->attributes.items[i]);
    for (size_t i = 0; i < program->algorithms.count; i++)
        survey_algorithm(&job, program->algorithms.items[i]);
    for (size_t i = 0; i < program->constants.count; i++) {
        const ir_variable *constant = program->constants.items[i];
        begin(&job, &schema.variables[constant->number]);
        need_written_type(&job, constant->type);
        walk_expression(&job.visitor, constant->initial);
    }
    return schema;
}
