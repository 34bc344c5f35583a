/* The named things of a program, of whatever kind, and how to find one. */
#include "inspect/declarations.h"

#include <string.h>

#include "base/name_map.h"
#include "base/suggest.h"
#include "base/text.h"
#include "inspect/spelling.h"
#include "syntax/tokens.h"

const char *algorithm_kind(const ir_algorithm *algorithm)
{
    static const char *const kinds[] = {
        [IR_FUNCTION] = "function", [IR_PROCEDURE] = "procedure", [IR_GLOBAL_RULE] = "global rule"};
    return kinds[algorithm->kind];
}

/* The IR does not say; what lies in no schema's text came from an overlay. */
static const ir_schema *schema_around(const ir_program *program, source_range at)
{
    const ir_schema *found = program->schemas.items[0];
    for (size_t i = 0; i < program->schemas.count; i++)
        if (program->schemas.items[i]->at.file == at.file &&
            program->schemas.items[i]->at.start <= at.start)
            found = program->schemas.items[i];
    return found;
}

static const char *qualified_name(arena *memory, const declaration *item)
{
    return arena_format(memory, "%s.%s", item->schema->name, item->name);
}

static void set_keys(arena *memory, declarations all)
{
    name_map firsts = {0};
    for (declaration *item = all.items; item && item < all.items + all.count; item++) {
        declaration *namesake = name_map_add(memory, &firsts, item->name, item);
        item->key = namesake ? qualified_name(memory, item) : item->name;
        if (namesake)
            namesake->key = qualified_name(memory, namesake);
    }
}

declarations list_declarations(arena *memory, const ir_program *program)
{
    declarations all = {0};
    for (size_t i = 0; i < program->types.count; i++) {
        const ir_type *type = program->types.items[i];
        declaration item = {.name = type->name,
                            .kind = type->kind == IR_ENTITY ? "entity" : "type",
                            .schema = type->schema,
                            .at = type->at,
                            .words = type->description,
                            .type = type};
        PUSH(memory, all, item);
    }
    for (size_t i = 0; i < program->algorithms.count; i++) {
        const ir_algorithm *algorithm = program->algorithms.items[i];
        declaration item = {.name = algorithm->name,
                            .kind = algorithm_kind(algorithm),
                            .schema = algorithm->schema,
                            .at = algorithm->at,
                            .words = algorithm->description,
                            .algorithm = algorithm};
        if (!algorithm->parent)
            PUSH(memory, all, item);
    }
    for (size_t i = 0; i < program->constants.count; i++) {
        const ir_variable *constant = program->constants.items[i];
        declaration item = {.name = constant->name,
                            .kind = "constant",
                            .schema = schema_around(program, constant->at),
                            .at = through_semicolon(constant->at),
                            .words = constant->description,
                            .constant = constant};
        if (!constant->owner)
            PUSH(memory, all, item);
    }
    set_keys(memory, all);
    return all;
}

const declaration *declaration_named(arena *memory, const ir_program *program, const char *name,
                                     const char **why)
{
    declarations all = list_declarations(memory, program);
    nearest_name nearest = {.wanted = name};
    string_vector namesakes = {0};
    for (size_t i = 0; i < all.count; i++) {
        const declaration *item = &all.items[i];
        if (same_name(item->key, name) || same_name(qualified_name(memory, item), name))
            return item;
        if (same_name(item->name, name))
            PUSH(memory, namesakes, item->key);
        nearest_consider(&nearest, item->key);
    }
    if (namesakes.count)
        *why = arena_format(memory, "several schemas declare '%s'; name one of %s", name,
                            join_names(memory, namesakes, ", "));
    else
        *why = arena_format(memory, "the schema declares nothing named '%s'%s", name,
                            suggestion_text(memory, &nearest));
    return NULL;
}

/* Of two redeclarations on different paths, one that derives the value decides how it is written.
 */
static void note_redeclaration(seen_attributes all, const ir_attribute *attribute)
{
    for (size_t i = all.count; i-- > 0;) {
        seen_attribute *seen = &all.items[i];
        if (seen->origin != attribute->origin)
            continue;
        if (seen->latest->kind != IR_DERIVED || attribute->kind == IR_DERIVED)
            seen->latest = attribute;
        return;
    }
}

seen_attributes attributes_seen_by(arena *memory, const ir_type *entity)
{
    seen_attributes all = {0};
    size_t written = 0;
    for (size_t i = 0; i < entity->lineage.count; i++) {
        ir_attributes own = entity->lineage.items[i]->attributes;
        for (size_t k = 0; k < own.count; k++) {
            const ir_attribute *attribute = own.items[k];
            if (attribute->origin != attribute) {
                note_redeclaration(all, attribute);
                continue;
            }
            size_t position = attribute->kind == IR_EXPLICIT ? ++written : 0;
            PUSH(memory, all, ((seen_attribute){attribute, attribute, position}));
        }
    }
    return all;
}

/* What is reached from `start` through members and subtypes, going on while `opens` holds. */
static ir_types ends_below(arena *memory, const ir_type *start, bool (*opens)(const ir_type *))
{
    ir_types open = {0}, ends = {0};
    name_map seen = {0};
    PUSH(memory, open, (ir_type *)start);
    while (open.count) {
        ir_type *next = open.items[--open.count];
        if (name_map_add(memory, &seen, arena_format(memory, "%zu", next->number), next))
            continue;
        ir_types parts = next->kind == IR_ENTITY ? next->subtypes : next->members;
        if (!opens(next))
            PUSH(memory, ends, next);
        for (size_t i = 0; opens(next) && i < parts.count; i++)
            PUSH(memory, open, parts.items[i]);
    }
    return ends;
}

static bool is_select(const ir_type *type)
{
    return type->kind == IR_SELECT;
}

static bool is_select_or_abstract(const ir_type *type)
{
    return type->kind == IR_SELECT || type->abstract;
}

ir_types possible_types(arena *memory, const ir_type *type)
{
    return ends_below(memory, type, is_select);
}

ir_types concrete_types(arena *memory, const ir_type *type)
{
    return ends_below(memory, type, is_select_or_abstract);
}
