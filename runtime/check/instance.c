/* Checks instances by a plan that is made once for their shape. */
/* Hot: runs for every instance. */
#include <stdio.h>

#include "check/checker.h"
#include "eval/instances/attributes.h"
#include "model/queries/users.h"

typedef struct xp_planned_inverse {
    xp_id declaration;
    const xp_users *users;
} xp_planned_inverse;

/* Only what can fail is in a plan. */
typedef struct xp_plan {
    xp_slot *values;
    xp_id *redeclarations;
    xp_planned_inverse *inverses;
    xp_listed_rule *rules;
    size_t value_count, redeclaration_count, inverse_count, rule_count;
} xp_plan;

XP_INLINE bool needs_checks(const xp_type_checks *checks)
{
    return checks->has_checks && !checks->has_passed;
}

static bool plan_inverse(xp_plan *plan, const xp_shape *shape, xp_id id)
{
    const xp_type *type = &shape->schema->types[shape->schema->attributes[id].type];
    bool only_upper_bound = xp_is_aggregate_type(type) && type->low == 0 && !type->bounds;
    if (!xp_limits_users(type))
        return true;
    const xp_users *users = xp_users_index(shape->model, id);
    if (users && (!only_upper_bound || users->most > type->high))
        plan->inverses[plan->inverse_count++] = (xp_planned_inverse){id, users};
    return users != NULL;
}

static bool plan_part(const xp_checker *checker, xp_plan *plan, const xp_shape *shape, xp_id part)
{
    const xp_type *entity = &shape->schema->types[part];
    for (size_t i = 0; i < entity->attribute_count; i++) {
        xp_id id = (xp_id)(entity->first_attribute + i);
        const xp_attribute *attribute = &shape->schema->attributes[id];
        if (attribute->kind == XP_INVERSE && !plan_inverse(plan, shape, id))
            return false;
        if (attribute->kind == XP_EXPLICIT && attribute->origin &&
            !(shape->places[attribute->origin] & XP_COMPUTED))
            plan->redeclarations[plan->redeclaration_count++] = id;
    }
    const xp_type_checks *checks = &checker->rulebook->types[part];
    for (size_t i = 0; i < checks->rule_count; i++)
        plan->rules[plan->rule_count++] = checks->rules[i];
    return true;
}

static const xp_plan *make_plan(xp_checker *checker, const xp_shape *shape)
{
    size_t attributes = 0;
    size_t rules = 0;
    for (size_t i = 0; i < shape->part_count; i++) {
        attributes += shape->schema->types[shape->parts[i]].attribute_count;
        rules += checker->rulebook->types[shape->parts[i]].rule_count;
    }
    xp_arena *arena = &checker->storage;
    xp_plan *plan = xp_arena_take_zeroed(arena, sizeof *plan);
    if (!plan)
        return NULL;
    plan->values = xp_arena_take(arena, shape->slot_count * sizeof *plan->values);
    plan->redeclarations = xp_arena_take(arena, attributes * sizeof *plan->redeclarations);
    plan->inverses = xp_arena_take(arena, attributes * sizeof *plan->inverses);
    plan->rules = xp_arena_take(arena, rules * sizeof *plan->rules);
    if (!plan->values || !plan->redeclarations || !plan->inverses || !plan->rules)
        return NULL;

    for (const xp_slot *slot = shape->slots; slot < shape->slots + shape->slot_count; slot++)
        if (!slot->derived && needs_checks(&checker->rulebook->types[slot->type]))
            plan->values[plan->value_count++] = *slot;
    for (size_t i = 0; i < shape->part_count; i++)
        if (!plan_part(checker, plan, shape, shape->parts[i]))
            return NULL;
    return plan;
}

