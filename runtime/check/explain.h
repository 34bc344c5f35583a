/* Runs the rules that apply to one instance, or the global rules, under a trace. */
#ifndef XP_CHECK_EXPLAIN_H
#define XP_CHECK_EXPLAIN_H

#include "eval/eval.h"

/* A rule, and what it is about to be evaluated for. */
typedef struct xp_rule_use {
    const xp_rule *rule;
    const xp_rule_position *position;
    /* For the rule of a defined type: the attribute, and the value's place, such as "Points[2]". */
    const char *attribute, *path;
    bool reads_damage; /* a value that it reads is faulty in the file, so FALSE is not reported */
} xp_rule_use;

/* All is called from one thread, which need not be the caller's, with the tracer's context. */
typedef struct xp_explainer {
    xp_tracer tracer;
    bool (*begin_rule)(void *context, const xp_rule_use *use); /* false leaves the rule out */
    /* `undecided` says why the evaluation could not finish, or is NULL. */
    void (*end_rule)(void *context, const xp_rule_use *use, xp_logical verdict,
                     const char *undecided);
    const char *const *rule_sets; /* as in xp_validate_options */
} xp_explainer;

/* Takes the rules in the order of xp_validate. `instance` is NULL for the global rules. */
xp_status xp_explain(const xp_model *model, const xp_instance *instance,
                     const xp_explainer *explainer, xp_error *error);

#endif
