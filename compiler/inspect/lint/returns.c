/* Finds functions whose end can be reached without a RETURN. */
#include "inspect/lint/lint.h"

#include "base/name_map.h"
#include "ir/walk.h"

/* How control gets past the last of some statements. */
typedef struct way_out {
    bool exists;
    source_range at; /* of the statement that lets it by, if one does */
    const char *how;
} way_out;

static bool lists_every_item(arena *memory, const ir_statement *choice)
{
    const ir_type *type = choice->value->type;
    name_map labels = {0};
    unsigned logicals = 0;
    for (size_t i = 0; i < choice->cases.count; i++)
        for (size_t k = 0; k < choice->cases.items[i].labels.count; k++) {
            ir_expression *label = choice->cases.items[i].labels.items[k];
            if (label->operation == IR_ITEM)
                name_map_add(memory, &labels, label->string, label);
            else if (label->operation == IR_LOGICAL_LITERAL)
                logicals |= 1U << label->logical;
        }
    if (type->kind == IR_BOOLEAN || type->kind == IR_LOGICAL)
        return (logicals | (type->kind == IR_BOOLEAN) << IR_UNKNOWN) ==
               (1U << IR_FALSE | 1U << IR_UNKNOWN | 1U << IR_TRUE);
    for (size_t i = 0; i < type->items.count; i++)
        if (!name_map_find(&labels, type->items.items[i]))
            return false;
    return type->kind == IR_ENUMERATION;
}

static bool find_jump(void *context, const ir_statement *statement)
{
    *(unsigned *)context |= 1U << statement->kind;
    return statement->kind != IR_REPEAT;
}

static bool is_literally(const ir_expression *expression, ir_logical value)
{
    return expression->operation == IR_LOGICAL_LITERAL && expression->logical == value;
}

static way_out way_past(arena *memory, ir_statements statements);

static way_out way_past_loop(arena *memory, const ir_statement *loop)
{
    unsigned jumps = 0;
    walk_statements(&(ir_visitor){.statement = find_jump, .context = &jumps}, loop->body);
    bool reaches_until = loop->until && !is_literally(loop->until, IR_FALSE) &&
                         (jumps & 1U << IR_SKIP || way_past(memory, loop->body).exists);
    bool ends = loop->counter || (loop->while_true && !is_literally(loop->while_true, IR_TRUE)) ||
                reaches_until || jumps & 1U << IR_ESCAPE;
    return (way_out){ends, loop->at, "when this loop ends"};
}

static way_out way_past_branch(arena *memory, const ir_statement *choice, ir_statements branch,
                               const char *how)
{
    way_out way = way_past(memory, branch);
    return way.exists && !way.how ? (way_out){true, choice->at, how} : way;
}

static way_out way_past_statement(arena *memory, const ir_statement *statement)
{
    way_out way = {0};
    switch (statement->kind) {
    case IR_RETURN:
    case IR_ESCAPE:
    case IR_SKIP:
        return way;
    case IR_REPEAT:
        return way_past_loop(memory, statement);
    case IR_IF:
        way = way_past_branch(memory, statement, statement->body, "when this condition is TRUE");
        if (way.exists || is_literally(statement->value, IR_TRUE))
            return way;
        return way_past_branch(memory, statement, statement->otherwise,
                               "when this condition is not TRUE");
    case IR_CASE:
        for (size_t i = 0; i < statement->cases.count && !way.exists; i++)
            way = way_past_branch(memory, statement, statement->cases.items[i].body,
                                  "after a branch of this CASE");
        if (way.exists || lists_every_item(memory, statement))
            return way;
        return way_past_branch(memory, statement, statement->otherwise,
                               "when no label of this CASE fits");
    default:
        return (way_out){.exists = true};
    }
}

static way_out way_past(arena *memory, ir_statements statements)
{
    way_out way = {.exists = true};
    for (size_t i = 0; i < statements.count && way.exists; i++)
        way = way_past_statement(memory, statements.items[i]);
    return way;
}

void lint_returns(diagnostics *report, const ir_program *program)
{
    for (size_t i = 0; i < program->algorithms.count; i++) {
        const ir_algorithm *function = program->algorithms.items[i];
        way_out way = way_past(report->memory, function->body);
        if (function->kind != IR_FUNCTION || !way.exists)
            continue;
        diagnostic *warning = report_warning(
            report, "missing-return", function->name_at,
            "the function %s has a path without RETURN, on which it gives ?", function->name);
        if (way.how)
            add_note(warning, way.at,
                     arena_format(report->memory, "it returns nothing %s", way.how));
    }
}