static XP_NOINLINE const xp_plan *add_plan(xp_checker *checker, const xp_shape *shape)
{
    size_t known = checker->plan_count;
    const xp_plan **plans =
        xp_grow(checker->storage.allocator, checker->plans, &checker->plan_count,
                (size_t)shape->number + 1, sizeof(xp_plan *));
    if (!plans)
        return NULL;
    while (known < checker->plan_count)
        plans[known++] = NULL;
    checker->plans = plans;
    return plans[shape->number] = make_plan(checker, shape);
}

static XP_NOINLINE void report_inverse(xp_checker *checker, xp_subject subject,
                                       const xp_attribute *inverse, xp_refs users, int64_t low,
                                       int64_t high)
{
    const xp_schema *schema = checker->eval.schema;
    const xp_type *type = &schema->types[inverse->type];
    const char *user = xp_is_aggregate_type(type) ? schema->types[type->element].name : type->name;
    const char *owner = schema->types[inverse->owner].name;
    size_t size = strlen(owner) + strlen(inverse->name) + 2;
    char *rule = xp_arena_take(&checker->findings->texts, size);
    if (!rule) {
        checker->out_of_memory = true;
        return;
    }
    snprintf(rule, size, "%s.%s", owner, inverse->name);

    char expected[64];
    char found[100] = "";
    xp_describe_bounds(low, high, expected, sizeof expected);
    if (users.count)
        xp_describe_value(checker->eval.model, users, found, sizeof found);
    xp_finding finding = xp_finding_at(XP_FINDING_INVERSE, subject.instance);
    finding.rule = rule;
    finding.attribute = subject.attribute;
    finding.rivals = users.count > high ? users : XP_NO_VALUE;
    xp_add_finding(checker->findings, &finding,
                   "breaks %s: expected %s %s to refer to it by %s, found %lu%s%s", rule, expected,
                   user, schema->attributes[inverse->inverted].name, (unsigned long)users.count,
                   users.count ? " " : "", found);
}

static void check_inverse(xp_checker *checker, const xp_planned_inverse *planned,
                          const xp_instance *const *instances, size_t count)
{
    const xp_attribute *inverse = &checker->eval.schema->attributes[planned->declaration];
    const xp_type *type = &checker->eval.schema->types[inverse->type];
    int64_t low = xp_is_aggregate_type(type) ? type->low : 1;
    int64_t high = xp_is_aggregate_type(type) ? type->high : 1;
    for (size_t i = 0; i < count; i++) {
        xp_subject subject = {instances[i], inverse->name};
        if (type->bounds)
            xp_bounds_for(checker, subject, type, &low, &high);
        xp_refs users = xp_users_of(planned->users, instances[i]);
        if (users.count > high || (users.count < low && !xp_may_lack_users(instances[i])))
            report_inverse(checker, subject, inverse, users, low, high);
    }
}

/* Exporters let thousands of placements share a few directions. */
static XP_NOINLINE xp_logical shared_verdict(xp_checker *checker, const xp_listed_rule *listed,
                                             const xp_instance *instance)
{
    const xp_instance *first = xp_ref_field(instance, listed->rule->inputs[0]);
    const xp_instance *second = xp_ref_field(instance, listed->rule->inputs[1]);
    uint32_t hash =
        ((first ? first->index * 31 : 0) + (second ? second->index : 0) + listed->outline->line) *
        0x9E3779B1U;
    xp_shared_verdict *known = &checker->shared[(hash >> 16) % XP_SHARED_VERDICTS];
    if (known->rule == listed && known->inputs[0] == first && known->inputs[1] == second)
        return known->verdict;
    xp_logical verdict = listed->rule->of_instance(&checker->eval, instance);
    if (!checker->eval.stopped)
        *known = (xp_shared_verdict){listed, {first, second}, verdict};
    return verdict;
}

