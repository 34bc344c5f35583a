/* Writes the constant tables that runtime/model/schema/schema.h describes. */
#include <string.h>

#include "emit/1_catalogue/c_text.h"
#include "emit/1_catalogue/catalogue.h"
#include "emit/1_catalogue/keywords.h"
#include "emit/1_catalogue/layout.h"
#include "emit/1_catalogue/names.h"
#include "emit/1_catalogue/standings.h"
#include "emit/3_code/definitions.h"
#include "model/schema/schema.h"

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

#define SCHEMA_FIELD(file, ...)                                                                    \
    PUSH((file)->out->memory, (file)->schema, arena_format((file)->out->memory, __VA_ARGS__))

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
    const char *name = claim_name(file->out, field, NULL);
    text_format(&file->content, "\nstatic const %s %s[] = {\n", type, name);
    text_append(&file->content, file->rows.bytes, file->rows.length);
    text_add(&file->content, "};\n");
    SCHEMA_FIELD(file, ".%s = %s", field, name);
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

static void write_identities(tables *file)
{
    arena *memory = file->out->memory;
    const ir_program *program = file->out->program;
    size_t count = 0;
    for (size_t i = 0; i < program->schemas.count; i++) {
        const ir_schema *schema = program->schemas.items[i];
        for (size_t k = 0; k < schema->common_names.count; k++, count++) {
            FIELD(file, ".schema = %zu, .common_name = %s", i,
                  c_string(memory, schema->common_names.items[k]));
            end_row(file, NULL);
        }
        if (schema->edition) {
            FIELD(file, ".schema = %zu, .edition = %s", i, c_string(memory, schema->edition));
            end_row(file, NULL);
            count++;
        }
    }
    end_table(file, "xp_identity", "identities");
    if (count)
        SCHEMA_FIELD(file, ".identity_count = %zu", count);
}

static void write_names(tables *file)
{
    emitter *out = file->out;
    string_vector names = {0};
    for (size_t i = 0; i < out->program->schemas.count; i++)
        PUSH(out->memory, names, c_string(out->memory, out->program->schemas.items[i]->name));
    PUSH(out->memory, names, "NULL");
    end_plain_table(file, "char *const", "names", names);
    write_identities(file);

    string_vector items = {0};
    PUSH(out->memory, items, "NULL");
    for (size_t i = 0; i < out->items.count; i++)
        PUSH(out->memory, items, c_string(out->memory, out->items.items[i]));
    end_plain_table(file, "char *const", "items", items);
}

static void write_keywords(tables *file)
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
    SCHEMA_FIELD(file, ".keyword_mask = %lu", (unsigned long)table.mask);
}

/* ---- What parts the schemas of one compilation ---- */

static size_t write_clauses(tables *file, const ir_type *entity)
{
    bool has_foreign = false;
    for (size_t i = 0; i < entity->clauses.count; i++)
        has_foreign |= entity->clauses.items[i].schema != entity->schema;
    for (size_t i = 0, next = 0; has_foreign && i < entity->clauses.count; i++) {
        ir_subtype_clause clause = entity->clauses.items[i];
        string_vector ids = {0};
        for (size_t k = 0; k < clause.count; k++)
            list_constraint(file->out, &ids, entity->constraints.items[next++]);
        FIELD(file, ".type = %s, .source = %zu%s", type_id(file->out, entity),
              clause.schema->number, clause.abstract ? ", .makes_abstract = true" : "");
        add_span(file, "ids", ids);
        end_row(file, NULL);
    }
    return has_foreign ? entity->clauses.count : 0;
}

static void write_listing(tables *file, const ir_type *type, const ir_type *source)
{
    emitter *out = file->out;
    string_vector ids = ids_of(out, source->own_members);
    for (size_t i = 0; i < source->own_items.count; i++)
        for (size_t k = 0; k < source->items.count; k++)
            if (same_name(source->own_items.items[i], source->items.items[k]))
                PUSH(out->memory, ids, out->types[source->number].item_names.items[k]);
    FIELD(file, ".type = %s, .source = %s", type_id(out, type), type_id(out, source));
    add_span(file, "ids", ids);
    end_row(file, NULL);
}

static size_t write_bases(tables *file, const ir_type *type, const ir_type *source)
{
    size_t count = source->based_on ? write_bases(file, type, source->based_on) : 0;
    write_listing(file, type, source);
    return count + 1;
}

