/* Validation of one instance, or of one rule. */
#include "check/partial.h"

#include "check/checker.h"
#include "check/record_faults.h"
#include "model/edit_notes.h"
#include "system/error.h"

enum { XP_CHECKS_PER_PROGRESS = 16384 };

typedef struct xp_partial {
    const xp_model *model;
    const xp_validate_options *options;
    const xp_instance *instance; /* or NULL for all */
    xp_refs several;             /* instead of all, unless it is unset */
    const char *name;            /* of the rule, or NULL for all */
    const xp_rule *rule;         /* a WHERE or global rule; or else: */
    const xp_unique_rule *unique;
    xp_id owner; /* of any kind of rule */
    xp_checker checker;
    xp_findings findings;
} xp_partial;

static bool is_rule_named(const char *own, const char *name)
{
    return own && xp_same_name(own, name, strlen(name));
}

static xp_id owner_of_inverse(const xp_schema *schema, const char *name)
{
    size_t length = strcspn(name, ".");
    xp_id entity = xp_keyword_type(schema, name, length);
    xp_id id = name[length] ? xp_attribute_named(schema, entity, name + length + 1) : 0;
    xp_attribute_info attribute = xp_about_attribute(schema, id);
    return attribute.kind == XP_INVERSE && attribute.entity == xp_type_id(schema, entity) ? entity
                                                                                          : 0;
}

static bool find_rule(xp_partial *partial)
{
    const xp_schema *schema = partial->model->schema;
    for (const xp_rule_group *const *group = schema->rule_groups; *group; group++) {
        for (size_t i = 0; i < (*group)->count; i++) {
            if (is_rule_named((*group)->rules[i].name, partial->name)) {
                partial->rule = &(*group)->rules[i];
                partial->owner = partial->rule->owner;
                return true;
            }
        }
    }
    for (size_t i = 0; i < schema->unique_count; i++) {
        if (is_rule_named(schema->uniques[i].name, partial->name)) {
            partial->unique = &schema->uniques[i];
            return true;
        }
    }
    partial->owner = owner_of_inverse(schema, partial->name);
    return partial->owner != 0;
}

static void leave_only_rule(xp_rulebook *book, const xp_schema *schema, const xp_rule *rule)
{
    for (size_t type = 0; type < schema->type_count; type++) {
        xp_type_checks *checks = &book->types[type];
        while (checks->rule_count && checks->rules->rule != rule) {
            checks->rules++;
            checks->rule_count--;
        }
        checks->rule_count = checks->rule_count > 0;
    }
}

/* Any instance may hold a value of a defined type. False if it was cancelled. */
static bool check_population(xp_partial *partial)
{
    const xp_validate_options *options = partial->options;
    bool of_entity = partial->model->schema->types[partial->owner].kind == XP_TYPE_ENTITY;
    xp_refs all = partial->several;
    if (all.kind == XP_UNSET)
        all = xp_instances_of(partial->model, of_entity ? partial->owner : XP_TYPE_GENERIC);
    partial->checker.out_of_memory |= all.kind == XP_UNSET;
    for (size_t i = 0; i < all.count && !partial->checker.out_of_memory; i++) {
        if (options->progress && i % XP_CHECKS_PER_PROGRESS == 0 &&
            !options->progress(options->context, (double)i / all.count))
            return false;
        xp_check_instance(&partial->checker, xp_ref_at(all, i));
    }
    return true;
}

static bool run_partial_task(void *context, size_t task, const xp_worker *worker)
{
    (void)task;
    xp_partial *partial = context;
    xp_checker *checker = &partial->checker;
    checker->findings = &partial->findings;
    xp_eval_use_stack(&checker->eval, worker->stack_size);
    if (partial->unique)
        xp_check_unique_rule(checker, partial->unique);
    else if (partial->rule && !partial->owner)
        xp_check_global_rule(checker, checker->rulebook->types[0].rules);
    else if (partial->instance)
        xp_check_instance(checker, partial->instance);
    else
        return check_population(partial);
    return true;
}

