/* Numbers the types and items, and decides how each type is stored. */
#include "emit/1_catalogue/catalogue.h"

#include <inttypes.h>

enum { MAX_IDS = 0xFFFE, MAX_ATTRIBUTES = 0x7FFE, MAX_PARTS = 1024, MAX_FIELDS = 2000 };

const char *kind_name(ir_type_kind kind)
{
    static const char *const names[] = {
        "INTEGER", "REAL",           "NUMBER",      "BOOLEAN", "LOGICAL", "STRING",
        "BINARY",  "LIST",           "SET",         "BAG",     "ARRAY",   "AGGREGATE",
        "GENERIC", "GENERIC_ENTITY", "ENUMERATION", "SELECT",  "ENTITY"};
    return names[kind];
}

representation representation_of(const emitter *out, const ir_type *type)
{
    switch (type->kind) {
    case IR_INTEGER:
        return AS_INTEGER;
    case IR_REAL:
        return AS_REAL;
    case IR_BOOLEAN:
    case IR_LOGICAL:
        return AS_LOGICAL;
    case IR_STRING:
        return AS_STRING;
    case IR_BINARY:
        return AS_BINARY;
    case IR_ENUMERATION:
        return AS_ITEM;
    case IR_ENTITY:
    case IR_GENERIC_ENTITY:
        return AS_REF;
    case IR_SELECT:
        return type->name && !out->types[type->number].holds_values ? AS_REF : AS_VALUE;
    default:
        return AS_VALUE;
    }
}

bool holds_refs(const emitter *out, const ir_type *type)
{
    while (!type->name && type->element)
        type = type->element;
    return type->name ? out->types[type->number].holds_refs : type->kind >= IR_GENERIC;
}

static bool is_computed(const ir_expression *bound)
{
    return bound && bound->operation != IR_INTEGER_LITERAL;
}

bool has_computed_bounds(const ir_type *type)
{
    return is_computed(type->low) || is_computed(type->high);
}

bool is_ever_computed(const ir_attribute *origin)
{
    for (size_t i = 0; i < origin->redeclarations.count; i++)
        if (origin->redeclarations.items[i]->kind != IR_EXPLICIT)
            return true;
    return origin->kind != IR_EXPLICIT;
}

bool is_ever_retyped(emitter *out, const ir_attribute *origin)
{
    if (origin->kind != IR_EXPLICIT || representation_of(out, origin->type) == AS_REF)
        return false;
    for (size_t i = 0; i < origin->redeclarations.count; i++) {
        const ir_attribute *narrower = origin->redeclarations.items[i];
        if (narrower->kind == IR_EXPLICIT && representation_of(out, narrower->type) != AS_REF &&
            strcmp(type_id(out, narrower->type), type_id(out, origin->type)) != 0)
            return true;
    }
    return false;
}

/* NULL for a type that needs no row of its own. Types with the same key share a row. */
static const char *row_key(emitter *out, const ir_type *type)
{
    bool has_width = (type->kind == IR_STRING || type->kind == IR_BINARY) && type->high;
    if (type->name || (!has_width && !type->element))
        return NULL;
    if (has_computed_bounds(type))
        return arena_format(out->memory, "%p", (const void *)type);
    const ir_type *element = type->element;
    const char *inner = !element        ? ""
                        : element->name ? arena_format(out->memory, "#%zu", element->number)
                                        : type_id(out, element);
    return arena_format(out->memory, "%d %d%d%d%d %" PRId64 " %" PRId64 " %s", type->kind,
                        type->optional_elements, type->unique_elements, type->fixed_width,
                        type->high != NULL, type->low ? type->low->integer : 0,
                        type->high ? type->high->integer : 0, inner);
}

const char *type_id(emitter *out, const ir_type *type)
{
    if (type->name)
        return out->types[type->number].id;
    const char *key = type == out->program->builtins[type->kind] ? NULL : row_key(out, type);
    const anonymous_type *row = key ? name_map_find(&out->anonymous_by_key, key) : NULL;
    return row ? row->id : arena_format(out->memory, "XP_TYPE_%s", kind_name(type->kind));
}

