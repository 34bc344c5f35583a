/* Takes out of a candidate all that it can do without. */
#include "example/4_search/search.h"

#include "model/constraints.h"

static bool take_if_better(search *job, candidate *best, candidate *next)
{
    bool is_taken = has_work_left(&job->in) && judge(job, next) && is_better(next, best);
    if (is_taken)
        *best = *next;
    return is_taken;
}

static bool try_removal(search *job, candidate *best, int number, int by)
{
    candidate next = {.draft = best->draft};
    remove_node(&next.draft, number, by);
    return take_if_better(job, best, &next);
}

static bool remove_nodes(search *job, candidate *best, bool only_lone)
{
    bool has_shrunk = false;
    const node *nodes = best->draft.nodes;
    for (int i = best->draft.end; i-- > 0;) {
        if (nodes[i].shape && (!only_lone || nodes[i].stands_alone))
            has_shrunk |= try_removal(job, best, i, NO_NODE);
        for (int by = 0; nodes[i].shape && by < best->draft.end; by++)
            if (by != i && nodes[by].shape == nodes[i].shape)
                has_shrunk |= try_removal(job, best, i, by);
    }
    return has_shrunk;
}

static bool are_alike(const node *a, const node *b)
{
    size_t slot = 0;
    while (a->shape && a->shape == b->shape && slot < a->shape->slot_count &&
           are_same(a->values[slot], b->values[slot]))
        slot++;
    return a->shape && a->shape == b->shape && slot == a->shape->slot_count;
}

void merge_nodes(search *job, candidate *best, size_t enough)
{
    const node *nodes = best->draft.nodes;
    for (bool has_shrunk = true; has_shrunk;) {
        has_shrunk = false;
        for (int i = best->draft.end; i-- > 0;)
            for (int by = 0; by < i; by++)
                has_shrunk |= are_alike(&nodes[i], &nodes[by]) && try_removal(job, best, i, by);
    }
    while (count_nodes(&best->draft) > enough && remove_nodes(job, best, true)) {
    }
}

static bool try_value(search *job, candidate *best, place at, xp_value value)
{
    candidate next = {.draft = best->draft};
    set_slot(&next.draft, at.node, at.slot, value);
    return take_if_better(job, best, &next);
}

static bool shrink_slot(search *job, candidate *best, place at)
{
    enum { FRESH_VALUES = 3 };
    const node *holder = &best->draft.nodes[at.node];
    if (holder->values[at.slot].kind == XP_UNSET)
        return false;
    bool has_shrunk = try_value(job, best, at, XP_NO_VALUE);
    for (size_t i = holder->values[at.slot].count; i-- > 0 && has_work_left(&job->in);)
        has_shrunk |=
            try_value(job, best, at, spliced(&job->in, holder->values[at.slot], i, 1, NULL));
    xp_id type = slot_type(holder->shape, at.slot);
    bool may_be_large = job->in.schema->types[type].flags & XP_HOLDS_REFS;
    for (int i = 0; may_be_large && holder->values[at.slot].kind && i < FRESH_VALUES; i++) {
        candidate next = {.draft = best->draft};
        set_slot(&next.draft, at.node, at.slot, new_value(&next.draft, at, type));
        if (tidy(&next.draft) && bulk_of(&next.draft) < best->bulk)
            has_shrunk |= take_if_better(job, best, &next);
    }
    return has_shrunk;
}

/* The shape without one of its leaves, and without the supertypes that only that one brought. */
static const xp_shape *without_leaf(studio *in, const xp_shape *shape, xp_id leaf)
{
    const xp_shape *rest = NULL;
    for (const xp_id *part = shape->parts; part < shape->parts + shape->part_count; part++) {
        if (*part != leaf && xp_is_leaf(in->schema, shape->parts, shape->part_count, *part)) {
            rest = shape_with(in, rest, *part);
            if (!rest)
                break;
        }
    }
    return rest;
}

static bool try_shape(search *job, candidate *best, int number, const xp_shape *shape)
{
    if (!shape || shape == best->draft.nodes[number].shape)
        return false;
    candidate next = {.draft = best->draft};
    reshape(&next.draft, number, shape, 0);
    return take_if_better(job, best, &next);
}

static bool simplify_shape(search *job, candidate *best, int number)
{
    const xp_shape *shape = best->draft.nodes[number].shape;
    for (const xp_id *part = shape->parts; part < shape->parts + shape->part_count; part++)
        if (try_shape(job, best, number, shape_with(&job->in, NULL, *part)) ||
            try_shape(job, best, number, without_leaf(&job->in, shape, *part)))
            return true;
    return false;
}

void shrink(search *job, candidate *best)
{
    const node *nodes = best->draft.nodes;
    for (bool has_shrunk = true; has_shrunk && has_work_left(&job->in);) {
        has_shrunk = remove_nodes(job, best, false);
        for (int i = 0; i < best->draft.end; i++) {
            has_shrunk |= nodes[i].shape && simplify_shape(job, best, i);
            for (size_t slot = 0; nodes[i].shape && slot < nodes[i].shape->slot_count; slot++)
                has_shrunk |= shrink_slot(job, best, (place){i, .slot = slot});
        }
    }
}
