/* The values that a rule reads, found by the paths that the compiler lists for it. */
#include <stdlib.h>

#include "check/checker.h"
#include "eval/values/aggregates.h"
#include "system/affixes.h"

/* Whether a value is, or lists, an instance with any faulty attribute. Many instances may reach
 * one long list, so only its start is searched. */
static bool holds_damage(xp_value value)
{
    enum { XP_ELEMENTS_SEARCHED = 256 };
    const xp_instance *instance = xp_ref_of(value);
    if (instance) {
        const xp_model *model = instance->shape->model;
        size_t first = xp_first_damage(instance);
        return first < model->damage_count && model->damages[first].instance == instance->index;
    }
    for (size_t i = 0; xp_is_aggregate(value) && i < value.count && i < XP_ELEMENTS_SEARCHED; i++)
        if (holds_damage(xp_at(value, i)))
            return true;
    return false;
}

/* A subtype may derive what its supertype declares as explicit. */
static bool is_derived(const xp_shape *shape, xp_id attribute)
{
    return shape->schema->attributes[attribute].kind != XP_INVERSE &&
           (shape->places[attribute] & XP_COMPUTED);
}

/* Follows a path such as "IsTypedBy[1].RelatingType", and notes whether it met faulty text. */
static xp_value follow_path(const xp_instance *self, const char *path, bool *damaged)
{
    xp_value value = xp_ref(self);
    while (*path && *path != ' ') {
        if (*path == '[') {
            char *end = NULL;
            value = xp_at(value, xp_position(value, strtoll(path + 1, &end, 10)));
            path = end + 1;
            continue;
        }
        path += *path == '.';
        size_t length = strcspn(path, ".[ ");
        const xp_instance *instance = xp_ref_of(value);
        xp_id attribute = instance ? xp_shape_attribute(instance->shape, path, length) : 0;
        *damaged |= xp_may_be_lost(instance, attribute);
        if (attribute && is_derived(instance->shape, attribute))
            *damaged |= holds_damage(value);
        value = xp_get(instance, attribute);
        path += length;
    }
    return value;
}

static const char *next_path(const char *path)
{
    path += strcspn(path, " ");
    return path + (*path == ' ');
}

/* A function, like a derivation, may read any attribute of the instances that it is given. */
bool xp_rule_reads_damage(const xp_rule *rule, const xp_instance *instance)
{
    bool damaged = false;
    const xp_model *model = instance->shape->model;
    if (!model->damage_count && !model->lost_user_count)
        return false;
    for (const char *path = rule->evidence; path && *path && !damaged; path = next_path(path))
        follow_path(instance, path, &damaged);
    for (const char *path = rule->arguments; path && *path && !damaged; path = next_path(path)) {
        bool is_self = strcspn(path, " ") == strlen("SELF") && xp_starts_with(path, "SELF");
        xp_value argument = is_self ? xp_ref(instance) : follow_path(instance, path, &damaged);
        damaged |= holds_damage(argument);
    }
    return damaged;
}

void xp_finding_evidence(const xp_finding *finding, xp_evidence_callback *callback, void *context)
{
    const xp_rule *rule = finding->broken_rule;
    if (!rule || finding->kind == XP_FINDING_UNDECIDED)
        return;
    if (rule->of_value)
        callback(context, "SELF", finding->value);
    for (const char *path = rule->evidence; path && *path; path = next_path(path)) {
        char expression[256] = "";
        size_t length = strcspn(path, " ");
        memcpy(expression, path, length < sizeof expression ? length : sizeof expression - 1);
        bool damaged = false;
        callback(context, expression, follow_path(finding->instance, path, &damaged));
    }
}
