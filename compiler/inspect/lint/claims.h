/* Finds conditions that contradict each other, whatever their operands are. */
#ifndef EXPRESSC_INSPECT_LINT_CLAIMS_H
#define EXPRESSC_INSPECT_LINT_CLAIMS_H

#include "ir/code.h"

enum { IS_LESS = 1, IS_EQUAL = 2, IS_GREATER = 4, IS_ANYTHING = 7 };

/* The orders for which a comparison holds; 0 for any other operation. */
unsigned relation_of(ir_operation operation);

/* Whether they are the same code, and so have the same value. */
bool same_expression(const ir_expression *a, const ir_expression *b);

/* Whether it reads the model or a variable. */
bool can_vary(const ir_expression *expression);

/* Finds two terms that cannot both have the given truth. */
bool find_clash(ir_expressions terms, bool truth, const ir_expression *clash[2]);

#endif
