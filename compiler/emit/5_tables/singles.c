/* The tables that tell the schemas of one compilation apart. */
#include "emit/1_catalogue/names.h"
#include "emit/1_catalogue/standings.h"
#include "emit/5_tables/tables.h"
#include "model/schema/schema.h"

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

void write_additions(tables *file)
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
void write_singles(tables *file)
{
    emitter *out = file->out;
    const ir_program *program = out->program;
    const standings *found = program->omissions.standings;
    if (!found)
        found = find_standings(out->memory, program);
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
