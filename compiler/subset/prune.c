/* Removes from a program what is not kept, and notes what a reader and a validator must know of it.
 */
#include "emit/1_catalogue/standings.h"
#include "subset/needs.h"

/* Leaves the items for which `test` holds. It may use `i`, the item's place. */
#define FILTER(vector, test)                                                                       \
    do {                                                                                           \
        size_t left = 0;                                                                           \
        for (size_t i = 0; i < (vector).count; i++)                                                \
            if (test)                                                                              \
                (vector).items[left++] = (vector).items[i];                                        \
        (vector).count = left;                                                                     \
    } while (0)

static bool has_type(const schema_pieces *schema, const ir_type *type)
{
    return schema->types[type->number].itself.is_kept;
}

/* What has a place in a record stays with its entity. */
static bool has_attribute(const schema_pieces *schema, const ir_attribute *attribute)
{
    return attribute->origin->kind == IR_EXPLICIT ? has_type(schema, attribute->owner)
                                                  : schema->attributes[attribute->number].is_kept;
}

static bool derives(const ir_type *entity, const ir_attribute *origin)
{
    for (size_t i = 0; i < origin->redeclarations.count; i++) {
        const ir_attribute *redeclaration = origin->redeclarations.items[i];
        if (redeclaration->kind == IR_DERIVED && inherits_from(entity, redeclaration->owner))
            return true;
    }
    return false;
}

static void note_omitted_entity(const schema_pieces *schema, ir_omissions *notes,
                                const ir_type *entity)
{
    ir_omitted_entity omitted = {.name = entity->name};
    for (size_t i = 0; i < entity->lineage.count; i++) {
        ir_type *part = entity->lineage.items[i];
        if (has_type(schema, part))
            PUSH(schema->memory, omitted.supertypes, part);
        for (size_t k = 0; k < part->attributes.count; k++) {
            ir_attribute *attribute = part->attributes.items[k];
            bool is_read = has_type(schema, part) && !derives(entity, attribute);
            if (attribute->kind == IR_EXPLICIT && attribute->origin == attribute)
                PUSH(schema->memory, omitted.values, is_read ? attribute : NULL);
        }
    }
    PUSH(schema->memory, notes->entities, omitted);
    for (size_t i = 0; i < entity->aliases.count; i++) {
        omitted.name = entity->aliases.items[i].name;
        PUSH(schema->memory, notes->entities, omitted);
    }
}

static void note_check(arena *memory, ir_omissions *notes, const ir_type *owner,
                       const char *declarer, const char *label)
{
    ir_omitted_check check = {arena_format(memory, "%s.%s", declarer, label), owner};
    PUSH(memory, notes->checks, check);
}

static bool limits_users(const ir_attribute *attribute)
{
    const ir_type *type = attribute->type;
    bool may_be_empty =
        !type->low || (type->low->operation == IR_INTEGER_LITERAL && type->low->integer == 0);
    return attribute->kind == IR_INVERSE && (!type->element || type->high || !may_be_empty);
}

static void note_omitted_checks(const schema_pieces *schema, ir_omissions *notes,
                                const ir_type *type)
{
    const type_pieces *own = &schema->types[type->number];
    const ir_type *owner = type->kind == IR_ENTITY ? type : NULL;
    for (size_t i = 0; i < type->attributes.count; i++) {
        const ir_attribute *attribute = type->attributes.items[i];
        if (!has_attribute(schema, attribute) && limits_users(attribute))
            note_check(schema->memory, notes, owner, type->name, attribute->name);
    }
    for (size_t i = 0; i < type->uniques.count; i++)
        if (!own->uniques[i].is_kept)
            note_check(schema->memory, notes, owner, type->name, type->uniques.items[i]->label);
    for (size_t i = 0; i < type->rules.count && !notes->lacks_rules; i++)
        if (!own->rules[i].is_kept)
            note_check(schema->memory, notes, owner, type->name, type->rules.items[i]->label);
}

