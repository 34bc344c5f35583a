/* The checks of one thread, and what its parts share. */
#ifndef XP_CHECK_CHECKER_H
#define XP_CHECK_CHECKER_H

#include "check/rulebook.h"
#include "eval/eval.h"
#include "model/model.h"

/* A rule that has xp_rule.inputs, and its verdict for these. */
typedef struct xp_shared_verdict {
    const xp_listed_rule *rule; /* in the plan of one shape */
    const xp_instance *inputs[2];
    xp_logical verdict;
} xp_shared_verdict;

enum { XP_SHARED_VERDICTS = 128 };

typedef struct xp_checker {
    xp_eval eval;
    const xp_rulebook *rulebook;
    const xp_validate_options *options;
    xp_findings *findings; /* of the current task */
    size_t first_finding;  /* of the current instance */
    xp_arena storage;
    const struct xp_plan **plans; /* by shape */
    size_t plan_count;
    uint64_t **passed_integers; /* by type */
    size_t verdicts_reported;
    xp_shared_verdict shared[XP_SHARED_VERDICTS];
    bool out_of_memory;
    xp_margin margin;
} xp_checker;

/* False if memory runs out; call xp_checker_free either way. */
bool xp_checker_init(xp_checker *checker, const xp_model *model, const xp_rulebook *rulebook,
                     const xp_validate_options *options);
void xp_checker_free(xp_checker *checker);

/* Hands the findings to the caller, and counts them. */
xp_totals xp_deliver_findings(const xp_findings *all, const xp_validate_options *options);

/* The attribute whose value is being checked. */
typedef struct xp_subject {
    const xp_instance *instance;
    const char *attribute;
} xp_subject;

/* Whether the attribute already has a finding of the rule, or, for NULL, of that message. */
bool xp_already_found(const xp_checker *checker, xp_subject subject, const char *rule,
                      const char *message);

/* One finding for each sort of fault in an attribute, however many elements have it. */
void xp_report_value(xp_checker *checker, xp_subject subject, const char *expected,
                     const char *found);

void xp_report_verdict(xp_checker *checker, const xp_listed_rule *listed, xp_logical verdict,
                       xp_subject subject, xp_value value);

/* Ends the evaluation of a rule. */
XP_INLINE void xp_judge(xp_checker *checker, const xp_listed_rule *listed, xp_logical verdict,
                        xp_subject subject, xp_value value)
{
    if (XP_UNLIKELY(verdict == XP_FALSE || checker->eval.stopped || checker->options->on_verdict))
        xp_report_verdict(checker, listed, verdict, subject, value);
    xp_eval_reset(&checker->eval);
}

/* If the evaluation stopped, reports that `what` is undecided and returns true. */
bool xp_report_stop(xp_checker *checker, xp_finding finding, const char *what);

/* Whether an inverse attribute of this type can have too few users, or too many. */
static inline bool xp_limits_users(const xp_type *type)
{
    return !xp_is_aggregate_type(type) || type->low != 0 || type->bounds ||
           type->high != XP_UNBOUNDED;
}

/* Values, inverse bounds and WHERE rules: of one instance, or of the model's from `first` to before
 * `end`; `first` is a multiple of XP_GROUP_SIZE. */
void xp_check_instance(xp_checker *checker, const xp_instance *instance);
void xp_check_instances(xp_checker *checker, size_t first, size_t end);
/* The same for instances of one shape. The findings of different instances come in any order. */
void xp_check_alike(xp_checker *checker, const xp_instance *const *instances, size_t count);
/* False means that they may not be. */
bool xp_refs_are_plainly_distinct(xp_value aggregate);
/* Widths, bounds, duplicates and the rules of defined types, at every depth of a value. */
void xp_check_value(xp_checker *checker, xp_subject subject, xp_id type, xp_value value);
void xp_check_redeclaration(xp_checker *checker, xp_subject subject, xp_id declaration,
                            xp_value value);
void xp_check_unique_rule(xp_checker *checker, const xp_unique_rule *rule);
void xp_check_global_rule(xp_checker *checker, const xp_listed_rule *listed);

/* A type's bounds or width; `?` in an expression leaves that side open. */
void xp_bounds_for(xp_checker *checker, xp_subject subject, const xp_type *type, int64_t *low,
                   int64_t *high);
/* Such as "at least 2", "exactly 3" or "1 to 3". */
void xp_describe_bounds(int64_t low, int64_t high, char *text, size_t size);

/* Whether a rule reads an attribute whose text was faulty, so that its verdict means nothing. */
bool xp_rule_reads_damage(const xp_rule *rule, const xp_instance *instance);

#endif
