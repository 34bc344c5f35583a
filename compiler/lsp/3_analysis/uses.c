/* What each name in the sources stands for. */
#include "lsp/3_analysis/uses.h"

#include <stdlib.h>
#include <string.h>

#include "syntax/lexer.h"
#include "syntax/parse.h"

typedef struct lister {
    arena *memory;
    const analyser *state;
    name_uses all;
} lister;

static void add(lister *list, name_use use)
{
    use.order = list->all.count;
    if (use.at.file)
        PUSH(list->memory, list->all, use);
}

static ir_attributes just(const lister *list, const ir_attribute *attribute)
{
    return (ir_attributes){&list->state->program->attributes.items[attribute->number], 1, 1};
}

/* Its name is the last word before the colon or the comma. */
static source_range name_of_attribute(const ir_attribute *attribute)
{
    lexer input = {attribute->at.file, attribute->at.start};
    source_range name = attribute->at;
    for (token word; (word = next_token(&input)).kind != ':' && word.kind != ',' && word.kind;)
        name = word.at;
    return name;
}

static void add_labels(lister *list, const symbol *owner, ast_rules rules)
{
    for (size_t i = 0; i < rules.count; i++)
        add(list,
            (name_use){.at = rules.items[i]->label.at, .rule = rules.items[i], .owner = owner});
}

static void add_members(lister *list, const symbol *owner)
{
    const ir_type *type = owner->type;
    for (size_t i = 0; i < type->attributes.count; i++)
        add(list, (name_use){.at = name_of_attribute(type->attributes.items[i]),
                             .attributes = just(list, type->attributes.items[i])});
    for (size_t i = 0; type->kind == IR_ENUMERATION && i < owner->facts->names.capacity; i++) {
        const ast_name *item = owner->facts->names.slots[i].value;
        if (item)
            add(list, (name_use){.at = item->at, .item = item, .owner = owner});
    }
    add_labels(list, owner, owner->syntax->uniques);
    add_labels(list, owner, owner->syntax->rules);
}

static void add_bound(lister *list, const scope *where, const char *name, source_range at)
{
    const binding *bound = name_map_find(&where->bindings, name);
    if (bound)
        add(list, (name_use){.at = at, .symbol = bound->symbol});
}

static void add_schema(lister *list, const ast_schema *schema, const scope *where)
{
    add(list, (name_use){.at = schema->name.at, .schema = schema});
    for (size_t i = 0; i < schema->interfaces.count; i++) {
        const ast_interface *interface = &schema->interfaces.items[i];
        const scope *other = name_map_find(&list->state->schemas_by_name, interface->schema.text);
        if (other)
            add(list, (name_use){.at = interface->schema.at,
                                 .schema = list->state->schemas.items[other->schema->number]});
        for (size_t k = 0; k < interface->imports.count; k++) {
            ast_import import = interface->imports.items[k];
            add_bound(list, where, import.as.text, import.name.at);
            add_bound(list, where, import.as.text, import.as.at);
        }
    }
}

/* What an overlay adds to a declaration is merged before names are looked up, and loses its head.
 */
static void add_overlay_heads(lister *list, const source_file *overlay)
{
    ast_file parsed = parse_overlay(list->memory, &(diagnostics){.memory = list->memory}, overlay);
    ast_declarations parts = parsed.schemas.items[0]->declarations;
    for (size_t i = 0; i < parts.count; i++)
        for (size_t k = 0; k < list->state->schema_scopes.count; k++)
            add_bound(list, list->state->schema_scopes.items[k], parts.items[i]->name.text,
                      parts.items[i]->name.at);
}

/* The analysis looks a string up only where it surely meets TYPEOF, and that may not be typed yet.
 */
static void add_type_strings(lister *list, const source_file *file)
{
    lexer input = {.file = file};
    for (token word; (word = next_token(&input)).kind != TOKEN_EOF;) {
        char *prefix = word.kind == TOKEN_STRING_LITERAL
                           ? arena_copy(list->memory, file->text + word.at.start + 1,
                                        word.at.end - word.at.start - 2)
                           : NULL;
        char *dot = prefix ? strchr(prefix, '.') : NULL;
        if (!dot)
            continue;
        *dot = '\0';
        const scope *where = name_map_find(&list->state->schemas_by_name, prefix);
        if (where)
            add_bound(list, where, dot + 1, word.at);
    }
}

static void add_item(lister *list, source_range at, const ir_expression *item)
{
    const ir_type *enumeration = item->type;
    while (enumeration->underlying)
        enumeration = enumeration->underlying;
    const symbol *owner = list->state->types.items[enumeration->number];
    const ast_name *name = name_map_find(&owner->facts->names, item->string);
    if (name)
        add(list, (name_use){.at = at, .item = name, .owner = owner});
}

