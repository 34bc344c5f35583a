/* Adds a copy of the subject that differs little, and keeps the rule. */
#include "example/4_search/search.h"

/* Short walks come first. A copy of all nodes lets the difference lie behind a reference; what
 * has stayed alike is merged again. */
void add_twin(search *job, candidate *best)
{
    enum { TRIES = 48, ENOUGH = 3, PATIENCE = 24 };
    const candidate alone = *best;
    for (int i = 0, found = 0; i < TRIES && found < ENOUGH && has_work_left(&job->in); i++) {
        candidate next = {.draft = alone.draft};
        next.draft.twin = copy_subject(&next.draft, i % 2);
        if (!walk(job, &next.draft, &job->rule, next.draft.twin, KEPT, 1 + (i / 8 * i / 4)) ||
            !judge(job, &next))
            continue;
        merge_nodes(job, &next);
        if (next.penalty > alone.penalty) {
            mend(job, &next, PATIENCE);
            merge_nodes(job, &next);
        }
        if (next.flaws || next.other_rules > alone.other_rules)
            continue;
        if (!found++ || is_better(&next, best))
            *best = next;
    }
}