static void write_additions(tables *file)
{
    ir_types types = file->out->program->types;
    size_t count = 0;
    for (size_t i = 0; i < types.count; i++) {
        const ir_type *base = types.items[i];
        count += write_clauses(file, base);
        while (base->underlying)
            base = base->underlying;
        count += base->extensions.count ? write_bases(file, types.items[i], base) : 0;
        for (size_t k = 0; k < base->extensions.count; k++, count++)
            write_listing(file, types.items[i], base->extensions.items[k]);
    }
    end_table(file, "xp_addition", "additions");
    SCHEMA_FIELD(file, ".addition_count = %zu", count);
}

/* In the order of xp_schema.standings. */
static string_vector standing_words(const emitter *out, standings found)
{
    const ir_program *program = out->program;
    text flags = {.memory = out->memory};
    text_append(&flags, (const char *)found.types, program->types.count);
    text_append(&flags, (const char *)found.schemas, program->schemas.count);
    for (size_t i = 0; i < program->algorithms.count; i++)
        for (size_t k = 0; k < program->algorithms.items[i]->rules.count; k++)
            text_append(&flags, (const char *)&found.algorithms[i], 1);
    string_vector words = {0};
    for (size_t i = 0; i < flags.length; i += XP_STANDINGS_PER_WORD) {
        unsigned long word = 0;
        for (size_t k = 0; k < XP_STANDINGS_PER_WORD && i + k < flags.length; k++)
            word |= (unsigned long)flags.bytes[i + k] << (k * XP_STANDING_BITS);
        PUSH(out->memory, words, arena_format(out->memory, "%#lx", word));
    }
    return words;
}

/* Each schema by itself shares all tables with the whole, and adds its standings. */
static void write_singles(tables *file)
{
    emitter *out = file->out;
    const ir_program *program = out->program;
    const standings *found = find_standings(out->memory, program);
    const char *name = claim_name(out, "standings", NULL);
    const char *singles = claim_name(out, "singles", NULL);
    size_t words = 0;
    text_format(&file->content, "\nstatic const uint32_t %s[] = {\n", name);
    for (size_t i = 0; i < program->schemas.count; i++) {
        string_vector row = standing_words(out, found[i]);
        text_format(&file->content, "    /* %s */\n", program->schemas.items[i]->name);
        add_packed_list(&file->content, "", row);
        words = row.count;
    }
    SCHEMA_FIELD(file, ".list_length = %zu", file->list_length + 1);
    SCHEMA_FIELD(file, ".named_type_end = %zu", FIRST_NAMED_TYPE + program->types.count);
    SCHEMA_FIELD(file, ".schema_count = %zu", program->schemas.count);
    SCHEMA_FIELD(file, ".standing_words = %zu", words);
    text_format(&file->content,
                "};\n\n#define XP_TABLES \\\n    %s\n\nstatic const xp_schema %s[] = {\n",
                joined(out->memory, file->schema, ", \\\n    "), singles);
    for (size_t i = 0; i < program->schemas.count; i++)
        text_format(&file->content,
                    "    {XP_TABLES, .whole = &%s_schema, .own = %zu, .standings = %s + %zu},\n",
                    out->prefix, i, name, i * words);
    text_format(&file->content,
                "};\n\nconst xp_schema %s_schema = {XP_TABLES, .singles = %s};\n#undef XP_TABLES\n",
                out->prefix, singles);
}

static void add_links_and_counts(tables *file)
{
    static const char *const links[] = {"overlays", "rule_sets", "rule_groups"};
    const emitter *out = file->out;
    const ir_program *program = out->program;
    for (size_t i = 0; i < sizeof links / sizeof *links; i++)
        SCHEMA_FIELD(file, ".%s = %s_%s", links[i], out->prefix, links[i]);
    SCHEMA_FIELD(file, ".outlines = &%s", out->outlines_name);
    SCHEMA_FIELD(file, ".literal_typeof = %s", program->literal_typeof ? "true" : "false");
    SCHEMA_FIELD(file, ".type_count = %zu",
                 FIRST_NAMED_TYPE + program->types.count + out->anonymous_types.count);
    SCHEMA_FIELD(file, ".attribute_count = %zu", program->attributes.count + 1);
    SCHEMA_FIELD(file, ".item_count = %zu", out->items.count + 1);
    SCHEMA_FIELD(file, ".constant_count = %zu", program->constants.count);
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
    write_uniques(&file);
    write_aliases(&file);
    write_keywords(&file);
    bool has_several = program->schemas.count > 1;
    if (has_several)
        write_additions(&file);
    file.rows = file.lists;
    text_add(&file.rows, "    0\n");
    end_table(&file, "xp_id", "lists");
    add_links_and_counts(&file);
    if (has_several)
        write_singles(&file);
    else
        text_format(&file.content, "\nconst xp_schema %s_schema = {\n    %s,\n};\n", out->prefix,
                    joined(out->memory, file.schema, ",\n    "));
    add_output(out, "_tables.c", &file.content);
}
