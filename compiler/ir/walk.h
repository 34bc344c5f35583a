/* Visits the expressions and statements of the IR. */
#ifndef EXPRESSC_IR_WALK_H
#define EXPRESSC_IR_WALK_H

#include "ir/code.h"

/* Either callback may be NULL. A node comes before its parts, which false leaves out. */
typedef struct ir_visitor {
    bool (*expression)(void *context, const ir_expression *expression);
    bool (*statement)(void *context, const ir_statement *statement);
    void *context;
} ir_visitor;

/* Accepts NULL. */
void walk_expression(const ir_visitor *visitor, const ir_expression *expression);
void walk_statements(const ir_visitor *visitor, ir_statements statements);
/* Its variables' bounds and initial values, its body and its rules; not nested algorithms. */
void walk_algorithm(const ir_visitor *visitor, const ir_algorithm *algorithm);
/* A named type's bounds, derivations and rules. */
void walk_declaration(const ir_visitor *visitor, const ir_type *type);

/* Whether `test` holds for the expression or for any of its parts. */
bool any_part(const ir_expression *expression,
              bool (*test)(const ir_expression *part, const void *argument), const void *argument);

/* A copy in which `variable` stands for each part that passes `test`. */
ir_expression *with_variable_for(arena *memory, const ir_expression *expression,
                                 bool (*test)(const ir_expression *part, const void *argument),
                                 const void *argument, ir_variable *variable);

#endif
