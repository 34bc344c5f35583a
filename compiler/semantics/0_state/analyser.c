/* The limits and the reports that all passes share. */
#include "semantics/0_state/analyser.h"

enum { SUGGESTION_EFFORT_LIMIT = 200 * 1000 * 1000 };

void spend(analyser *a, size_t steps, source_range at)
{
    a->work += steps;
    if (a->work <= WORK_LIMIT)
        return;
    report_error(
        a->report, "limit", at,
        "the analysis stops here: the schema takes more than the limit of %d million steps",
        WORK_LIMIT / 1000000);
    longjmp(a->give_up, 1);
}

void report_too_deep(analyser *a, source_range at)
{
    report_error(a->report, "limit", at, "this is nested more deeply than the limit of %d levels",
                 NESTING_LIMIT);
}

bool enter(analyser *a, source_range at)
{
    if (a->nesting < NESTING_LIMIT) {
        a->nesting++;
        return true;
    }
    if (!a->too_deep)
        report_too_deep(a, at);
    a->too_deep = true;
    return false;
}

void leave(analyser *a)
{
    if (--a->nesting == 0)
        a->too_deep = false;
}

void report_duplicate(analyser *a, const char *what, ast_name name, source_range first)
{
    add_note(report_error(a->report, "duplicate-declaration", name.at, "%s '%s' is declared twice",
                          what, name.text),
             first, "the other declaration is here");
}

void consider_names(analyser *a, nearest_name *search, const name_map *candidates)
{
    if (a->suggestion_effort > SUGGESTION_EFFORT_LIMIT)
        return;
    size_t before = search->effort;
    const char *earlier = search->best;
    for (size_t i = 0; i < candidates->capacity; i++)
        if (candidates->slots[i].name)
            nearest_consider(search, candidates->slots[i].name);
    if (earlier && same_name(earlier, search->best))
        search->best = earlier;
    a->suggestion_effort += search->effort - before + 1;
}

const char *did_you_mean(analyser *a, const char *name, const name_map *candidates)
{
    nearest_name search = {.wanted = name};
    consider_names(a, &search, candidates);
    return suggestion_text(a->memory, &search);
}
