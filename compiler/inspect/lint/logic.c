/* Finds tests that can never hold, and rules whose verdict does not depend on the model. */
#include "inspect/lint/lint.h"

#include "inspect/lint/claims.h"
#include "inspect/lint/outcome.h"
#include "ir/walk.h"

/* The bare word FALSE is no slip: it forbids the entity. */
static bool is_ban(const ir_rule *rule)
{
    const ir_expression *condition = rule->condition;
    return condition->operation == IR_LOGICAL_LITERAL && condition->logical == IR_FALSE &&
           condition->at.end - condition->at.start == strlen("FALSE");
}

static void check_rules(estimator *e, const char *declarer, ir_rules rules)
{
    for (size_t i = 0; i < rules.count; i++) {
        const ir_rule *rule = rules.items[i];
        if (is_ban(rule))
            continue;
        outcome verdict = estimate(e, rule->condition);
        const char *fault = NULL;
        if (!(verdict.can & CAN_BE_FALSE))
            fault = "can never be FALSE, so it checks nothing";
        else if (verdicts_of(verdict) == CAN_BE_FALSE)
            fault = "is always FALSE, so nothing can pass it";
        else if (!(verdict.can & CAN_BE_TRUE))
            fault = "can never be TRUE";
        else if (!can_vary(rule->condition))
            fault = "reads nothing from the model, so its verdict is always the same";
        if (fault)
            report_warning(e->report, "constant-rule", rule->at, "%s.%s %s%s%s", declarer,
                           rule->label, fault, verdict.reason ? ": " : "",
                           verdict.reason ? verdict.reason : "");
    }
}

static bool check_expression(void *context, const ir_expression *expression)
{
    estimate(context, expression);
    return false;
}

static bool check_statement(void *context, const ir_statement *statement)
{
    check_case_labels(context, statement);
    return true;
}

void lint_logic(diagnostics *report, const ir_program *program)
{
    arena *memory = report->memory;
    estimator e = {.memory = memory,
                   .report = report,
                   .overlaps = find_overlaps(memory, program),
                   .element_types = NEW_ARRAY(memory, const ir_type *, program->variable_count)};
    ir_visitor visitor = {check_expression, check_statement, &e};
    for (size_t i = 0; i < program->types.count; i++) {
        e.self = program->types.items[i];
        ir_type without_rules = *e.self;
        without_rules.rules.count = 0;
        walk_declaration(&visitor, &without_rules);
        check_rules(&e, e.self->name, e.self->rules);
    }
    e.self = NULL;
    for (size_t i = 0; i < program->algorithms.count; i++) {
        const ir_algorithm *algorithm = program->algorithms.items[i];
        ir_algorithm without_rules = *algorithm;
        without_rules.rules.count = 0;
        walk_algorithm(&visitor, &without_rules);
        check_rules(&e, algorithm->name, algorithm->rules);
    }
}
