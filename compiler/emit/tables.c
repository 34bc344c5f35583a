/* Writes the constant tables that runtime/model/schema/schema.h describes. */
#include <string.h>

#include "emit/1_catalogue/c_text.h"
#include "emit/1_catalogue/catalogue.h"
#include "emit/1_catalogue/keywords.h"
#include "emit/1_catalogue/layout.h"
#include "emit/1_catalogue/names.h"
#include "emit/3_code/definitions.h"

typedef struct tables {
    emitter *out;
    text content; /* the functions that compute bounds, and the finished tables */
    text rows;    /* of the table being written */
    text lists;   /* the rows of `lists`, which is written last */
    size_t list_length;
    string_vector fields; /* of the row being written */
    string_vector schema; /* the fields of the xp_schema */
} tables;

#define FIELD(file, ...)                                                                           \
    PUSH((file)->out->memory, (file)->fields, arena_format((file)->out->memory, __VA_ARGS__))

static void end_row(tables *file, const char *index)
{
    arena *memory = file->out->memory;
    const char **last = &file->fields.items[file->fields.count - 1];
    *last = arena_format(memory, "%s}", *last);
    add_packed_list(&file->rows, index ? arena_format(memory, "[%s] = {", index) : "{",
                    file->fields);
    file->fields.count = 0;
}

/* C has no empty arrays, so a table without rows is left NULL. */
static void end_table(tables *file, const char *type, const char *field)
{
    if (!file->rows.length)
        return;
    arena *memory = file->out->memory;
    const char *name = claim_name(file->out, field, NULL);
    text_format(&file->content, "\nstatic const %s %s[] = {\n", type, name);
    text_append(&file->content, file->rows.bytes, file->rows.length);
    text_add(&file->content, "};\n");
    PUSH(memory, file->schema, arena_format(memory, ".%s = %s", field, name));
    file->rows.length = 0;
}

static void end_plain_table(tables *file, const char *type, const char *field, string_vector values)
{
    if (values.count)
        add_packed_list(&file->rows, "", values);
    end_table(file, type, field);
}

static void add_span(tables *file, const char *field, string_vector ids)
{
    if (!ids.count)
        return;
    arena *memory = file->out->memory;
    FIELD(file, ".%s = {%zu, %zu}", field, file->list_length, ids.count);
    add_packed_list(&file->lists, arena_format(memory, "[%zu] = ", file->list_length), ids);
    file->list_length += ids.count;
}

static string_vector ids_of(emitter *out, ir_types types)
{
    string_vector ids = {0};
    for (size_t i = 0; i < types.count; i++)
        PUSH(out->memory, ids, type_id(out, types.items[i]));
    return ids;
}

static void list_constraint(emitter *out, string_vector *ids, const ir_constraint *constraint)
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

static size_t schema_number(const ir_program *program, const ir_schema *schema)
{
    size_t number = 0;
    while (program->schemas.items[number] != schema)
        number++;
    return number;
}

static void write_named_type(tables *file, const ir_type *type)
{
    emitter *out = file->out;
    FIELD(file, ".name = \"%s\"", type->name);
    add_storage_and_flags(file, type);
    add_bounds(file, type, type);
    if (schema_number(out->program, type->schema))
        FIELD(file, ".schema = %zu", schema_number(out->program, type->schema));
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

static size_t write_uniques(tables *file)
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
            end_row(file, NULL);
        }
    }
    end_table(file, "xp_unique_rule", "uniques");
    return count;
}

static size_t write_aliases(tables *file)
{
    const ir_program *program = file->out->program;
    size_t count = 0;
    for (size_t i = 0; i < program->types.count; i++) {
        for (size_t j = 0; j < program->types.items[i]->aliases.count; j++, count++) {
            const ir_alias *alias = &program->types.items[i]->aliases.items[j];
            FIELD(file, "\"%s\", %zu, %s", alias->name, schema_number(program, alias->schema),
                  file->out->types[i].id);
            end_row(file, NULL);
        }
    }
    end_table(file, "xp_type_alias", "aliases");
    return count;
}

static void write_names(tables *file)
{
    emitter *out = file->out;
    string_vector names = {0};
    for (size_t i = 0; i < out->program->schemas.count; i++)
        PUSH(out->memory, names, c_string(out->memory, out->program->schemas.items[i]->name));
    PUSH(out->memory, names, "NULL");
    end_plain_table(file, "char *const", "names", names);

    string_vector items = {0};
    PUSH(out->memory, items, "NULL");
    for (size_t i = 0; i < out->items.count; i++)
        PUSH(out->memory, items, c_string(out->memory, out->items.items[i]));
    end_plain_table(file, "char *const", "items", items);
}

static uint32_t write_keywords(tables *file)
{
    emitter *out = file->out;
    keyword_table table = hash_keywords(out->memory, out->program->types);
    string_vector seeds = {0};
    string_vector types = {0};
    for (size_t i = 0; table.mask && i <= table.mask; i++) {
        if (i <= table.mask / 4)
            PUSH(out->memory, seeds, c_integer(out->memory, table.seeds[i]));
        PUSH(out->memory, types, table.types[i] ? type_id(out, table.types[i]) : "0");
    }
    end_plain_table(file, "uint16_t", "keyword_seeds", seeds);
    end_plain_table(file, "xp_id", "keyword_types", types);
    return table.mask;
}

void emit_tables(emitter *out)
{
    const ir_program *program = out->program;
    text empty = {.memory = out->memory};
    tables file = {.out = out, .content = empty, .rows = empty, .lists = empty};
    text_format(&file.content, "/* The descriptors of %s. */\n#include \"%s_code.h\"\n",
                program->schemas.items[0]->name, out->prefix);
    /* Growing by steps would copy megabytes several times. */
    size_t declarations = program->types.count + program->attributes.count;
    text_reserve(&file.content, declarations * 500);
    text_reserve(&file.rows, declarations * 150);
    text_reserve(&file.lists, program->types.count * 400);
    write_names(&file);
    write_types(&file);
    write_attributes(&file);
    size_t unique_count = write_uniques(&file);
    size_t alias_count = write_aliases(&file);
    uint32_t keyword_mask = write_keywords(&file);
    file.rows = file.lists;
    text_add(&file.rows, "    0\n");
    end_table(&file, "xp_id", "lists");

    const char *prefix = out->prefix;
    text_format(&file.content,
                "\nconst xp_schema %s_schema = {\n    %s,\n"
                "    .overlays = %s_overlays,\n    .rule_sets = %s_rule_sets,\n"
                "    .rule_groups = %s_rule_groups,\n    .rule_positions = %s_rule_positions,\n"
                "    .literal_typeof = %s,\n    .keyword_mask = %lu,\n    .type_count = %zu,\n"
                "    .attribute_count = %zu,\n    .item_count = %zu,\n    .unique_count = %zu,\n"
                "    .alias_count = %zu,\n    .constant_count = %zu,\n};\n",
                prefix, joined(out->memory, file.schema, ",\n    "), prefix, prefix, prefix, prefix,
                program->literal_typeof ? "true" : "false", (unsigned long)keyword_mask,
                FIRST_NAMED_TYPE + program->types.count + out->anonymous_types.count,
                program->attributes.count + 1, out->items.count + 1, unique_count, alias_count,
                program->constants.count);
    add_output(out, "_tables.c", &file.content);
}
