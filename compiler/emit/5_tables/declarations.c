/* The tables of types, attributes, UNIQUE rules and aliases. */
#include "emit/1_catalogue/c_text.h"
#include "emit/3_code/definitions.h"
#include "emit/5_tables/tables.h"

void list_constraint(emitter *out, string_vector *ids, const ir_constraint *constraint)
{
    static const char *const nodes[] = {[IR_ONEOF] = "XP_ONEOF",
                                        [IR_BOTH] = "XP_BOTH",
                                        [IR_ANDOR] = "XP_ANDOR",
                                        [IR_TOTAL_OVER] = "XP_TOTAL_OVER"};
    if (constraint->kind == IR_SUBTYPE) {
        PUSH(out->memory, *ids, type_id(out, constraint->subtype));
        return;
    }
    PUSH(out->memory, *ids, nodes[constraint->kind]);
    PUSH(out->memory, *ids, arena_format(out->memory, "%zu", constraint->operands.count));
    for (size_t i = 0; i < constraint->operands.count; i++)
        list_constraint(out, ids, constraint->operands.items[i]);
}

static void add_storage_and_flags(tables *file, const ir_type *type)
{
    static const char *const storages[] = {"VALUE", "INTEGER", "REAL",   "LOGICAL",
                                           "ITEM",  "STRING",  "BINARY", "REF"};
    emitter *out = file->out;
    FIELD(file, ".kind = XP_TYPE_%s", kind_name(type->kind));
    FIELD(file, ".storage = XP_AS_%s", storages[representation_of(out, type)]);
    const char *flags[] = {
        type->abstract ? "XP_ABSTRACT" : NULL,
        type->optional_elements ? "XP_OPTIONAL_ELEMENTS" : NULL,
        type->unique_elements || type->kind == IR_SET ? "XP_UNIQUE_ELEMENTS" : NULL,
        type->fixed_width ? "XP_FIXED_WIDTH" : NULL,
        holds_refs(out, type) ? "XP_HOLDS_REFS" : NULL,
        type->name && out->types[type->number].typed_refs ? "XP_TYPED_REFS" : NULL};
    string_vector set = {0};
    for (size_t i = 0; i < sizeof flags / sizeof *flags; i++)
        if (flags[i])
            PUSH(out->memory, set, flags[i]);
    if (set.count)
        FIELD(file, ".flags = %s", joined(out->memory, set, " | "));
}

static void add_bounds(tables *file, const ir_type *type, const ir_type *owner)
{
    arena *memory = file->out->memory;
    if (type->element)
        FIELD(file, ".element = %s", type_id(file->out, type->element));
    else if (type->kind != IR_STRING && type->kind != IR_BINARY)
        return;
    bool computed = has_computed_bounds(type);
    if (!computed && type->low && type->low->integer)
        FIELD(file, ".low = %s", c_integer(memory, type->low->integer));
    FIELD(file, ".high = %s",
          !computed && type->high ? c_integer(memory, type->high->integer) : "XP_UNBOUNDED");
    if (computed)
        FIELD(file, ".bounds = %s", define_bounds(file->out, &file->content, type, owner));
}

static void write_named_type(tables *file, const ir_type *type)
{
    emitter *out = file->out;
    FIELD(file, ".name = \"%s\"", type->name);
    add_storage_and_flags(file, type);
    add_bounds(file, type, type);
    if (type->schema->number)
        FIELD(file, ".schema = %zu", type->schema->number);
    if (type->underlying)
        FIELD(file, ".underlying = %s", type_id(out, type->underlying));
    if (type->attributes.count)
        FIELD(file, ".first_attribute = %s, .attribute_count = %zu",
              out->attributes[type->attributes.items[0]->number].id, type->attributes.count);
    add_span(file, "type_of", ids_of(out, type->type_of));
    add_span(file, "members",
             type->kind == IR_ENUMERATION
                 ? out->types[type->number].item_names
                 : ids_of(out, type->kind == IR_ENTITY ? type->lineage : type->members));
    string_vector constraints = {0};
    for (size_t i = 0; i < type->constraints.count; i++)
        list_constraint(out, &constraints, type->constraints.items[i]);
    add_span(file, "constraints", constraints);
    end_row(file, type_id(out, type));
}

