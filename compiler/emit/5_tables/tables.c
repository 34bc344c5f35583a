/* Writes the constant tables that runtime/model/schema/schema.h describes. */
#include "emit/5_tables/tables.h"

#include "emit/1_catalogue/c_text.h"
#include "emit/1_catalogue/keywords.h"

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
    SCHEMA_FIELD(file, ".id_shift = %zu", out->id_shift);
    SCHEMA_FIELD(file, ".item_count = %zu", out->items.count + 1);
    SCHEMA_FIELD(file, ".constant_count = %zu", program->constants.count);
}

void emit_tables(emitter *out)
{
    const ir_program *program = out->program;
    text empty = {.memory = out->memory};
    tables file = {.out = out, .content = start_cold_file(out), .rows = empty, .lists = empty};
    text_format(&file.content, "/* The descriptors of %s. */\n#include \"%s_code.h\"\n",
                program->schemas.items[0]->name, out->prefix);
    /* Growing by steps would copy megabytes several times. */
    size_t declarations = program->types.count + program->attributes.count;
    text_reserve(&file.content, declarations * 500);
    text_reserve(&file.rows, declarations * 150);
    text_reserve(&file.lists, program->types.count * 400);
    write_names(&file);
    write_declarations(&file);
    write_keywords(&file);
    write_omissions(&file);
    if (out->xml)
        write_xml_mapping(&file);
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
    add_file(out, "_tables.c", &file.content);
}