static void check_rule(xp_checker *checker, const xp_listed_rule *listed,
                       const xp_instance *const *instances, size_t count)
{
    xp_logical (*rule)(xp_eval *, const xp_instance *) = listed->rule->of_instance;
    bool is_shared = listed->rule->inputs[0];
    for (size_t i = 0; i < count; i++) {
        xp_logical verdict = XP_UNLIKELY(is_shared) ? shared_verdict(checker, listed, instances[i])
                                                    : rule(&checker->eval, instances[i]);
        xp_judge(checker, listed, verdict, (xp_subject){instances[i], NULL}, XP_NO_VALUE);
    }
}

/* The next two are false where xp_check_value must decide. */

XP_INLINE bool text_passes(const xp_type_checks *checks, const char *text)
{
    return !text || (checks->most >= 0 && (int64_t)strlen(text) <= checks->most);
}

XP_INLINE bool value_passes(const xp_type_checks *types, xp_id type, const xp_value *value)
{
    const xp_type_checks *checks = &types[type];
    if (checks->defers) {
        if (value->kind == XP_REF || !needs_checks(checks = &types[value->type]))
            return true;
        if (value->kind == XP_STRING)
            return text_passes(checks, value->as.text);
    }
    if (value->count < checks->least || value->count > checks->most)
        return value->kind == XP_UNSET;
    return !checks->needs_distinct || value->count == 1 || xp_refs_are_plainly_distinct(*value);
}

static XP_NOINLINE void check_slot(xp_checker *checker, const xp_instance *instance,
                                   const xp_slot *slot)
{
    xp_subject subject = {instance, checker->eval.schema->attributes[slot->attribute].name};
    xp_check_value(checker, subject, slot->type,
                   xp_load(xp_field(instance, slot->offset), slot->storage));
}

static XP_NOINLINE void check_redeclarations(xp_checker *checker, const xp_plan *plan,
                                             const xp_instance *instance)
{
    const xp_attribute *attributes = checker->eval.schema->attributes;
    for (size_t i = 0; i < plan->redeclaration_count; i++) {
        xp_id origin = attributes[plan->redeclarations[i]].origin;
        xp_check_redeclaration(checker, (xp_subject){instance, attributes[origin].name},
                               plan->redeclarations[i], xp_get(instance, origin));
    }
}

static void check_values(xp_checker *checker, const xp_plan *plan,
                         const xp_instance *const *instances, size_t count)
{
    const xp_type_checks *types = checker->rulebook->types;
    const xp_slot *first = plan->values;
    const xp_slot *end = first + plan->value_count;
    for (size_t i = 0; i < count; i++) {
        checker->first_finding = checker->findings->count;
        for (const xp_slot *slot = first; slot < end; slot++) {
            const void *field = xp_field(instances[i], slot->offset);
            bool passes = slot->storage == XP_AS_VALUE
                              ? value_passes(types, slot->type, field)
                              : slot->storage == XP_AS_STRING &&
                                    text_passes(&types[slot->type], *(const char *const *)field);
            if (!passes)
                check_slot(checker, instances[i], slot);
        }
        if (plan->redeclaration_count)
            check_redeclarations(checker, plan, instances[i]);
    }
}

void xp_check_alike(xp_checker *checker, const xp_instance *const *instances, size_t count)
{
    const xp_shape *shape = instances[0]->shape;
    const xp_plan *plan =
        shape->number < checker->plan_count ? checker->plans[shape->number] : NULL;
    if (XP_UNLIKELY(!plan) && !(plan = add_plan(checker, shape))) {
        checker->out_of_memory = true;
        return;
    }
    if (plan->value_count || plan->redeclaration_count)
        check_values(checker, plan, instances, count);
    for (size_t i = 0; i < plan->inverse_count; i++)
        check_inverse(checker, &plan->inverses[i], instances, count);
    for (size_t i = 0; i < plan->rule_count; i++)
        check_rule(checker, &plan->rules[i], instances, count);
}

void xp_check_instance(xp_checker *checker, const xp_instance *instance)
{
    xp_check_alike(checker, &instance, 1);
}
