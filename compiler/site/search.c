/* The index that site.js searches. It is a script, as a page from file:// may not fetch data. */
#include "site/parts.h"

#include "base/markup.h"
#include "support/json_writer.h"

typedef struct indexer {
    arena *memory;
    json_writer json;
} indexer;

static void begin_entry(indexer *to, const char *name, const char *kind, const char *address,
                        const char *words)
{
    json_open(&to->json, NULL, '[');
    json_put_string(&to->json, NULL, name);
    json_put_string(&to->json, NULL, kind);
    json_put_string(&to->json, NULL, address);
    json_put_string(&to->json, NULL, words ? words : "");
}

/* Its kind is also the prefix of its anchor. */
static void put_member(indexer *to, const char *name, const char *kind, const char *words)
{
    begin_entry(to, name, kind, arena_format(to->memory, "#%s", anchor_for(to->memory, kind, name)),
                words);
    json_close(&to->json, ']');
}

static void put_where_rules(indexer *to, ir_rules rules)
{
    for (size_t i = 0; i < rules.count; i++)
        put_member(to, rules.items[i]->label, "rule", rules.items[i]->description);
}

static void put_type_members(indexer *to, const ir_type *type)
{
    for (size_t i = 0; i < type->attributes.count; i++) {
        const ir_attribute *each = type->attributes.items[i];
        if (each == each->origin || each->description || !same_name(each->name, each->origin->name))
            put_member(to, each->name, "attribute", each->description);
    }
    for (size_t i = 0; !type->underlying && i < type->items.count; i++)
        put_member(to, type->items.items[i], "item", type->item_descriptions.items[i]);
    for (size_t i = 0; i < type->uniques.count; i++)
        put_member(to, type->uniques.items[i]->label, "rule", type->uniques.items[i]->description);
    put_where_rules(to, type->rules);
}

/* It is found on the first page that has it as its own. */
static void put_table(indexer *to, name_map *done, const topic *subject, placed_table each)
{
    const char *key = arena_format(to->memory, "%s\n%s", each.section->title, each.table->name);
    if (each.place->from || name_map_add(to->memory, done, key, to))
        return;
    begin_entry(to, each.table->name, each.section->title,
                arena_format(to->memory, "%s#%s", subject->file,
                             anchor_for(to->memory, "table", each.table->name)),
                each.table->description);
    for (size_t i = 0; i < each.table->rows.count; i++) {
        string_vector cells = each.table->rows.items[i], titles = each.section->columns;
        if (!cells.count)
            continue;
        begin_entry(to, cells.items[0], titles.count ? titles.items[0] : "row", "", NULL);
        json_close(&to->json, ']');
    }
    json_close(&to->json, ']');
}

/* An entry is [name, kind, address, words, members...]. A member's address continues its owner's.
 */
void add_search_index(site *s)
{
    text_writer out = {0};
    indexer to = {s->memory, {.out = &out, .compact = true}};
    name_map tables = {.exact = true};
    writer_text(&out, "const SEARCH_INDEX = ");
    json_open_lines(&to.json, NULL, '[');
    for (size_t i = 0; i < s->topics.count; i++) {
        const topic *each = s->topics.items[i];
        begin_entry(&to, each->is.key, kind_of(each), each->file, each->is.words);
        if (each->is.type)
            put_type_members(&to, each->is.type);
        if (each->is.algorithm)
            put_where_rules(&to, each->is.algorithm->rules);
        json_close(&to.json, ']');
        for (size_t k = 0; k < each->tables.count; k++)
            put_table(&to, &tables, each, each->tables.items[k]);
    }
    for (size_t i = 0; i < s->concepts.count; i++) {
        const concept_use *each = s->concepts.items[i];
        begin_entry(&to, each->name, "concept", each->file,
                    without_markup(s->memory, each->template->is.definition));
        json_close(&to.json, ']');
    }
    for (size_t i = 0; i < s->program->schemas.count; i++) {
        const ir_schema *each = s->program->schemas.items[i];
        begin_entry(&to, each->name, "schema", s->schema_files[i], each->description);
        json_close(&to.json, ']');
    }
    json_close(&to.json, ']');
    add_asset(s, SEARCH_FILE, kept_text(s->memory, &out));
}
