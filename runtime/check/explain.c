/* Runs the rules that apply to one instance, or the global rules, under a trace. */
#include "check/explain.h"

#include <stdio.h>

#include "check/checker.h"
#include "eval/instances/types.h"
#include "eval/values/aggregates.h"
#include "system/error.h"

typedef struct xp_explanation {
    const xp_explainer *explainer;
    const xp_instance *instance;
    xp_rulebook rulebook;
    xp_eval eval;
    const char *attribute;
    char path[256];
    bool out_of_memory;
} xp_explanation;

static xp_logical evaluate_rule(xp_explanation *state, const xp_rule *rule, xp_value value)
{
    if (rule->of_model)
        return rule->of_model(&state->eval);
    return rule->of_value ? rule->of_value(&state->eval, value)
                          : rule->of_instance(&state->eval, state->instance);
}

static void explain_own_rules(xp_explanation *state, xp_id owner, xp_value value)
{
    const xp_explainer *explainer = state->explainer;
    const xp_type_checks *checks = &state->rulebook.types[owner];
    for (size_t i = 0; i < checks->rule_count && !state->out_of_memory; i++) {
        const xp_rule *rule = checks->rules[i].rule;
        xp_rule_use use = {.rule = rule,
                           .position = checks->rules[i].position,
                           .attribute = rule->of_value ? state->attribute : NULL,
                           .path = rule->of_value ? state->path : NULL,
                           .reads_damage =
                               rule->of_instance && xp_rule_reads_damage(rule, state->instance)};
        if (!explainer->begin_rule(explainer->tracer.context, &use))
            continue;
        xp_eval_reset(&state->eval);
        xp_logical verdict = evaluate_rule(state, rule, value);
        char reason[400];
        if (state->eval.stopped)
            xp_describe_stop(&state->eval, reason, sizeof reason);
        state->out_of_memory = state->eval.stopped == XP_STOPPED_MEMORY;
        explainer->end_rule(explainer->tracer.context, &use,
                            verdict > XP_TRUE || state->eval.stopped ? XP_UNKNOWN : verdict,
                            state->eval.stopped ? reason : NULL);
    }
}

static void explain_value(xp_explanation *state, xp_id type, xp_value value);

static void explain_elements(xp_explanation *state, xp_id element, xp_value aggregate)
{
    if (!state->rulebook.types[element].has_checks)
        return;
    int64_t first = aggregate.kind == XP_ARRAY ? xp_low_index(aggregate) : 1;
    size_t length = strlen(state->path);
    for (size_t i = 0; i < aggregate.count; i++) {
        snprintf(state->path + length, sizeof state->path - length, "[%lld]",
                 (long long)xp_add_integers(first, (int64_t)i));
        explain_value(state, element, xp_at(aggregate, i));
    }
    state->path[length] = '\0';
}

static void explain_selected(xp_explanation *state, xp_id select, xp_value value)
{
    const xp_schema *schema = state->eval.schema;
    if (value.kind != XP_REF && schema->types[value.type].kind != XP_TYPE_SELECT)
        explain_value(state, value.type, value);
    if (!state->rulebook.types[select].nests_rules)
        return;
    for (uint32_t id = XP_FIRST_NAMED_TYPE; id < schema->type_count; id++)
        if (id != select && schema->types[id].kind == XP_TYPE_SELECT &&
            xp_span_has(schema, schema->types[id].type_of, select) &&
            xp_has_type(&state->eval, value, (xp_id)id))
            explain_own_rules(state, (xp_id)id, value);
}

/* Reaches the same rules as xp_check_value, and keeps the path to each value. */
static void explain_value(xp_explanation *state, xp_id type, xp_value value)
{
    const xp_type *types = state->eval.schema->types;
    if (value.kind == XP_UNSET || !state->rulebook.types[type].has_checks)
        return;
    if (types[type].kind == XP_TYPE_SELECT)
        explain_selected(state, type, value);
    else if (xp_is_aggregate(value))
        explain_elements(state, types[type].element, value);
    if (!value.type && value.kind != XP_REF)
        value.type = type;
    for (; type; type = types[type].underlying)
        explain_own_rules(state, type, value);
}

static void explain_attribute(xp_explanation *state, xp_id id)
{
    const xp_attribute *attributes = state->eval.schema->attributes;
    xp_id origin = attributes[id].origin ? attributes[id].origin : id;
    if (attributes[id].kind != XP_EXPLICIT || state->instance->shape->places[origin] & XP_COMPUTED)
        return;
    state->attribute = attributes[origin].name;
    snprintf(state->path, sizeof state->path, "%s", state->attribute);
    explain_value(state, attributes[id].type, xp_get(state->instance, origin));
}

static bool run_explanation(void *context, size_t task, const xp_worker *worker)
{
    (void)task;
    xp_explanation *state = context;
    xp_eval_use_stack(&state->eval, worker->stack_size);
    if (!state->instance) {
        state->eval.step_limit *= XP_GLOBAL_STEP_FACTOR;
        explain_own_rules(state, 0, XP_NO_VALUE);
        return !state->out_of_memory;
    }
    const xp_shape *shape = state->instance->shape;
    for (size_t i = 0; i < shape->part_count; i++) {
        const xp_type *entity = &shape->schema->types[shape->parts[i]];
        for (size_t k = 0; k < entity->attribute_count; k++)
            explain_attribute(state, (xp_id)(entity->first_attribute + k));
    }
    for (size_t i = 0; i < shape->part_count; i++)
        explain_own_rules(state, shape->parts[i], XP_NO_VALUE);
    return !state->out_of_memory;
}

xp_status xp_explain(const xp_model *model, const xp_instance *instance,
                     const xp_explainer *explainer, xp_error *error)
{
    xp_explanation state = {.explainer = explainer, .instance = instance};
    xp_arena storage = {.allocator = &model->allocator};
    xp_job job = {
        .run = run_explanation, .context = &state, .tasks = 1, .workers = 1, .deep_stack = true};
    bool done = xp_eval_init(&state.eval, model) &&
                xp_open_rulebook(&state.rulebook, model->schema, explainer->rule_sets, &storage);
    state.eval.tracer = &explainer->tracer;
    done = done && xp_run_job(&job);
    xp_eval_free(&state.eval);
    xp_arena_free(&storage);
    return done ? XP_OK : xp_fail_out_of_memory(error);
}
