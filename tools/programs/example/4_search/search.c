/* Starts afresh until an example is good enough, or the work is used up. */
#include "example/4_search/search.h"

#include "common/hash.h"

/* Two revisions of a rule differ near its border, so this crosses that to and fro. */
static bool escape_rival(search *job, sketch *draft)
{
    enum { CROSSINGS = 8, STEPS = 6 };
    for (int i = 0; rival_breaks_rule(job, draft); i++) {
        walk(job, draft, &job->rule, draft->subject, KEPT, STEPS);
        if (i == CROSSINGS || !walk(job, draft, &job->rule, draft->subject, BROKEN, STEPS))
            return false;
    }
    return true;
}

static bool attempt(search *job, candidate *it, unsigned round)
{
    enum { PATIENCE = 48 };
    it->draft = first_sketch(job);
    if (!walk(job, &it->draft, &job->rule, it->draft.subject, BROKEN, 6 << round % 5) ||
        (job->rival && !escape_rival(job, &it->draft)) || !judge(job, it))
        return false;
    if (round % 2)
        shrink(job, it);
    mend(job, it, PATIENCE);
    return !it->flaws;
}

/* `best->meets_goal` tells whether there is one. */
static void find_best(search *job, candidate *best, int64_t effort)
{
    enum { ENOUGH = 3 };
    job->in.work = WORK_TO_FIND * effort;
    for (unsigned round = 0, clean = 0; clean < ENOUGH && has_work_left(&job->in); round++) {
        candidate next = {0};
        if (!attempt(job, &next, round))
            continue;
        if (!best->meets_goal)
            job->in.work = WORK_TO_IMPROVE * effort;
        if (!next.penalty) {
            clean++;
            job->in.work = job->in.work < WORK_TO_FINISH ? job->in.work : WORK_TO_FINISH;
            shrink(job, &next);
        }
        if (!best->meets_goal || is_better(&next, best))
            *best = next;
    }
}

/* Of several schemas that were compiled together, the largest that has the rule. */
static const xp_schema *schema_for(const xp_schema *whole, const any_rule *rule)
{
    size_t position = 0; /* among the global rules */
    bool is_passed = false;
    for (const xp_rule_group *const *group = whole->rule_groups; *group; group++)
        for (size_t i = 0; i < (*group)->count; i++) {
            is_passed |= &(*group)->rules[i] == rule->listed.rule;
            position += !is_passed && !(*group)->rules[i].owner;
        }
    const xp_schema *best = whole;
    size_t most = 0;
    for (size_t i = 0; whole->singles && i < whole->schema_count; i++) {
        const xp_schema *single = &whole->singles[i];
        size_t types = 0;
        for (xp_id id = XP_FIRST_NAMED_TYPE; id < whole->named_type_end; id++)
            types += xp_type_standing(single, id) != 0;
        if (types > most && (rule->owner ? xp_type_standing(single, rule->owner)
                                         : xp_global_rule_standing(single, position))) {
            best = single;
            most = types;
        }
    }
    return best;
}

static uint64_t name_of(const sketch *draft, int number)
{
    uint64_t name = 0;
    for (int i = 0; i <= number; i++)
        name += draft->nodes[i].shape != NULL;
    return name;
}

found_model find_model(const xp_schema *schema, const any_rule *rule, search_options options)
{
    search job = {.on = {.stack_size = options.stack_size, .effort = options.effort},
                  .schema = schema_for(schema, rule),
                  .rival = options.rival,
                  .rule = *rule};
    open_studio(&job.in, job.schema,
                hash_with_text(hash_with_number(HASH_START, options.seed), rule->name));
    need_memory(
        xp_open_rulebook(&job.on.rulebook, job.in.schema, schema->rule_sets, &job.in.memory));
    candidate best = {0};
    found_model found = {0};
    find_best(&job, &best, options.effort);
    if (best.meets_goal) {
        job.in.work = (int64_t)WORK_TO_FINISH * options.effort;
        shrink(&job, &best);
        job.in.work = (int64_t)WORK_TO_FINISH * options.effort;
        if (rule->owner && !job.rival)
            add_twin(&job, &best);
        write_sketch(&job, &best.draft, &found.text);
        found.subject = name_of(&best.draft, best.draft.subject);
        found.twin = name_of(&best.draft, best.draft.twin);
    }
    close_studio(&job.in);
    return found;
}
