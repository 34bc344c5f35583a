/* Evaluates the rules of a concept for the instances of its entity. */
#include "concepts/census.h"

#include <stdlib.h>
#include <string.h>

/* NULL for "". */
static const xp_rule *rule_named(const xp_schema *schema, const char *name)
{
    for (const xp_rule_group *const *group = schema->rule_groups; *name && *group; group++)
        for (size_t i = 0; i < (*group)->count; i++)
            if (strcmp((*group)->rules[i].name, name) == 0)
                return &(*group)->rules[i];
    return NULL;
}

typedef struct concept_rules {
    const xp_rule *applies, *holds, *partly;
} concept_rules;

/* The three share one evaluation's limits. */
static concept_verdict verdict_for(xp_eval *eval, concept_rules rules, const xp_instance *instance)
{
    xp_logical applies = rules.applies ? rules.applies->of_instance(eval, instance) : XP_TRUE;
    if (applies != XP_TRUE)
        return applies == XP_FALSE ? CONCEPT_ELSEWHERE : CONCEPT_UNDECIDED;
    xp_logical holds = rules.holds->of_instance(eval, instance);
    if (holds != XP_FALSE)
        return holds == XP_TRUE ? CONCEPT_USED : CONCEPT_UNDECIDED;
    return rules.partly && rules.partly->of_instance(eval, instance) == XP_TRUE
               ? CONCEPT_PARTLY_USED
               : CONCEPT_UNUSED;
}

bool take_census(xp_eval *eval, census *result)
{
    concept_rules rules = {rule_named(eval->schema, result->concept.applies),
                           rule_named(eval->schema, result->concept.holds),
                           rule_named(eval->schema, result->concept.partly)};
    if (!rules.holds)
        return true;
    result->instances = xp_instances_of(eval->model, rules.holds->owner);
    result->verdicts = malloc((size_t)result->instances.count + 1);
    if (result->instances.kind == XP_UNSET || !result->verdicts)
        return false;
    for (size_t i = 0; i < result->instances.count; i++) {
        xp_eval_reset(eval);
        concept_verdict verdict = verdict_for(eval, rules, xp_ref_at(result->instances, i));
        if (eval->stopped == XP_STOPPED_MEMORY)
            return false;
        result->verdicts[i] = (uint8_t)(eval->stopped ? CONCEPT_UNDECIDED : verdict);
        result->counts[result->verdicts[i]]++;
    }
    return true;
}