static xp_status run_partial(xp_partial *partial, xp_arena *arena, xp_error *error)
{
    const xp_model *model = partial->model;
    const xp_validate_options *options = partial->options;
    const char *const own_set[] = {partial->rule ? partial->rule->set : NULL, NULL};
    xp_rulebook book;
    if (!xp_open_rulebook(&book, model->schema, partial->name ? own_set : options->rule_sets,
                          arena))
        return xp_fail_out_of_memory(error);
    if (partial->name)
        leave_only_rule(&book, model->schema, partial->rule);
    else if (partial->instance)
        xp_add_record_findings(model, partial->instance, &partial->findings);
    for (size_t i = 0; i < partial->several.count; i++)
        xp_add_record_findings(model, xp_ref_at(partial->several, i), &partial->findings);

    xp_job job = {.run = run_partial_task,
                  .context = partial,
                  .tasks = 1,
                  .workers = 1,
                  .deep_stack = true,
                  .progress = options->progress,
                  .progress_context = options->context,
                  .progress_to = 1};
    bool started = xp_checker_init(&partial->checker, model, &book, options);
    bool finished = started && xp_run_job(&job);
    xp_sort_findings(&partial->findings);
    bool has_memory =
        started && !partial->checker.out_of_memory && !partial->findings.out_of_memory;
    xp_checker_free(&partial->checker);
    if (!has_memory)
        return xp_fail_out_of_memory(error);
    return finished ? XP_OK : xp_fail(error, XP_CANCELLED, "validation was cancelled");
}

static void keep_findings_asked_for(xp_partial *partial)
{
    xp_findings *list = &partial->findings;
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++)
        if ((!partial->name || is_rule_named(list->items[i].rule, partial->name)) &&
            (!partial->instance || list->items[i].instance == partial->instance))
            list->items[kept++] = list->items[i];
    list->count = kept;
}

static xp_status validate_part(xp_partial partial, xp_totals *totals, xp_error *error)
{
    const xp_validate_options defaults = {0};
    const xp_instance *instance = partial.instance;
    if (instance && (instance->shape->model != partial.model || instance->index == XP_CONSTRUCTED ||
                     xp_is_deleted(instance)))
        return xp_fail(error, XP_INVALID_ARGUMENT, "the instance to validate is not in the model");
    partial.instance = instance ? xp_original_of(instance) : NULL;
    partial.options = partial.options ? partial.options : &defaults;
    partial.findings.texts.allocator = &partial.model->allocator;
    xp_arena arena = {.allocator = &partial.model->allocator};
    xp_status status = run_partial(&partial, &arena, error);
    xp_arena_free(&arena);
    if (status == XP_OK) {
        keep_findings_asked_for(&partial);
        size_t unknown =
            partial.name ? 0 : xp_warn_of_rule_sets(partial.model->schema, partial.options);
        xp_totals counted = xp_deliver_findings(&partial.findings, partial.options);
        counted.warnings += unknown;
        if (totals)
            *totals = counted;
    }
    xp_free_findings(&partial.findings);
    return status;
}

xp_status xp_validate_instance(const xp_instance *instance, const xp_validate_options *options,
                               xp_totals *totals, xp_error *error)
{
    if (totals)
        *totals = (xp_totals){0};
    if (!instance)
        return xp_fail(error, XP_INVALID_ARGUMENT, "there is no instance to validate");
    xp_partial partial = {
        .model = instance->shape->model, .options = options, .instance = instance};
    return validate_part(partial, totals, error);
}

xp_status xp_validate_each(const xp_model *model, xp_refs instances,
                           const xp_validate_options *options)
{
    return validate_part((xp_partial){.model = model, .options = options, .several = instances},
                         NULL, NULL);
}

xp_status xp_validate_rule(const xp_model *model, const char *rule, const xp_instance *instance,
                           const xp_validate_options *options, xp_totals *totals, xp_error *error)
{
    xp_partial partial = {.model = model, .options = options, .instance = instance, .name = rule};
    if (totals)
        *totals = (xp_totals){0};
    if (!model || !rule)
        return xp_fail(error, XP_INVALID_ARGUMENT, "there is no %s to validate",
                       model ? "rule" : "model");
    if (!find_rule(&partial))
        return xp_fail(error, XP_INVALID_ARGUMENT, "%s has no rule '%s'",
                       xp_schema_name(model->schema), rule);
    if (instance && partial.rule && !partial.owner)
        return xp_fail(error, XP_INVALID_ARGUMENT, "%s is a global rule, and takes no instance",
                       partial.rule->name);
    return validate_part(partial, totals, error);
}