static void add_mention(lister *list, const mention *said)
{
    source_range at = said->at;
    if (said->symbol && said->attribute) { /* 'SCHEMA.ENTITY.ATTRIBUTE' */
        source_range entity = at;
        while (entity.end > at.start && at.file->text[entity.end] != '.')
            entity.end--;
        add(list, (name_use){.at = entity, .symbol = said->symbol});
        at.start = entity.end + 1;
    }
    if (said->attribute)
        add(list, (name_use){.at = at, .attributes = just(list, said->attribute)});
    else if (said->symbol)
        add(list, (name_use){.at = at, .symbol = said->symbol});
    else if (said->value && said->value->operation == IR_ATTRIBUTE)
        add(list, (name_use){.at = at, .attributes = said->value->attributes});
    else if (said->value && said->value->operation == IR_ITEM)
        add_item(list, at, said->value);
}

static int compare_uses(const void *left, const void *right)
{
    const name_use *a = left, *b = right;
    if (a->at.file != b->at.file)
        return a->at.file->number < b->at.file->number ? -1 : 1;
    if (a->at.start != b->at.start)
        return a->at.start < b->at.start ? -1 : 1;
    if (a->at.end != b->at.end)
        return a->at.end > b->at.end ? -1 : 1;
    return a->order < b->order ? -1 : 1;
}

static bool same_range(source_range a, source_range b)
{
    return a.file == b.file && a.start == b.start && a.end == b.end;
}

static name_uses last_at_each_place(name_uses all)
{
    size_t kept = 0;
    if (all.count)
        qsort(all.items, all.count, sizeof *all.items, compare_uses);
    for (size_t i = 0; i < all.count; i++)
        if (i + 1 == all.count || !same_range(all.items[i].at, all.items[i + 1].at))
            all.items[kept++] = all.items[i];
    all.count = kept;
    return all;
}

name_uses list_uses(arena *memory, const analyser *state)
{
    lister list = {.memory = memory, .state = state};
    for (size_t i = 0; i < state->schemas.count; i++)
        add_schema(&list, state->schemas.items[i], state->schema_scopes.items[i]);
    for (size_t i = 0; i < state->program->sources.count; i++)
        add_type_strings(&list, state->program->sources.items[i]);
    for (size_t i = 0; i < state->program->overlays.count; i++) {
        add_type_strings(&list, state->program->overlays.items[i]);
        add_overlay_heads(&list, state->program->overlays.items[i]);
    }
    for (size_t i = 0; i < state->types.count; i++)
        add_members(&list, state->types.items[i]);
    for (size_t i = 0; i < state->algorithms.count; i++)
        add_labels(&list, state->algorithms.items[i], state->algorithms.items[i]->syntax->rules);
    for (size_t i = 0; i < state->mentions.count; i++)
        add_mention(&list, &state->mentions.items[i]);
    return last_at_each_place(list.all);
}

bool name_the_same(const name_use *one, const name_use *other)
{
    for (size_t i = 0; i < one->attributes.count; i++)
        for (size_t k = 0; k < other->attributes.count; k++)
            if (one->attributes.items[i]->origin == other->attributes.items[k]->origin)
                return true;
    return !one->attributes.count && one->symbol == other->symbol && one->item == other->item &&
           one->rule == other->rule && one->schema == other->schema;
}

source_ranges definitions_of(arena *memory, const name_use *use)
{
    source_ranges places = {0};
    for (size_t i = 0; i < use->attributes.count; i++)
        PUSH(memory, places, name_of_attribute(use->attributes.items[i]));
    if (use->symbol)
        PUSH(memory, places, use->symbol->name.at);
    if (use->item)
        PUSH(memory, places, use->item->at);
    if (use->rule)
        PUSH(memory, places, use->rule->label.at);
    if (use->schema)
        PUSH(memory, places, use->schema->name.at);
    return places;
}

bool is_definition(arena *memory, const name_use *use)
{
    source_ranges places = definitions_of(memory, use);
    return places.count && same_range(places.items[0], use->at);
}

const ir_type *value_type_of(const name_use *use)
{
    if (use->attributes.count)
        return use->attributes.items[0]->type;
    if (use->symbol && use->symbol->kind == SYMBOL_VARIABLE)
        return use->symbol->variable->type;
    return use->symbol && use->symbol->kind == SYMBOL_ALIAS ? use->symbol->place->type : NULL;
}
