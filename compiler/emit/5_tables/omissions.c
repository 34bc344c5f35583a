/* The tables of what `compile --only` and `--no-rules` left out. */
#include <stdlib.h>

#include "emit/5_tables/tables.h"
#include "model/schema/schema.h"

typedef struct keyed_entity {
    const char *keyword;
    const ir_omitted_entity *entity;
} keyed_entity;

static int compare_keywords(const void *a, const void *b)
{
    return strcmp(((const keyed_entity *)a)->keyword, ((const keyed_entity *)b)->keyword);
}

typedef struct entity_table {
    name_map lists; /* many entities have the same; by its text, where each starts */
    text names;
    size_t page, used;
} entity_table;

static void add_name(tables *file, entity_table *table, const char *name)
{
    size_t size = strlen(name) + 1;
    if (table->used + size >= sizeof(xp_name_page)) {
        text_add(&table->names, "    ,\n");
        table->page++;
        table->used = 0;
    }
    text_format(&table->names, "    \"%s\\0\"\n", name);
    FIELD(file, "%zu, %zu /* %s */", table->page, table->used, name);
    table->used += size;
}

static void add_list(tables *file, entity_table *table, const ir_omitted_entity *entity)
{
    emitter *out = file->out;
    string_vector ids = ids_of(out, entity->supertypes);
    for (size_t i = 0; i < entity->values.count; i++) {
        const ir_attribute *attribute = entity->values.items[i];
        PUSH(out->memory, ids, attribute ? out->attributes[attribute->number].id : "0");
    }
    name_entry *list =
        name_map_enter(out->memory, &table->lists, join_names(out->memory, ids, " "));
    if (!list->value)
        list->value = arena_format(out->memory, "%zu", add_to_lists(file, ids));
    FIELD(file, "%s, %zu, %zu", (const char *)list->value, entity->supertypes.count,
          entity->values.count);
}

static void write_entities(tables *file, const ir_omissions *omissions)
{
    arena *memory = file->out->memory;
    size_t count = omissions->entities.count, written = 0;
    keyed_entity *sorted = NEW_ARRAY(memory, keyed_entity, count);
    for (size_t i = 0; i < count; i++) {
        const ir_omitted_entity *entity = &omissions->entities.items[i];
        sorted[i] = (keyed_entity){upper_case(memory, entity->name), entity};
    }
    qsort(sorted, count, sizeof *sorted, compare_keywords);
    entity_table table = {.lists.exact = true, .names.memory = memory};
    for (size_t i = 0; i < count; i++) {
        if (i && compare_keywords(&sorted[i - 1], &sorted[i]) == 0)
            continue; /* the same entity, as another schema interfaces it */
        add_name(file, &table, sorted[i].entity->name);
        add_list(file, &table, sorted[i].entity);
        end_row(file, NULL);
        written++;
    }
    end_table(file, "xp_omitted_entity", "omitted_entities");
    file->rows = table.names;
    end_table(file, "xp_name_page", "omitted_names");
    SCHEMA_FIELD(file, ".omitted_entity_count = %zu", written);
}

static void write_checks(tables *file, const ir_omissions *omissions)
{
    for (size_t i = 0; i < omissions->checks.count; i++) {
        ir_omitted_check check = omissions->checks.items[i];
        FIELD(file, "\"%s\", %s", check.name, check.owner ? type_id(file->out, check.owner) : "0");
        end_row(file, NULL);
    }
    end_table(file, "xp_omitted_check", "omitted_checks");
    SCHEMA_FIELD(file, ".omitted_check_count = %zu", omissions->checks.count);
}

void write_omissions(tables *file)
{
    const ir_omissions *omissions = &file->out->program->omissions;
    if (omissions->entities.count)
        write_entities(file, omissions);
    if (omissions->checks.count)
        write_checks(file, omissions);
    if (omissions->lacks_rules)
        SCHEMA_FIELD(file, ".lacks_rules = true");
}
