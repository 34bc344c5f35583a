/* Comparison (ISO 10303-11, 12.2). */
#ifndef XP_EVAL_VALUES_COMPARE_H
#define XP_EVAL_VALUES_COMPARE_H

#include "eval/eval.h"
#include "eval/logic.h"

/* A bit for each of less, equal and greater. */
typedef enum xp_relation { XP_LT = 1, XP_EQ, XP_LE, XP_GT, XP_NE, XP_GE } xp_relation;

XP_INLINE xp_logical xp_relates(bool less, bool equal, xp_relation relation)
{
    return xp_bool(relation >> (2 - 2 * less - equal) & 1);
}

XP_PURE xp_logical xp_compare_integers(int64_t a, xp_relation relation, int64_t b);
XP_PURE xp_logical xp_compare_reals(double a, xp_relation relation, double b);

/* FALSE < UNKNOWN < TRUE. */
XP_PURE xp_logical xp_compare_logicals(xp_logical a, xp_relation relation, xp_logical b);

/* Only XP_EQ and XP_NE; order needs the enumeration, and so xp_compare. */
XP_PURE xp_logical xp_compare_items(int a, xp_relation relation, int b);

/* :=: and :<>: */
XP_PURE xp_logical xp_compare_refs(const xp_instance *a, xp_relation relation,
                                   const xp_instance *b);

xp_logical xp_compare_strings(const char *a, xp_relation relation, const char *b);

/* Any two values, by value. For aggregates, XP_LE and XP_GE test for a subset. */
xp_logical xp_compare(xp_eval *eval, xp_value a, xp_relation relation, xp_value b);

typedef enum xp_equality { XP_BY_VALUE, XP_BY_INSTANCE } xp_equality;

/* `=` or `:=:` */
xp_logical xp_equal(xp_eval *eval, xp_value a, xp_equality equality, xp_value b);

/* Values that are equal by instance have the same hash. */
uint64_t xp_hash_value(xp_value value);

#endif
