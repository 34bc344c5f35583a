/* Adds a copy of the subject that differs little, and keeps the rule. */
#include "example/4_search/search.h"

/* Short walks come first. A copy of all nodes gives the twin the same users, and lets the
 * difference lie behind a reference; what has stayed alike is merged again. */
void add_twin(search *job, candidate *best)
{
    enum { TRIES = 64, PATIENCE = 24, SMALL = 10 };
    for (int i = 0; i < TRIES && has_work_left(&job->in); i++) {
        candidate next = {.draft = best->draft};
        next.draft.twin = copy_subject(&next.draft, !job->rule.unique && i % 8 != 7);
        if (!walk(job, &next.draft, &job->rule, next.draft.twin, KEPT, 1 + (i / 8 * i / 4)) ||
            !judge(job, &next))
            continue;
        merge_nodes(job, &next, SMALL);
        if (next.penalty > best->penalty) {
            mend(job, &next, PATIENCE);
            merge_nodes(job, &next, SMALL);
        }
        if (!next.flaws && next.other_rules <= best->other_rules) {
            *best = next;
            return;
        }
    }
}