static void note_omissions(const schema_pieces *schema, ir_program *program)
{
    ir_omissions *notes = &program->omissions;
    for (size_t i = 0; i < program->types.count; i++) {
        const ir_type *type = program->types.items[i];
        if (has_type(schema, type))
            note_omitted_checks(schema, notes, type);
        else if (type->kind == IR_ENTITY)
            note_omitted_entity(schema, notes, type);
    }
    for (size_t i = 0; i < program->algorithms.count && !notes->lacks_rules; i++) {
        const ir_algorithm *rule = program->algorithms.items[i];
        for (size_t k = 0; k < rule->rules.count && !schema->algorithms[i].is_kept; k++)
            note_check(schema->memory, notes, NULL, rule->name, rule->rules.items[k]->label);
    }
}

/* A schema may have a type only through one that is now omitted, so the whole decides. */
static const standings *standings_in_whole(const schema_pieces *schema, const ir_program *program)
{
    standings *all = find_standings(schema->memory, program);
    for (standings *each = all; each < all + program->schemas.count; each++) {
        for (size_t i = 0, left = 0; i < program->types.count; i++)
            if (schema->types[i].itself.is_kept)
                each->types[left++] = each->types[i];
        for (size_t i = 0, left = 0; i < program->algorithms.count; i++)
            if (schema->algorithms[i].is_kept)
                each->algorithms[left++] = each->algorithms[i];
    }
    return all;
}

static bool is_omitted_subtype(const schema_pieces *schema, const ir_constraint *term)
{
    return term->kind == IR_SUBTYPE && !has_type(schema, term->subtype);
}

/* An AND with an omitted subtype can no longer be met, and nor can a choice among none. */
static void prune_constraint(const schema_pieces *schema, ir_constraint *constraint)
{
    if (is_omitted_subtype(schema, constraint))
        *constraint = (ir_constraint){.kind = IR_ONEOF};
    if (constraint->kind != IR_BOTH)
        FILTER(constraint->operands, !is_omitted_subtype(schema, constraint->operands.items[i]));
    for (size_t i = 0; i < constraint->operands.count; i++)
        prune_constraint(schema, constraint->operands.items[i]);
}

static void prune_attribute(const schema_pieces *schema, ir_attribute *attribute)
{
    FILTER(attribute->redeclarations, has_attribute(schema, attribute->redeclarations.items[i]));
    /* It is still written as `*`. No code that is kept reads it. */
    if (attribute->derivation && !schema->attributes[attribute->number].is_kept)
        *attribute->derivation = (ir_expression){.operation = IR_INDETERMINATE,
                                                 .type = attribute->type,
                                                 .at = attribute->derivation->at};
}

static void prune_type(const schema_pieces *schema, ir_type *type)
{
    const type_pieces *own = &schema->types[type->number];
    FILTER(type->rules, own->rules[i].is_kept);
    FILTER(type->uniques, own->uniques[i].is_kept);
    FILTER(type->type_of, has_type(schema, type->type_of.items[i]));
    FILTER(type->subtypes, has_type(schema, type->subtypes.items[i]));
    FILTER(type->attributes, has_attribute(schema, type->attributes.items[i]));
    for (size_t i = 0; i < type->attributes.count; i++)
        prune_attribute(schema, type->attributes.items[i]);
    for (size_t i = 0; i < type->constraints.count; i++)
        prune_constraint(schema, type->constraints.items[i]);
}

static void renumber(const ir_program *program)
{
    for (size_t i = 0; i < program->types.count; i++)
        program->types.items[i]->number = i;
    for (size_t i = 0; i < program->attributes.count; i++)
        program->attributes.items[i]->number = i;
    for (size_t i = 0; i < program->algorithms.count; i++)
        program->algorithms.items[i]->number = i;
}

void prune(const schema_pieces *schema, ir_program *program)
{
    note_omissions(schema, program);
    if (program->schemas.count > 1)
        program->omissions.standings = standings_in_whole(schema, program);
    FILTER(program->types, has_type(schema, program->types.items[i]));
    FILTER(program->attributes, has_attribute(schema, program->attributes.items[i]));
    FILTER(program->algorithms, schema->algorithms[i].is_kept);
    FILTER(program->constants, schema->variables[program->constants.items[i]->number].is_kept);
    for (size_t i = 0; i < program->types.count; i++)
        prune_type(schema, program->types.items[i]);
    renumber(program);
}
