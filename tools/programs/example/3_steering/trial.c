/* Makes a model of a sketch, and runs the generated rules on it. */
#include "example/3_steering/trial.h"

#include "check/record_faults.h"
#include "edit/import.h"
#include "eval/instances/attributes.h"
#include "eval/instances/first_index.h"
#include "eval/instances/types.h"
#include "eval/values/aggregates.h"

enum { STEP_LIMIT = 50000, STEPS_PER_WORK = 100 };

static xp_value with_instances(const trial *run, xp_value value)
{
    if (value.kind == XP_REF)
        return xp_ref(run->instances[node_in(value)]);
    if (!xp_is_aggregate(value))
        return value;
    xp_value *elements = xp_arena_take(&run->model->storage, value.count * sizeof *elements);
    if (!elements)
        end_for_memory();
    run->in->work -= value.count / 8;
    for (size_t i = 0; i < value.count; i++)
        elements[i] = with_instances(run, elements_of(value)[i]);
    value.as.items = elements;
    return value;
}

static xp_instance *add_instance(xp_model *model, const xp_shape *like)
{
    const xp_shape *shape = like->entity ? xp_shape_of_entity(model, like->entity)
                                         : xp_shape_of_parts(model, like->parts, like->part_count);
    xp_instance *instance = shape ? xp_arena_take(&model->storage, shape->size) : NULL;
    need_memory(instance != NULL);
    memcpy(instance, shape->blank, shape->size);
    instance->name = model->count + 1;
    need_memory(xp_append_instance(model, instance));
    return instance;
}

static bool fill_instance(const trial *run, xp_instance *instance, const xp_value *values)
{
    const xp_shape *shape = instance->shape;
    for (const xp_slot *slot = shape->slots; slot < shape->slots + shape->slot_count; slot++) {
        xp_value value = with_instances(run, *values++);
        xp_error error;
        xp_import import = {run->model, shape, slot->attribute, .error = &error};
        xp_status status = xp_import_field(&import, slot, &value);
        need_memory(status != XP_OUT_OF_MEMORY);
        if (status != XP_OK)
            return false;
        xp_store((char *)instance + slot->offset, slot->storage, value);
    }
    return true;
}

/* As the reader does it. Edits would keep up indexes, which takes most of the time. */
bool populate(trial *run, const sketch *draft)
{
    xp_model *model = run->model;
    need_memory(xp_reserve_instances(model, MAX_NODES));
    for (int i = 0; i < draft->end; i++) {
        const xp_shape *shape = draft->nodes[i].shape;
        if (shape)
            run->nodes[model->count] = i;
        run->instances[i] = shape ? add_instance(model, shape) : NULL;
    }
    run->in->work -= 4 + (int64_t)model->count;
    for (size_t i = 0; i < model->count; i++)
        if (!fill_instance(run, xp_indexed(model, i), draft->nodes[run->nodes[i]].values))
            return false;
    need_memory(xp_index_arrays(model, NULL));
    return true;
}

void start_checker(trial *run, const bench *on)
{
    static const xp_validate_options no_callbacks;
    need_memory(xp_checker_init(&run->checker, run->model, &on->rulebook, &no_callbacks));
    run->findings = (xp_findings){.texts.allocator = &run->model->allocator};
    run->checker.findings = &run->findings;
    run->checker.eval.step_limit = (int64_t)STEP_LIMIT * on->effort;
    run->checker.eval.scratch_limit_mb = 50;
    xp_eval_use_stack(&run->checker.eval, on->stack_size);
    xp_eval_reset(&run->checker.eval);
}

bool open_trial(trial *run, const sketch *draft, const bench *on)
{
    if (draft->is_spoilt)
        return false;
    run->in = draft->in;
    run->model = xp_model_new(xp_whole_schema(run->in->schema), &run->in->for_trials);
    need_memory(run->model != NULL);
    run->model->schema = run->in->schema; /* which spares narrowing it again */
    if (!populate(run, draft)) {
        xp_free(run->model);
        return false;
    }
    start_checker(run, on);
    return true;
}

void close_trial(trial *run)
{
    need_memory(!run->checker.out_of_memory && !run->findings.out_of_memory &&
                run->checker.eval.stopped != XP_STOPPED_MEMORY);
    run->in->work -= (run->checker.eval.step_limit - run->checker.eval.steps) / STEPS_PER_WORK;
    xp_free_findings(&run->findings);
    xp_checker_free(&run->checker);
    xp_free(run->model);
}

