/* Adds a copy of the subject that differs little, and keeps the rule. */
#include "example/4_search/search.h"

/* It may grow by a few values, but not by an instance or a cycle. */
static bool take_unless_worse(search *job, candidate *it, candidate *next)
{
    enum { FEW = 8 };
    bool is_taken = has_work_left(&job->in) && judge(job, next) && !next->flaws &&
                    next->other_rules <= it->other_rules && next->penalty <= it->penalty &&
                    next->bulk <= it->bulk + FEW;
    if (is_taken)
        *it = *next;
    return is_taken;
}

/* Makes a node as like its counterpart as it can, and so too the nodes that the two refer to. */
static void draw_near(search *job, candidate *it, int own, int other, unsigned depth)
{
    const node *nodes = it->draft.nodes;
    if (own == NO_NODE || other == NO_NODE || own == other || !depth)
        return;
    const xp_shape *shape = nodes[other].shape;
    candidate next = {.draft = it->draft};
    if (nodes[own].shape != shape) {
        reshape(&next.draft, own, shape, 0);
        take_unless_worse(job, it, &next);
    }
    for (size_t slot = 0;
         slot < shape->slot_count && nodes[own].shape == shape && nodes[other].shape == shape;
         slot++) {
        xp_value value = nodes[own].values[slot], wanted = nodes[other].values[slot];
        if (are_same(value, wanted))
            continue;
        next.draft = it->draft;
        set_slot(&next.draft, own, slot, wanted);
        if (!take_unless_worse(job, it, &next))
            draw_near(job, it, node_in(value), node_in(wanted), depth - 1);
    }
}

/* Short walks come first. A copy of all nodes gives the twin the same users, and lets the
 * difference lie behind a reference; what has stayed alike is merged again. */
void add_twin(search *job, candidate *best)
{
    enum { TRIES = 64, PATIENCE = 24, SMALL = 10, DEPTH = 4 };
    for (int i = 0; i < TRIES && has_work_left(&job->in); i++) {
        candidate next = {.draft = best->draft};
        next.draft.twin = copy_subject(&next.draft, !job->rule.unique && i % 8 != 7);
        if (!walk(job, &next.draft, &job->rule, next.draft.twin, KEPT, 1 + (i / 8 * i / 4)) ||
            !judge(job, &next))
            continue;
        merge_nodes(job, &next, SMALL);
        size_t unmended = count_nodes(&next.draft);
        if (next.penalty > best->penalty) {
            mend(job, &next, PATIENCE);
            merge_nodes(job, &next, SMALL);
        }
        if (!next.flaws && next.other_rules <= best->other_rules) {
            job->in.work = WORK_TO_FINISH; /* to drop what mending and blind steps left */
            if (count_nodes(&next.draft) > unmended)
                shrink(job, &next);
            draw_near(job, &next, next.draft.twin, next.draft.subject, DEPTH);
            *best = next;
            return;
        }
    }
}
