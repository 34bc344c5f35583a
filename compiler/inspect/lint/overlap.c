/* Whether one value can be of two types at once. */
#include "inspect/lint/overlap.h"

#include "inspect/declarations.h"

static size_t family_of(size_t *families, size_t number)
{
    while (families[number] != number)
        number = families[number] = families[families[number]];
    return number;
}

type_overlaps find_overlaps(arena *memory, const ir_program *program)
{
    ir_types types = program->types;
    size_t *families = NEW_ARRAY(memory, size_t, types.count);
    for (size_t i = 0; i < types.count; i++)
        families[i] = i;
    for (size_t i = 0; i < types.count; i++)
        for (size_t k = 0; k < types.items[i]->supertypes.count; k++) {
            size_t above = family_of(families, types.items[i]->supertypes.items[k]->number);
            families[family_of(families, i)] = above;
        }
    ir_types *below = NEW_ARRAY(memory, ir_types, types.count);
    for (size_t i = 0; i < types.count; i++) {
        families[i] = family_of(families, i);
        for (size_t k = 0; k < types.items[i]->type_of.count; k++)
            PUSH(memory, below[types.items[i]->type_of.items[k]->number], types.items[i]);
    }
    return (type_overlaps){memory, families, below, NEW_ARRAY(memory, ir_types, types.count)};
}

static ir_types leaves(type_overlaps *all, const ir_type *type)
{
    if (!type->name)
        return possible_types(all->memory, type);
    if (!all->leaves[type->number].count)
        all->leaves[type->number] = possible_types(all->memory, type);
    return all->leaves[type->number];
}

static bool names_one_of(const ir_constraint *node, ir_types entities)
{
    for (size_t i = 0; i < node->operands.count; i++)
        if (names_one_of(node->operands.items[i], entities))
            return true;
    return node->kind == IR_SUBTYPE && lists_type(entities, node->subtype);
}

/* Whether a ONEOF names both lineages, and no branch of it allows them together. */
static bool parts(const ir_constraint *node, ir_types a, ir_types b)
{
    if (!names_one_of(node, a) || !names_one_of(node, b))
        return false;
    for (size_t i = 0; i < node->operands.count; i++) {
        const ir_constraint *branch = node->operands.items[i];
        if (node->kind != IR_ONEOF && parts(branch, a, b))
            return true;
        if (node->kind == IR_ONEOF && names_one_of(branch, a) && names_one_of(branch, b) &&
            !parts(branch, a, b))
            return false;
    }
    return node->kind == IR_ONEOF;
}

const ir_type *parting_supertype(const ir_type *a, const ir_type *b)
{
    for (size_t i = 0; i < a->lineage.count; i++) {
        const ir_type *ancestor = a->lineage.items[i];
        for (size_t k = 0; lists_type(b->lineage, ancestor) && k < ancestor->constraints.count; k++)
            if (parts(ancestor->constraints.items[k], a->lineage, b->lineage))
                return ancestor;
    }
    return NULL;
}

static bool leaves_may_overlap(const type_overlaps *all, const ir_type *a, const ir_type *b)
{
    if (a->kind == IR_ENTITY && b->kind == IR_ENTITY)
        return all->families[a->number] == all->families[b->number] && !parting_supertype(a, b);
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
