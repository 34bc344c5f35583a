/* Finds the rules that apply to one instance, or the global rules, with the value for each. */
#ifndef EXPLAIN_USES_H
#define EXPLAIN_USES_H

#include "eval/eval.h"

/* A rule, and what it is to be evaluated for. */
typedef struct rule_use {
    const xp_rule *rule;
    const xp_outline *outline;
    xp_value self;
    /* For the rule of a defined type: the attribute, and the value's place, such as "Points[2]". */
    const char *attribute, *path;
} rule_use;

/* Called from one thread, which has a deep stack. It may use `eval` as it likes. */
typedef void use_visitor(void *context, xp_eval *eval, const rule_use *use);

/* Takes the rules in the order of xp_validate. `instance` is NULL for the global rules. False if
 * memory runs out. */
bool visit_uses(const xp_model *model, const xp_instance *instance, const char *const *rule_sets,
                use_visitor *visit, void *context);

#endif
