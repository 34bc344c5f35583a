/* Validation of a whole model: splits it into tasks, and hands over the findings in file order. */
#include "check/checker.h"
#include "check/record_faults.h"
#include "model/indexes.h"
#include "model/queries/population.h"
#include "model/queries/users.h"
#include "system/error.h"

/* Tasks do not depend on the number of threads, and each starts with nothing remembered, so the
 * findings do not depend on it either. */
enum { XP_INSTANCES_PER_TASK = 16384 };

typedef struct xp_validation {
    const xp_model *model;
    const xp_validate_options *options;
    xp_arena storage;
    xp_rulebook rulebook;
    xp_checker *checkers; /* one for each worker */
    unsigned checker_count;
    /* The tasks are the global rules, the UNIQUE rules, then runs of instances: longest first. */
    xp_findings *findings;
    size_t global_count, rule_task_count, task_count;
    xp_id *inverses; /* whose indexes are built ahead of all that */
    size_t inverse_count;
    atomic_bool out_of_memory;
} xp_validation;

static void check_run(xp_checker *checker, const xp_model *model, size_t run)
{
    size_t first = run * XP_INSTANCES_PER_TASK;
    size_t end =
        model->count - first < XP_INSTANCES_PER_TASK ? model->count : first + XP_INSTANCES_PER_TASK;
    xp_check_instances(checker, first, end);
}

static void check_unique(const xp_validation *validation, xp_checker *checker,
                         const xp_unique_rule *rule)
{
    if (xp_is_in_force(rule->set, validation->options->rule_sets))
        xp_check_unique_rule(checker, rule);
}

static bool run_checking_task(xp_validation *validation, size_t task, const xp_worker *worker)
{
    xp_checker *checker = &validation->checkers[worker->number];
    checker->findings = &validation->findings[task];
    xp_eval_use_stack(&checker->eval, worker->stack_size);
    xp_memo_clear(&checker->eval.memo);
    memset(checker->shared, 0, sizeof checker->shared);

    const xp_model *model = validation->model;
    if (task < validation->global_count)
        xp_check_global_rule(checker, &validation->rulebook.types[0].rules[task]);
    else if (task < validation->rule_task_count)
        check_unique(validation, checker, &model->schema->uniques[task - validation->global_count]);
    else
        check_run(checker, model, task - validation->rule_task_count);
    return !checker->out_of_memory && !checker->findings->out_of_memory;
}

/* The first builds the indexes. A thread that needs one of them meanwhile helps with that. */
static bool run_validation_task(void *context, size_t task, const xp_worker *worker)
{
    xp_validation *validation = context;
    const xp_model *model = validation->model;
    bool done = task == 0 ? xp_prepare_users(model, validation->inverses, validation->inverse_count)
                          : run_checking_task(validation, task - 1, worker);
    if (!done)
        validation->out_of_memory = true;
    return !validation->out_of_memory;
}

static bool is_in_model(const xp_model *model, xp_id entity)
{
    xp_lock *shape_lock = (xp_lock *)&model->shape_lock;
    bool found = false;
    xp_acquire(shape_lock);
    for (size_t i = 0; i < model->shape_count && !found; i++)
        found = model->shapes[i]->is[entity];
    xp_unlock(shape_lock);
    return found;
}

static void note_inverses_of_rules(const xp_type_checks *checks, bool *needed)
{
    for (size_t i = 0; i < checks->rule_count; i++)
        for (const xp_id *id = checks->rules[i].rule->inverses; id && *id; id++)
            needed[*id] = true;
}

/* Left to their first use, these indexes would each take a pass over memory. */
static bool list_needed_inverses(xp_validation *validation)
{
    const xp_schema *schema = validation->model->schema;
    bool *needed = xp_arena_take_zeroed(&validation->storage, schema->attribute_count);
    validation->inverses =
        xp_arena_take(&validation->storage, schema->attribute_count * sizeof(xp_id));
    if (!needed || !validation->inverses)
        return false;
    for (uint32_t id = XP_FIRST_NAMED_TYPE; id < schema->type_count; id++)
        if (validation->rulebook.types[id].rule_count && is_in_model(validation->model, (xp_id)id))
            note_inverses_of_rules(&validation->rulebook.types[id], needed);
    for (uint32_t id = 1; id < schema->attribute_count; id++) {
        const xp_attribute *attribute = &schema->attributes[id];
        if (needed[id] ||
            (attribute->kind == XP_INVERSE && xp_limits_users(&schema->types[attribute->type]) &&
             is_in_model(validation->model, attribute->owner)))
            validation->inverses[validation->inverse_count++] = (xp_id)id;
    }
    return true;
}

