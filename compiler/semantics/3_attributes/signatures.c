/* The types of variables and results, and the populations of rules (ISO 10303-11, 9.4 to 9.6). */
#include "semantics/1_names/scopes.h"
#include "semantics/2_types/types.h"

static bool is_parameter(const symbol *declared)
{
    return declared->variable->kind == IR_PARAMETER || declared->variable->kind == IR_VAR_PARAMETER;
}

static void resolve_parameter(analyser *a, const symbol *declared)
{
    ir_variable *parameter = declared->variable;
    parameter->type = resolve_type(a, declared->home, declared->syntax->type, OF_PARAMETER);
    if (parameter->kind == IR_VAR_PARAMETER && parameter->owner->kind == IR_FUNCTION) {
        report_error(a->report, "misplaced", declared->syntax->at,
                     "only a procedure has VAR parameters");
        parameter->kind = IR_PARAMETER;
    }
}

static void resolve_algorithm(analyser *a, const symbol *declared)
{
    const ast_declaration *syntax = declared->syntax;
    if (syntax->type)
        declared->algorithm->result = resolve_type(a, declared->inner, syntax->type, OF_VARIABLE);
    size_t mark = new_mark(a);
    for (size_t i = 0; i < syntax->entities.count; i++) {
        ir_type *entity = require_entity(a, declared->home, syntax->entities.items[i]);
        if (entity && mark_type(a, entity, mark))
            PUSH(a->memory, declared->algorithm->populations, entity);
    }
}

/* Parameters come first, as they declare the type labels. */
void resolve_signatures(analyser *a)
{
    for (size_t i = 0; i < a->variables.count; i++)
        if (is_parameter(a->variables.items[i]))
            resolve_parameter(a, a->variables.items[i]);
    for (size_t i = 0; i < a->variables.count; i++) {
        const symbol *declared = a->variables.items[i];
        ir_variable *variable = declared->variable;
        if (variable->kind == IR_CONSTANT)
            variable->type = resolve_type(a, new_closed_scope(a, declared->home),
                                          declared->syntax->type, INSTANTIABLE);
        else if (variable->kind == IR_LOCAL)
            variable->type = resolve_type(a, declared->home, declared->syntax->type, OF_VARIABLE);
    }
    for (size_t i = 0; i < a->algorithms.count; i++)
        resolve_algorithm(a, a->algorithms.items[i]);
}
