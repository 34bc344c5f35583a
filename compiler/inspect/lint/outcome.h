/* What an expression can give in any model whose structure is valid: one whose values have their
 * declared types and bounds. Every estimate errs on the side of more values. */
#ifndef EXPRESSC_INSPECT_LINT_OUTCOME_H
#define EXPRESSC_INSPECT_LINT_OUTCOME_H

#include "base/diagnostics.h"
#include "inspect/lint/overlap.h"
#include "ir/code.h"

enum {
    CAN_BE_FALSE = 1 << IR_FALSE,
    CAN_BE_UNKNOWN = 1 << IR_UNKNOWN,
    CAN_BE_TRUE = 1 << IR_TRUE,
    CAN_BE_SET = CAN_BE_FALSE | CAN_BE_UNKNOWN | CAN_BE_TRUE, /* for a value of any other kind */
    CAN_BE_UNSET = 8
};

typedef struct outcome {
    unsigned can;
    double low, high; /* of a number, or of the size of an aggregate */
    /* Set for a value that comes from the model. Nothing holds a variable to its declared type. */
    const ir_type *declared;
    const char *reason; /* a clause that says why it is narrower than it looks, or NULL */
    bool reported;      /* a warning already gives that reason */
} outcome;

typedef struct estimator {
    arena *memory;
    diagnostics *report;
    type_overlaps overlaps;
    const ir_type *self;
    const ir_type **element_types; /* by the number of a QUERY's variable */
} estimator;

/* Also warns of the tests in it that can never hold. */
outcome estimate(estimator *e, const ir_expression *expression);

outcome any_outcome(void);
/* Takes over the reason of a part, unless there is one already. */
void inherit_reason(outcome *whole, outcome part);
/* As a logical operator sees it: with `?` as UNKNOWN. */
unsigned verdicts_of(outcome value);
/* The text of an expression, for a message. */
const char *quote(const estimator *e, const ir_expression *expression);

/* ---- values.c ---- */

outcome estimate_model_value(const ir_type *declared, bool may_be_unset);
outcome estimate_attribute(estimator *e, const ir_expression *expression);
outcome estimate_group(estimator *e, const ir_expression *expression);
outcome estimate_index(estimator *e, const ir_expression *expression);
outcome estimate_query(estimator *e, const ir_expression *expression);
outcome estimate_users(estimator *e, const ir_expression *expression);

/* ---- comparisons.c ---- */

outcome estimate_comparison(estimator *e, const ir_expression *expression);
outcome estimate_interval(estimator *e, const ir_expression *expression);
outcome estimate_membership(estimator *e, const ir_expression *expression);
void check_arguments(estimator *e, const ir_expression *call);
void check_case_labels(estimator *e, const ir_statement *choice);

/* ---- type_tests.c ---- */

outcome estimate_type_test(estimator *e, const ir_expression *expression);

#endif
