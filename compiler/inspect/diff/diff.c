/* Pairs the declarations of two revisions, and compares each pair. */
#include "inspect/diff/comparison.h"

#include <stdlib.h>

#include "base/text.h"
#include "inspect/spelling.h"

/* Either may be NULL. */
typedef struct pairing {
    const char *order;
    const declaration *old, *new;
} pairing;

typedef VECTOR(pairing) pairings;

change *add_change(comparison *c, const char *what, const char *member, unsigned effects)
{
    change added = {
        .declaration = c->declaration, .what = what, .member = member, .effects = effects};
    PUSH(c->memory, c->found, added);
    return &c->found.items[c->found.count - 1];
}

void add_replacement(comparison *c, const char *what, const char *member, const char *before,
                     const char *after, unsigned effects)
{
    change *added = add_change(c, what, member, effects);
    added->before = before;
    added->after = after;
}

static revision open_revision(arena *memory, const ir_program *program)
{
    revision opened = {.program = program,
                       .all = list_declarations(memory, program),
                       .twins = NEW_ARRAY(memory, const ir_type *, program->types.count)};
    for (size_t i = 0; i < program->schemas.count; i++)
        name_map_add(memory, &opened.schemas, program->schemas.items[i]->name,
                     program->schemas.items[i]);
    for (size_t i = 0; i < program->name_strings.count; i++)
        name_map_add(memory, &opened.name_strings, program->name_strings.items[i].written,
                     &program->name_strings.items[i]);
    study_bindings(memory, &opened);
    return opened;
}

static int compare_pairings(const void *left, const void *right)
{
    const pairing *a = left, *b = right;
    int order = strcmp(a->order, b->order);
    return order ? order : (a->old == NULL) - (b->old == NULL);
}

/* An entity and a type of one name are different things. */
static const char *identity_of(arena *memory, const declaration *item)
{
    return lower_case(memory, arena_format(memory, "%s %s", item->key, item->kind));
}

static pairings pair_up(comparison *c)
{
    pairings all = {0};
    for (size_t i = 0; i < c->old.all.count; i++) {
        const declaration *old = &c->old.all.items[i];
        PUSH(c->memory, all, ((pairing){.order = identity_of(c->memory, old), .old = old}));
    }
    for (size_t i = 0; i < c->new.all.count; i++) {
        const declaration *new = &c->new.all.items[i];
        PUSH(c->memory, all, ((pairing){.order = identity_of(c->memory, new), .new = new}));
    }
    if (all.count)
        qsort(all.items, all.count, sizeof *all.items, compare_pairings);
    size_t count = 0;
    for (size_t i = 0; i < all.count; i++) {
        pairing *last = count ? &all.items[count - 1] : NULL;
        if (!last || last->new || !all.items[i].new ||
            strcmp(last->order, all.items[i].order) != 0) {
            all.items[count++] = all.items[i];
            continue;
        }
        last->new = all.items[i].new;
        if (last->old->type)
            join_twins(c, last->old->type, last->new->type);
    }
    all.count = count;
    return all;
}

/* A renamed entity is listed under its new name alone. */
static void pair_renamed(comparison *c, pairings *all)
{
    find_renamings(c);
    const declaration **by_number =
        NEW_ARRAY(c->memory, const declaration *, c->old.program->types.count);
    for (size_t i = 0; i < c->old.all.count; i++)
        if (c->old.all.items[i].type)
            by_number[c->old.all.items[i].type->number] = &c->old.all.items[i];
    size_t count = 0;
    for (size_t i = 0; i < all->count; i++) {
        pairing pair = all->items[i];
        if (!pair.old && pair.new->type &&old_twin(c, pair.new->type))
            pair.old = by_number[old_twin(c, pair.new->type)->number];
        if (pair.new || !pair.old->type || !new_twin(c, pair.old->type))
            all->items[count++] = pair;
    }
    all->count = count;
}

static bool is_global_rule(const declaration *item)
{
    return item->algorithm && item->algorithm->kind == IR_GLOBAL_RULE;
}

static void note_addition(comparison *c, const declaration *new)
{
    change *added = add_change(c, arena_format(c->memory, "%s added", new->kind), NULL,
                               is_global_rule(new) ? MAY_BREAK_FILES : HARMLESS);
    if (new->type &&new->type->supertypes.count)
        added->after =
            arena_format(c->memory, "SUBTYPE OF (%s)",
                         join_names(c->memory, names_of(c->memory, new->type->supertypes), ", "));
}

/* A defined type reaches files only through attributes and selects, whose changes are listed. */
static void note_removal(comparison *c, const declaration *old)
{
    bool has_instances = old->type && old->type->kind == IR_ENTITY && !old->type->abstract;
    add_change(c, arena_format(c->memory, "%s removed", old->kind), NULL,
               (has_instances ? BREAKS_FILES : HARMLESS) | (old->type ? BREAKS_CODE : HARMLESS));
}

static signature signature_of(const comparison *c, const revision *in, const declaration *item)
{
    if (item->algorithm)
        return algorithm_signature(c, in, item->algorithm);
    return expression_signature(c, in, item->at, item->constant->initial);
}

static source_range code_of(const declaration *item)
{
    return item->algorithm ? body_range(item->algorithm) : item->at;
}

static void compare_pair(comparison *c, const declaration *old, const declaration *new)
{
    if (old->type && !same_name(old->name, new->name))
        add_replacement(c, ENTITY_RENAMED, NULL, old->name, new->name,
                        BREAKS_CODE | (old->type->abstract ? HARMLESS : BREAKS_FILES));
    else if (old->type && strcmp(old->name, new->name) != 0)
        add_replacement(c, arena_format(c->memory, "%s respelt", new->kind), NULL, old->name,
                        new->name, BREAKS_CODE);
    if (old->type && old->type->kind == IR_ENTITY)
        compare_entities(c, old->type, new->type);
    else if (old->type)
        compare_defined_types(c, old->type, new->type);
    else if (!same_code(signature_of(c, &c->old, old), signature_of(c, &c->new, new)))
        add_change(c, arena_format(c->memory, "%s changed", new->kind), NULL, MAY_BREAK_FILES)
            ->lines = compare_lines(c, code_of(old), code_of(new));

    if (old->type) {
        compare_bindings(c, old->type, new->type);
        compare_where_rules(c, old->type->rules, new->type->rules);
    } else if (old->algorithm) {
        compare_where_rules(c, old->algorithm->rules, new->algorithm->rules);
    }
}

changes compare_programs(arena *memory, const ir_program *old, const ir_program *new)
{
    comparison c = {
        .memory = memory, .old = open_revision(memory, old), .new = open_revision(memory, new)};
    pairings all = pair_up(&c);
    pair_renamed(&c, &all);
    for (size_t i = 0; i < all.count; i++) {
        pairing pair = all.items[i];
        c.declaration = (pair.new ? pair.new : pair.old)->key;
        if (!pair.old)
            note_addition(&c, pair.new);
        else if (!pair.new)
            note_removal(&c, pair.old);
        else
            compare_pair(&c, pair.old, pair.new);
    }
    return c.found;
}