static void write_types(tables *file)
{
    emitter *out = file->out;
    for (size_t kind = 0; kind < IR_BUILTIN_COUNT; kind++) {
        const ir_type *type = out->program->builtins[kind];
        FIELD(file, ".name = \"%s\"", kind_name(type->kind));
        add_storage_and_flags(file, type);
        add_bounds(file, type, NULL);
        end_row(file, type_id(out, type));
    }
    for (size_t i = 0; i < out->program->types.count; i++)
        write_named_type(file, out->program->types.items[i]);
    for (size_t i = 0; i < out->anonymous_types.count; i++) {
        const anonymous_type *row = out->anonymous_types.items[i];
        add_storage_and_flags(file, row->type);
        add_bounds(file, row->type, row->owner);
        end_row(file, row->id);
    }
    end_table(file, "xp_type", "types");
}

static void write_attributes(tables *file)
{
    static const char *const kinds[] = {"XP_EXPLICIT", "XP_DERIVED", "XP_INVERSE"};
    emitter *out = file->out;
    FIELD(file, ".name = NULL");
    end_row(file, "0");
    for (size_t i = 0; i < out->program->attributes.count; i++) {
        const ir_attribute *attribute = out->program->attributes.items[i];
        FIELD(file, ".name = \"%s\"", attribute->name);
        FIELD(file, ".kind = %s%s", kinds[attribute->kind],
              attribute->optional ? ", .optional = true" : "");
        if (is_ever_retyped(out, attribute))
            FIELD(file, ".is_retyped = true");
        FIELD(file, ".owner = %s", type_id(out, attribute->owner));
        FIELD(file, ".type = %s", type_id(out, attribute->type));
        if (attribute->origin != attribute)
            FIELD(file, ".origin = %s", out->attributes[attribute->origin->number].id);
        if (attribute->inverted)
            FIELD(file, ".inverted = %s", out->attributes[attribute->inverted->number].id);
        if (attribute->derivation)
            FIELD(file, ".derive = %s", out->attributes[i].derivation);
        end_row(file, out->attributes[i].id);
    }
    end_table(file, "xp_attribute", "attributes");
}

static void write_uniques(tables *file)
{
    emitter *out = file->out;
    size_t count = 0;
    for (size_t i = 0; i < out->program->types.count; i++) {
        const ir_type *entity = out->program->types.items[i];
        for (size_t j = 0; j < entity->uniques.count; j++, count++) {
            const ir_unique *unique = entity->uniques.items[j];
            string_vector ids = {0};
            for (size_t k = 0; k < unique->attributes.count; k++)
                PUSH(out->memory, ids, out->attributes[unique->attributes.items[k]->number].id);
            FIELD(file, ".name = \"%s.%s\", .owner = %s", entity->name, unique->label,
                  out->types[i].id);
            add_span(file, "attributes", ids);
            if (unique->description)
                FIELD(file, ".description = %s", c_string(out->memory, unique->description));
            if (unique->set)
                FIELD(file, ".set = %s", c_string(out->memory, unique->set));
            end_row(file, NULL);
        }
    }
    end_table(file, "xp_unique_rule", "uniques");
    SCHEMA_FIELD(file, ".unique_count = %zu", count);
}

static void write_aliases(tables *file)
{
    const ir_program *program = file->out->program;
    size_t count = 0;
    for (size_t i = 0; i < program->types.count; i++) {
        for (size_t j = 0; j < program->types.items[i]->aliases.count; j++, count++) {
            const ir_alias *alias = &program->types.items[i]->aliases.items[j];
            FIELD(file, "\"%s\", %zu, %s", alias->name, alias->schema->number,
                  file->out->types[i].id);
            end_row(file, NULL);
        }
    }
    end_table(file, "xp_type_alias", "aliases");
    SCHEMA_FIELD(file, ".alias_count = %zu", count);
}

void write_declarations(tables *file)
{
    write_types(file);
    write_attributes(file);
    write_uniques(file);
    write_aliases(file);
}
