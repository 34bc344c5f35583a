/* The operators on aggregates (ISO 10303-11, 12.2.3 and 12.6). Elements match by instance. */
#ifndef XP_EVAL_VALUES_SETS_H
#define XP_EVAL_VALUES_SETS_H

#include "eval/values/compare.h"

xp_value xp_union(xp_eval *eval, xp_value a, xp_value b);
xp_value xp_append(xp_eval *eval, xp_value aggregate, xp_value element);
xp_value xp_prepend(xp_eval *eval, xp_value element, xp_value aggregate);
xp_value xp_difference(xp_eval *eval, xp_value a, xp_value b);
xp_value xp_without(xp_eval *eval, xp_value aggregate, xp_value element);
xp_value xp_intersection(xp_eval *eval, xp_value a, xp_value b);
xp_logical xp_subset(xp_eval *eval, xp_value a, xp_value b);

/* IN, or VALUE_IN by value. */
xp_logical xp_member(xp_eval *eval, xp_value element, xp_equality equality, xp_value aggregate);
xp_logical xp_value_in(xp_eval *eval, xp_value aggregate, xp_value element);
/* IN a list of literals, which ends with a zero. */
xp_logical xp_item_in(int item, const int *items);
xp_logical xp_string_in(const char *string, const char *const *strings);
xp_logical xp_value_unique(xp_eval *eval, xp_value aggregate);

/* `+`, `-` and `*` on operands whose types are known only now. */
xp_value xp_add(xp_eval *eval, xp_value a, xp_value b);
xp_value xp_subtract(xp_eval *eval, xp_value a, xp_value b);
xp_value xp_multiply(xp_eval *eval, xp_value a, xp_value b);

#endif
