/* Gives each declaration its page, and finds pages by name. */
#include "site/plan.h"

#include <stdlib.h>

#include "base/text.h"
#include "syntax/parse.h"
#include "system/ascii.h"

enum { LONGEST_STEM = 240, FULL_NAME_SIZE = 2 * NAME_LENGTH_LIMIT + 2 };

const char *slug_of(arena *memory, const char *title)
{
    static const char kept[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
    text slug = {.memory = memory};
    for (size_t length; *(title += strcspn(title, kept)); title += length) {
        length = strspn(title, kept);
        text_format(&slug, "%s%.*s", slug.length ? "-" : "", (int)length, title);
    }
    return text_string(&slug);
}

const char *claim_file(site *s, const char *stem)
{
    const char *name = arena_format(s->memory, "%.*s.html", LONGEST_STEM, stem);
    for (size_t i = 2; name_map_add(s->memory, &s->file_names, name, s); i++)
        name = arena_format(s->memory, "%.*s-%zu.html", LONGEST_STEM, stem, i);
    return name;
}

static const char *full_name(const site *s, const ir_schema *schema, const char *name)
{
    return arena_format(s->memory, "%s.%s", schema->name, name);
}

static void enter_name(site *s, topic *named, const ir_schema *schema, const char *name)
{
    name_map_add(s->memory, &s->by_full_name, full_name(s, schema, name), named);
    name_entry *entry = name_map_enter(s->memory, &s->by_name, name);
    if (!entry->value)
        entry->value = NEW(s->memory, topics);
    PUSH(s->memory, *(topics *)entry->value, named);
}

static int compare_topics(const void *left, const void *right)
{
    const declaration *a = &(*(topic *const *)left)->is, *b = &(*(topic *const *)right)->is;
    size_t i = 0;
    while (a->name[i] && xp_lower(a->name[i]) == xp_lower(b->name[i]))
        i++;
    int order = xp_lower(a->name[i]) - xp_lower(b->name[i]);
    order = order ? order : strcmp(a->key, b->key);
    return order ? order : (a->at.start > b->at.start) - (a->at.start < b->at.start);
}

/* They come last, so that a namesake keeps its name. */
static void add_subtype_constraints(site *s, declarations *all, const ir_type *entity)
{
    for (size_t i = 0; i < entity->clauses.count; i++) {
        const ir_subtype_clause *clause = &entity->clauses.items[i];
        declaration item = {.name = clause->name,
                            .key = clause->name,
                            .kind = "subtype constraint",
                            .schema = clause->schema,
                            .at = clause->at,
                            .words = clause->description};
        if (item.name)
            PUSH(s->memory, *all, item);
    }
}

void list_topics(site *s)
{
    const ir_program *program = s->program;
    s->of_types = NEW_ARRAY(s->memory, topic *, program->types.count);
    s->of_algorithms = NEW_ARRAY(s->memory, topic *, program->algorithms.count);
    claim_file(s, "index");
    declarations all = list_declarations(s->memory, program);
    for (size_t i = 0; i < program->types.count; i++)
        add_subtype_constraints(s, &all, program->types.items[i]);
    for (size_t i = 0; i < all.count; i++) {
        topic *added = NEW(s->memory, topic);
        const declaration *is = &all.items[i];
        added->is = *is;
        added->file = claim_file(s, same_name(is->key, "index") ? full_name(s, is->schema, is->name)
                                                                : is->key);
        PUSH(s->memory, s->topics, added);
        enter_name(s, added, is->schema, is->name);
        if (is->type)
            s->of_types[is->type->number] = added;
        if (is->algorithm)
            s->of_algorithms[is->algorithm->number] = added;
    }
    for (size_t i = 0; i < program->types.count; i++)
        for (size_t k = 0; k < program->types.items[i]->aliases.count; k++) {
            ir_alias alias = program->types.items[i]->aliases.items[k];
            enter_name(s, s->of_types[i], alias.schema, alias.name);
        }
    if (all.count)
        qsort((void *)s->topics.items, all.count, sizeof(topic *), compare_topics);
}

topic *topic_named(const site *s, const ir_schema *schema, const char *name)
{
    const topics *namesakes = name_map_find(&s->by_name, name);
    if (!namesakes)
        return name_map_find(&s->by_full_name, name);
    bool is_in_doubt = schema && namesakes->count > 1;
    for (size_t i = 0; is_in_doubt && i <= schema->interfaced.count; i++) {
        char full[FULL_NAME_SIZE];
        snprintf(full, sizeof full, "%s.%s", (i ? schema->interfaced.items[i - 1] : schema)->name,
                 name);
        topic *found = name_map_find(&s->by_full_name, full);
        if (found)
            return found;
    }
    return namesakes->items[0];
}

const char *kind_of(const topic *subject)
{
    const ir_type *type = subject->is.type;
    if (!type || type->kind == IR_ENTITY)
        return type && type->abstract ? "abstract entity" : subject->is.kind;
    return type->kind == IR_ENUMERATION ? "enumeration"
           : type->kind == IR_SELECT    ? "select"
                                        : "defined type";
}