void check_all(trial *run)
{
    const xp_schema *schema = run->model->schema;
    const xp_type_checks *globals = &run->checker.rulebook->types[0];
    xp_add_record_findings(run->model, NULL, &run->findings);
    for (size_t i = 0; i < run->model->count; i++)
        xp_check_instance(&run->checker, xp_indexed(run->model, i));
    for (size_t i = 0; i < schema->unique_count; i++)
        xp_check_unique_rule(&run->checker, &schema->uniques[i]);
    for (size_t i = 0; i < globals->rule_count; i++)
        xp_check_global_rule(&run->checker, &globals->rules[i]);
    run->in->work -= (int64_t)run->model->count + (globals->rule_count / 16);
    for (size_t i = 0; i < run->findings.count; i++)
        if (run->findings.items[i].kind == XP_FINDING_UNDECIDED)
            run->in->work -= run->checker.eval.step_limit / STEPS_PER_WORK / 10;
}

static xp_logical unique_verdict(trial *run, const any_rule *rule, const xp_instance *instance)
{
    size_t first = run->findings.count;
    xp_check_unique_rule(&run->checker, rule->unique);
    for (size_t i = first; i < run->findings.count; i++)
        if (run->findings.items[i].instance == instance)
            return run->findings.items[i].kind == XP_FINDING_UNIQUE ? XP_FALSE : XP_NO_LOGICAL;
    return XP_TRUE;
}

/* One false value decides; else any other that the rule applies to. */
static void judge_values(trial *run, const any_rule *rule, xp_id type, value_path at,
                         xp_logical *verdict, value_path *path)
{
    xp_eval *eval = &run->checker.eval;
    xp_value value = at.value;
    if (value.kind == XP_UNSET || *verdict == XP_FALSE || !may_hold(run->in, type, rule->owner))
        return;
    if (value.kind != XP_REF)
        at.value = value = xp_or_typed(value, type);
    if (xp_value_is(eval, value, rule->owner)) {
        *verdict = rule->listed.rule->of_value(eval, value);
        *path = at;
    }
    if (at.depth++ == sizeof at.positions / sizeof *at.positions)
        return;
    for (size_t i = 0; i < value.count; i++) {
        xp_id element = eval->schema->types[type].element;
        at.positions[at.depth - 1] = i;
        at.value = xp_element_at(eval, value, i);
        judge_values(run, rule, element ? element : eval->schema->types[value.type].element, at,
                     verdict, path);
    }
}

xp_logical verdict_of(trial *run, const any_rule *rule, int number, value_path *path)
{
    xp_eval *eval = &run->checker.eval;
    const xp_instance *instance = rule->owner ? run->instances[number] : NULL;
    xp_logical verdict = XP_NO_LOGICAL;
    if (!rule->owner) {
        verdict = rule->listed.rule->of_model(eval);
    } else if (!rule->unique && rule->listed.rule->of_value) {
        for (size_t slot = 0; instance && slot < instance->shape->slot_count; slot++) {
            const xp_slot *field = &instance->shape->slots[slot];
            value_path at = {slot, .value = field->derived ? XP_NO_VALUE
                                                           : xp_attribute_value(eval, instance,
                                                                                field->attribute)};
            judge_values(run, rule, slot_type(instance->shape, slot), at, &verdict, path);
            if (slot_type(instance->shape, slot) != field->type)
                judge_values(run, rule, field->type, at, &verdict, path);
        }
    } else if (xp_is(instance, rule->owner)) {
        verdict = rule->unique ? unique_verdict(run, rule, instance)
                               : rule->listed.rule->of_instance(eval, instance);
        verdict = verdict > XP_TRUE && !rule->unique ? XP_UNKNOWN : verdict;
    }
    return eval->stopped ? XP_NO_LOGICAL : verdict;
}

int node_of(const trial *run, xp_value value)
{
    const xp_instance *instance = xp_ref_of(value);
    return instance && instance->index != XP_CONSTRUCTED ? run->nodes[instance->index] : NO_NODE;
}

xp_value sketched(const trial *run, xp_value value)
{
    if (value.kind == XP_REF)
        return node_of(run, value) == NO_NODE ? XP_NO_VALUE : reference_to(node_of(run, value));
    if (xp_text_of(value))
        value.as.text = kept_string(run->in, value.as.text).as.text;
    if (!xp_is_aggregate(value))
        return (xp_value){value.as, .kind = value.kind, .type = value.type};
    if (value.count > MAX_SIZE)
        return XP_NO_VALUE;
    xp_value *elements = take(run->in, value.count, sizeof *elements);
    run->in->work -= value.count / 8;
    for (size_t i = 0; i < value.count; i++)
        if ((elements[i] = sketched(run, xp_at(value, i))).kind == XP_UNSET)
            return XP_NO_VALUE;
    return xp_typed(xp_aggregate(XP_LIST, XP_AS_VALUE, elements, value.count), value.type);
}
