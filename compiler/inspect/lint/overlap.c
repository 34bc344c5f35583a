/* Whether one value can be of two types at once. */
#include "inspect/lint/overlap.h"

#include "inspect/declarations.h"

typedef struct oneof {
    const ir_type *supertype;
    struct oneof *outer;
    size_t open_branch; /* while its places are being noted */
    /* It names an entity twice, as in ONEOF(a, b, a AND b), so its branches prove nothing. */
    bool repeats;
} oneof;

static void note_places(type_overlaps *all, const ir_type *supertype, const ir_constraint *node,
                        oneof *around)
{
    for (oneof *group = around; group && node->kind == IR_SUBTYPE; group = group->outer) {
        oneof_places *places = &all->places[node->subtype->number];
        for (size_t i = 0; i < places->count; i++)
            group->repeats |= places->items[i].group == group;
        if (!group->repeats)
            PUSH(all->memory, *places, ((oneof_place){group, group->open_branch}));
    }
    oneof *own = node->kind == IR_ONEOF ? NEW(all->memory, oneof) : NULL;
    if (own)
        *own = (oneof){.supertype = supertype, .outer = around};
    for (size_t i = 0; i < node->operands.count; i++) {
        if (own)
            own->open_branch = i;
        note_places(all, supertype, node->operands.items[i], own ? own : around);
    }
}

static size_t family_of(size_t *families, size_t number)
{
    while (families[number] != number)
        number = families[number] = families[families[number]];
    return number;
}

type_overlaps find_overlaps(arena *memory, const ir_program *program)
{
    size_t count = program->types.count;
    type_overlaps all = {.memory = memory,
                         .families = NEW_ARRAY(memory, size_t, count),
                         .places = NEW_ARRAY(memory, oneof_places, count),
                         .below = NEW_ARRAY(memory, ir_types, count),
                         .leaves = NEW_ARRAY(memory, ir_types, count)};
    for (size_t i = 0; i < count; i++)
        all.families[i] = i;
    for (size_t i = 0; i < count; i++) {
        ir_type *type = program->types.items[i];
        for (size_t k = 0; k < type->supertypes.count; k++) {
            size_t above = family_of(all.families, type->supertypes.items[k]->number);
            all.families[family_of(all.families, i)] = above;
        }
        for (size_t k = 0; k < type->type_of.count; k++)
            PUSH(memory, all.below[type->type_of.items[k]->number], type);
        for (size_t k = 0; k < type->constraints.count; k++)
            note_places(&all, type, type->constraints.items[k], NULL);
    }
    for (size_t i = 0; i < count; i++)
        all.families[i] = family_of(all.families, i);
    return all;
}

static ir_types leaves(type_overlaps *all, const ir_type *type)
{
    if (!type->name)
        return possible_types(all->memory, type);
    if (!all->leaves[type->number].count)
        all->leaves[type->number] = possible_types(all->memory, type);
    return all->leaves[type->number];
}

static bool counts(const oneof *group)
{
    while (group && !group->repeats)
        group = group->outer;
    return !group;
}

static const ir_type *parting_of(const type_overlaps *all, const ir_type *a, const ir_type *b)
{
    oneof_places of_a = all->places[a->number], of_b = all->places[b->number];
    for (size_t i = 0; i < of_a.count; i++)
        for (size_t k = 0; k < of_b.count; k++) {
            oneof_place here = of_a.items[i], there = of_b.items[k];
            if (here.group == there.group && here.branch != there.branch && counts(here.group))
                return here.group->supertype;
        }
    return NULL;
}

const ir_type *parting_supertype(const type_overlaps *all, const ir_type *a, const ir_type *b)
{
    const ir_type *found = NULL;
    for (size_t i = 0; i < a->lineage.count && !found; i++) {
        if (lists_type(b->lineage, a->lineage.items[i]))
            continue;
        for (size_t k = 0; k < b->lineage.count && !found; k++)
            found = parting_of(all, a->lineage.items[i], b->lineage.items[k]);
    }
    return found;
}

static bool leaves_may_overlap(const type_overlaps *all, const ir_type *a, const ir_type *b)
{
    if (a->kind == IR_ENTITY && b->kind == IR_ENTITY)
        return all->families[a->number] == all->families[b->number] &&
               !parting_supertype(all, a, b);
    if (a->kind == IR_GENERIC || b->kind == IR_GENERIC || a->kind == IR_GENERIC_ENTITY ||
        b->kind == IR_GENERIC_ENTITY)
        return true;
    return a->kind != IR_ENTITY && b->kind != IR_ENTITY && (!a->name || !b->name);
}

/* A declared type may be both, even against a ONEOF. */
static bool some_type_is_both(const type_overlaps *all, const ir_type *a, const ir_type *b)
{
    bool a_is_rarer = all->below[a->number].count < all->below[b->number].count;
    ir_types candidates = all->below[(a_is_rarer ? a : b)->number];
    for (size_t i = 0; i < candidates.count; i++)
        if (lists_type(candidates.items[i]->type_of, a_is_rarer ? b : a))
            return true;
    return false;
}

bool may_overlap(type_overlaps *all, const ir_type *a, const ir_type *b)
{
    if (a->extensible || b->extensible)
        return true;
    ir_types of_a = leaves(all, a), of_b = leaves(all, b);
    for (size_t i = 0; i < of_a.count; i++)
        for (size_t k = 0; k < of_b.count; k++)
            if (of_a.items[i] == of_b.items[k] ||
                leaves_may_overlap(all, of_a.items[i], of_b.items[k]))
                return true;
    return a->name && b->name && some_type_is_both(all, a, b);
}

bool always_has_type(type_overlaps *all, const ir_type *declared, const ir_type *tested)
{
    ir_types possible = leaves(all, declared);
    for (size_t i = 0; i < possible.count; i++)
        if (!lists_type(possible.items[i]->type_of, tested))
            return false;
    return possible.count && !declared->extensible;
}