static bool prepare_validation(xp_validation *validation)
{
    const xp_model *model = validation->model;
    const xp_validate_options *options = validation->options;
    xp_arena *arena = &validation->storage;
    if (!xp_open_rulebook(&validation->rulebook, model->schema, options->rule_sets, arena) ||
        !xp_prepare_populations(model, options->threads))
        return false;
    xp_trust_reader(&validation->rulebook, model);

    size_t runs = (model->count + XP_INSTANCES_PER_TASK - 1) / XP_INSTANCES_PER_TASK;
    validation->global_count = validation->rulebook.types[0].rule_count;
    validation->rule_task_count = validation->global_count + model->schema->unique_count;
    unsigned workers = xp_worker_count(options->threads, (model->count + 2047) / 2048);
    if (runs > 1 && !list_needed_inverses(validation))
        return false;
    size_t tasks = validation->rule_task_count + runs;
    validation->findings = xp_arena_take(arena, tasks * sizeof *validation->findings);
    validation->checkers = xp_arena_take(arena, workers * sizeof *validation->checkers);
    if (!validation->findings || !validation->checkers)
        return false;
    for (; validation->task_count < tasks; validation->task_count++)
        validation->findings[validation->task_count] =
            (xp_findings){.texts.allocator = &model->allocator};
    while (validation->checker_count < workers)
        if (!xp_checker_init(&validation->checkers[validation->checker_count++], model,
                             &validation->rulebook, options))
            return false;
    return true;
}

/* At one place, the reader's findings come first, then the instance's own, then its UNIQUE rules'.
 */
static void gather_findings(xp_validation *validation, xp_findings *all)
{
    xp_add_record_findings(validation->model, NULL, all);
    for (size_t i = 0; i < validation->task_count; i++)
        xp_move_findings(
            all, &validation->findings[(validation->rule_task_count + i) % validation->task_count]);
    xp_sort_findings(all);
}

xp_totals xp_deliver_findings(const xp_findings *all, const xp_validate_options *options)
{
    xp_totals totals = {0};
    for (size_t i = 0; i < all->count; i++) {
        xp_finding finding = all->items[i];
        if (options->strict)
            finding.severity = XP_ERROR;
        ++*(finding.severity == XP_ERROR ? &totals.errors : &totals.warnings);
        if (options->on_finding)
            options->on_finding(options->context, &finding);
    }
    return totals;
}

static xp_status run_validation(xp_validation *validation, xp_findings *all, xp_error *error)
{
    if (!prepare_validation(validation))
        return xp_fail_out_of_memory(error);
    xp_job job = {.run = run_validation_task,
                  .context = validation,
                  .tasks = 1 + validation->task_count,
                  .workers = validation->checker_count,
                  .deep_stack = true,
                  .progress = validation->options->progress,
                  .progress_context = validation->options->context,
                  .progress_to = 1};
    if (!xp_run_job(&job))
        return validation->out_of_memory ? xp_fail_out_of_memory(error)
                                         : xp_fail(error, XP_CANCELLED, "validation was cancelled");
    gather_findings(validation, all);
    return all->out_of_memory ? xp_fail_out_of_memory(error) : XP_OK;
}

xp_status xp_validate(const xp_model *model, const xp_validate_options *options, xp_totals *totals,
                      xp_error *error)
{
    const xp_validate_options defaults = {0};
    if (!model)
        return xp_fail(error, XP_INVALID_ARGUMENT, "there is no model to validate");
    xp_validation validation = {.model = model,
                                .options = options ? options : &defaults,
                                .storage.allocator = &model->allocator};
    xp_findings all = {.texts.allocator = &model->allocator};
    xp_status status = run_validation(&validation, &all, error);
    for (unsigned i = 0; i < validation.checker_count; i++)
        xp_checker_free(&validation.checkers[i]);
    for (size_t i = 0; i < validation.task_count; i++)
        xp_free_findings(&validation.findings[i]);
    xp_arena_free(&validation.storage);

    size_t unknown = status == XP_OK ? xp_warn_of_rule_sets(model->schema, validation.options) : 0;
    /* Naming a finding's owners needs indexes too, and the workers have ended by now. */
    model->indexes->crew.idle_threads = validation.checker_count;
    xp_totals counted =
        status == XP_OK ? xp_deliver_findings(&all, validation.options) : (xp_totals){0};
    model->indexes->crew.idle_threads = 0;
    counted.warnings += unknown;
    if (totals)
        *totals = counted;
    xp_free_findings(&all);
    return status;
}
