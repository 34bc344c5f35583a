/* Says how good a candidate is. */
#include "example/4_search/search.h"

static bool add_bytes(void *out, const void *bytes, size_t size)
{
    writer_bytes(out, bytes, size);
    return true;
}

void write_sketch(search *job, const sketch *draft, text_writer *out)
{
    trial run = {.in = &job->in, .model = xp_new(job->schema, NULL, NULL)};
    need_memory(run.model && populate(&run, draft) &&
                xp_set_header(run.model, "time_stamp", xp_string("1970-01-01T00:00:00"), NULL) ==
                    XP_OK &&
                xp_write_stream(run.model, add_bytes, out, NULL, NULL) == XP_OK && !out->error);
    xp_free(run.model);
}

static bool is_about(const xp_finding *finding, const any_rule *rule)
{
    return finding->rule && finding->kind != XP_FINDING_UNDECIDED &&
           xp_same_name(finding->rule, rule->name, strlen(rule->name));
}

/* Returns the number of its findings, of which warnings count only if they are about a rule. */
static size_t ask_rival(search *job, const sketch *draft, bool *breaks_rule)
{
    text_writer text = {0};
    write_sketch(job, draft, &text);
    xp_read_options options = {.schema = job->rival, .ignore_schema_name = true, .threads = 1};
    trial run = {.in = &job->in, .model = xp_read_memory(text.bytes, text.length, &options, NULL)};
    bench on = job->on;
    need_memory(run.model && xp_open_rulebook(&on.rulebook, run.model->schema,
                                              job->rival->rule_sets, &run.model->storage));
    start_checker(&run, &on);
    check_all(&run);
    size_t count = 0;
    *breaks_rule = false;
    for (size_t i = 0; i < run.findings.count; i++) {
        const xp_finding *each = &run.findings.items[i];
        *breaks_rule |= is_about(each, &job->rule);
        count += each->severity == XP_ERROR || each->rule;
    }
    close_trial(&run);
    writer_free(&text);
    job->in.work -= 20;
    return count;
}

bool rival_breaks_rule(search *job, const sketch *draft)
{
    bool breaks_rule = false;
    ask_rival(job, draft, &breaks_rule);
    return breaks_rule;
}

static any_rule rule_of(const xp_schema *schema, const xp_finding *finding)
{
    const xp_rule *rule = finding->broken_rule;
    if (rule)
        return (any_rule){rule->name, rule->owner, {rule, finding->outline}, NULL};
    for (const xp_unique_rule *each = schema->uniques;
         each && each < schema->uniques + schema->unique_count; each++)
        if (finding->kind == XP_FINDING_UNIQUE && each->name == finding->rule)
            return (any_rule){each->name, each->owner, .unique = each};
    return (any_rule){0};
}

static bool is_first_of_its_rule(const xp_findings *all, const xp_finding *finding)
{
    const xp_finding *first = all->items;
    while (!first->rule || strcmp(first->rule, finding->rule) != 0)
        first++;
    return first == finding;
}

static void note_fault(search *job, candidate *it, const trial *run, const xp_finding *finding)
{
    bool is_flaw = !finding->rule, is_own = is_about(finding, &job->rule);
    bool is_grave = finding->kind == XP_FINDING_INVERSE || finding->kind == XP_FINDING_UNDECIDED;
    it->flaws += is_flaw;
    it->other_rules += !is_flaw && !is_own && is_first_of_its_rule(&run->findings, finding);
    it->penalty += is_flaw ? 8 : is_grave ? 3 : is_own ? 1 : 2;
    size_t position = it->fault_count < MAX_FAULTS ? it->fault_count++ : roll(&job->in, MAX_FAULTS);
    it->faults[position] = (fault){finding->kind, node_of(run, xp_ref(finding->instance)),
                                   rule_of(job->in.schema, finding), finding->attribute};
}

static bool meets_goal(search *job, trial *run, const sketch *draft)
{
    value_path path;
    if (verdict_of(run, &job->rule, draft->subject, &path) != XP_FALSE)
        return false;
    xp_logical twin =
        draft->twin == NO_NODE ? XP_TRUE : verdict_of(run, &job->rule, draft->twin, &path);
    run->findings.count = 0;
    xp_eval_reset(&run->checker.eval);
    return twin == XP_TRUE;
}

static bool weigh_findings(search *job, candidate *it, trial *run)
{
    bool is_reported = false;
    it->fault_count = it->flaws = it->other_rules = it->penalty = 0;
    check_all(run);
    for (size_t i = 0; i < run->findings.count; i++) {
        const xp_finding *finding = &run->findings.items[i];
        if (is_about(finding, &job->rule) &&
            node_of(run, xp_ref(finding->instance)) == it->draft.subject)
            is_reported = true;
        else
            note_fault(job, it, run, finding);
    }
    return is_reported;
}

bool judge(search *job, candidate *it)
{
    trial run;
    if (!tidy(&it->draft) || !open_trial(&run, &it->draft, &job->on))
        return it->meets_goal = false;
    it->meets_goal = meets_goal(job, &run, &it->draft) && weigh_findings(job, it, &run);
    close_trial(&run);
    it->bulk = bulk_of(&it->draft);
    if (it->meets_goal && job->rival) {
        bool breaks_rule = false;
        size_t objections = ask_rival(job, &it->draft, &breaks_rule);
        it->meets_goal = !breaks_rule;
        it->flaws += objections;
        it->penalty += objections;
    }
    return it->meets_goal;
}

bool is_better(const candidate *it, const candidate *other)
{
    if (!it->flaws != !other->flaws)
        return !it->flaws;
    if (it->other_rules != other->other_rules)
        return it->other_rules < other->other_rules;
    return it->penalty != other->penalty ? it->penalty < other->penalty : it->bulk < other->bulk;
}
