/* Finds the rules that apply to one instance, or the global rules, with the value for each. */
#include "explain/uses.h"

#include <stdio.h>

#include "check/rulebook.h"
#include "eval/instances/types.h"
#include "eval/values/aggregates.h"
#include "model/model.h"
#include "system/threads.h"

typedef struct use_search {
    use_visitor *visit;
    void *context;
    const xp_instance *instance;
    xp_rulebook rulebook;
    xp_eval eval;
    const char *attribute;
    char path[256];
} use_search;

static void visit_own_rules(use_search *state, xp_id owner, xp_value self)
{
    const xp_type_checks *checks = &state->rulebook.types[owner];
    for (size_t i = 0; i < checks->rule_count && state->eval.stopped != XP_STOPPED_MEMORY; i++) {
        const xp_rule *rule = checks->rules[i].rule;
        rule_use use = {rule, checks->rules[i].outline, self,
                        rule->of_value ? state->attribute : NULL,
                        rule->of_value ? state->path : NULL};
        state->visit(state->context, &state->eval, &use);
    }
}

static void visit_value(use_search *state, xp_id type, xp_value value);

static void visit_elements(use_search *state, xp_id element, xp_value aggregate)
{
    if (!state->rulebook.types[element].has_checks)
        return;
    size_t length = strlen(state->path);
    for (size_t i = 0; i < aggregate.count; i++) {
        snprintf(state->path + length, sizeof state->path - length, "[%lld]",
                 (long long)xp_add_integers(xp_first_index(aggregate), (int64_t)i));
        visit_value(state, element, xp_at(aggregate, i));
    }
    state->path[length] = '\0';
}

static void visit_selected(use_search *state, xp_id select, xp_value value)
{
    const xp_schema *schema = state->eval.schema;
    if (value.kind != XP_REF && schema->types[value.type].kind != XP_TYPE_SELECT)
        visit_value(state, value.type, value);
    if (!state->rulebook.types[select].nests_rules)
        return;
    for (uint32_t id = XP_FIRST_NAMED_TYPE; id < schema->type_count; id++)
        if (id != select && schema->types[id].kind == XP_TYPE_SELECT &&
            xp_span_has(schema, schema->types[id].type_of, select) &&
            xp_has_type(&state->eval, value, (xp_id)id))
            visit_own_rules(state, (xp_id)id, value);
}

/* Reaches the same rules as xp_check_value, and keeps the path to each value. */
static void visit_value(use_search *state, xp_id type, xp_value value)
{
    const xp_type *types = state->eval.schema->types;
    if (value.kind == XP_UNSET || !state->rulebook.types[type].has_checks)
        return;
    if (types[type].kind == XP_TYPE_SELECT)
        visit_selected(state, type, value);
    else if (xp_is_aggregate(value))
        visit_elements(state, types[type].element, value);
    if (!value.type && value.kind != XP_REF)
        value.type = type;
    for (; type; type = types[type].underlying)
        visit_own_rules(state, type, value);
}

static void visit_attribute(use_search *state, xp_id id)
{
    const xp_attribute *attributes = state->eval.schema->attributes;
    xp_id origin = attributes[id].origin ? attributes[id].origin : id;
    if (attributes[id].kind != XP_EXPLICIT || state->instance->shape->places[origin] & XP_COMPUTED)
        return;
    state->attribute = attributes[origin].name;
    snprintf(state->path, sizeof state->path, "%s", state->attribute);
    visit_value(state, attributes[id].type, xp_get(state->instance, origin));
}

static bool run_search(void *context, size_t task, const xp_worker *worker)
{
    (void)task;
    use_search *state = context;
    xp_eval_use_stack(&state->eval, worker->stack_size);
    if (!state->instance) {
        state->eval.step_limit *= XP_GLOBAL_STEP_FACTOR;
        visit_own_rules(state, 0, XP_NO_VALUE);
        return state->eval.stopped != XP_STOPPED_MEMORY;
    }
    const xp_shape *shape = state->instance->shape;
    for (size_t i = 0; i < shape->part_count; i++) {
        const xp_type *entity = &shape->schema->types[shape->parts[i]];
        for (size_t k = 0; k < entity->attribute_count; k++)
            visit_attribute(state, (xp_id)(entity->first_attribute + k));
    }
    for (size_t i = 0; i < shape->part_count; i++)
        visit_own_rules(state, shape->parts[i], xp_ref(state->instance));
    return state->eval.stopped != XP_STOPPED_MEMORY;
}

bool visit_uses(const xp_model *model, const xp_instance *instance, const char *const *rule_sets,
                use_visitor *visit, void *context)
{
    use_search state = {.visit = visit, .context = context, .instance = instance};
    xp_arena storage = {.allocator = &model->allocator};
    xp_job job = {
        .run = run_search, .context = &state, .tasks = 1, .workers = 1, .deep_stack = true};
    bool done = xp_eval_init(&state.eval, model) &&
                xp_open_rulebook(&state.rulebook, model->schema, rule_sets, &storage) &&
                xp_run_job(&job);
    xp_eval_free(&state.eval);
    xp_arena_free(&storage);
    return done;
}