static void add_anonymous(emitter *out, const ir_type *type, const ir_type *owner)
{
    if (!type || type->name)
        return;
    add_anonymous(out, type->element, owner);
    const char *key = row_key(out, type);
    if (!key || name_map_find(&out->anonymous_by_key, key))
        return;
    size_t id = FIRST_NAMED_TYPE + out->program->types.count + out->anonymous_types.count;
    anonymous_type *row = NEW(out->memory, anonymous_type);
    *row = (anonymous_type){type, owner, arena_format(out->memory, "%zu", id)};
    name_map_add(out->memory, &out->anonymous_by_key, key, row);
    PUSH(out->memory, out->anonymous_types, row);
}

size_t item_number(const emitter *out, const char *item)
{
    return *(const size_t *)name_map_find(&out->item_numbers, item);
}

static void add_items(emitter *out, const ir_type *type)
{
    for (size_t i = 0; i < type->items.count; i++) {
        const char *item = type->items.items[i];
        if (name_map_find(&out->item_numbers, item))
            continue;
        PUSH(out->memory, out->items, upper_case(out->memory, item));
        size_t *number = NEW(out->memory, size_t);
        *number = out->items.count;
        name_map_add(out->memory, &out->item_numbers, item, number);
    }
}

static void find_what_types_hold(emitter *out)
{
    ir_types types = out->program->types;
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < types.count; i++) {
            const ir_type *type = types.items[i];
            if (type->kind == IR_SELECT && type->members.count)
                continue;
            /* A select that nothing extends is stored as a reference, which must then be linked. */
            bool is_reference = type->kind == IR_ENTITY || type->kind == IR_SELECT;
            bool refs = is_reference || (type->element && holds_refs(out, type->element));
            for (size_t j = 0; j < type->type_of.count; j++) {
                const ir_type *holder = type->type_of.items[j];
                if (holder != type && holder->kind != IR_SELECT)
                    continue;
                type_facts *facts = &out->types[holder->number];
                changed |= refs && !facts->holds_refs;
                facts->holds_refs |= refs;
                facts->holds_values |= !is_reference;
            }
        }
    }
}

static void find_typed_refs(emitter *out)
{
    ir_types types = out->program->types;
    for (size_t i = 0; i < types.count; i++)
        out->types[i].typed_refs =
            types.items[i]->kind == IR_ENTITY && !types.items[i]->has_other_layouts;
}

void choose_representations(emitter *out)
{
    find_what_types_hold(out);
    find_typed_refs(out);
}

static bool within(emitter *out, source_range at, size_t count, size_t limit, const char *what)
{
    if (count > limit)
        report_error(out->report, "limit", at, "%zu %s are more than the limit of %zu", count, what,
                     limit);
    return count <= limit;
}

static size_t constraint_size(const ir_constraint *constraint)
{
    size_t size = constraint->kind == IR_SUBTYPE ? 1 : 2;
    for (size_t i = 0; i < constraint->operands.count; i++)
        size += constraint_size(constraint->operands.items[i]);
    return size;
}

static bool entity_is_within_limits(emitter *out, const ir_type *entity)
{
    size_t fields = 0;
    size_t constraints = 0;
    for (size_t i = 0; i < entity->lineage.count; i++)
        fields += entity->lineage.items[i]->attributes.count;
    for (size_t i = 0; i < entity->constraints.count; i++)
        constraints += constraint_size(entity->constraints.items[i]);
    return within(out, entity->name_at, entity->lineage.count, MAX_PARTS, "supertypes") &&
           within(out, entity->name_at, fields, MAX_FIELDS, "attributes of one entity") &&
           within(out, entity->name_at, constraints, MAX_IDS, "terms of supertype constraints");
}

bool make_catalogue(emitter *out)
{
    const ir_program *program = out->program;
    for (size_t i = 0; i < program->types.count; i++) {
        const ir_type *type = program->types.items[i];
        if (!entity_is_within_limits(out, type))
            return false;
        add_items(out, type);
        add_anonymous(out, type->element, type);
        for (size_t j = 0; j < type->attributes.count; j++)
            add_anonymous(out, type->attributes.items[j]->type, type);
    }
    source_range at = program->schemas.items[0]->at;
    if (!within(out, at, program->types.count + out->anonymous_types.count,
                MAX_IDS - FIRST_NAMED_TYPE, "types") ||
        !within(out, at, program->attributes.count, MAX_ATTRIBUTES, "attributes") ||
        !within(out, at, out->items.count, MAX_IDS, "enumeration items"))
        return false;
    choose_representations(out);
    return true;
}
