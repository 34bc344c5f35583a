/* Statements (ISO 10303-11, 13). */
#include <string.h>

#include "emit/1_catalogue/catalogue.h"
#include "emit/1_catalogue/layout.h"
#include "emit/3_code/expression.h"

/* Makes `else { if ... }` an `else if`, when the inner condition needed no lines of its own. */
static bool open_branch(body *code, size_t else_gap, const char *condition)
{
    bool chained = !has_lines_after(code, else_gap);
    if (chained) {
        fill_gap(code, else_gap, format(code, "} else if (%s) {", condition));
        return true;
    }
    fill_gap(code, else_gap, "} else {");
    add_line(code, "if (%s) {", condition);
    return false;
}

static bool close_branches(body *code, ir_statements otherwise, size_t open_blocks)
{
    if (otherwise.count)
        add_line(code, "} else {");
    bool leaves = compile_statements(code, otherwise);
    while (open_blocks--)
        add_line(code, "}");
    return leaves;
}

static bool compile_if(body *code, const ir_statement *statement)
{
    add_line(code, "if (%s) {", compile_condition(code, statement->value, true).text);
    bool leaves = compile_statements(code, statement->body);
    size_t open_blocks = 1;
    while (statement->otherwise.count == 1 && statement->otherwise.items[0]->kind == IR_IF) {
        statement = statement->otherwise.items[0];
        size_t gap = leave_gap(code);
        open_blocks +=
            !open_branch(code, gap, compile_condition(code, statement->value, true).text);
        leaves &= compile_statements(code, statement->body);
    }
    return close_branches(code, statement->otherwise, open_blocks) && leaves;
}

static const char *case_condition(body *code, operand selector, const ir_case *branch)
{
    string_vector tests = {0};
    for (size_t i = 0; i < branch->labels.count; i++) {
        operand test =
            equality_condition(code, selector, compile_plain(code, branch->labels.items[i]));
        PUSH(code->memory, tests, test.text);
    }
    return joined(code->memory, tests, " || ");
}

static bool compile_case(body *code, const ir_statement *statement)
{
    if (!statement->cases.count)
        return compile_statements(code, statement->otherwise);
    operand selector = reusable(code, compile_plain(code, statement->value), "selector");
    bool leaves = true;
    size_t open_blocks = 1;
    for (size_t i = 0; i < statement->cases.count; i++) {
        size_t gap = leave_gap(code);
        const char *condition = case_condition(code, selector, &statement->cases.items[i]);
        if (i == 0)
            add_line(code, "if (%s) {", condition);
        else
            open_blocks += !open_branch(code, gap, condition);
        leaves &= compile_statements(code, statement->cases.items[i].body);
    }
    return close_branches(code, statement->otherwise, open_blocks) && leaves;
}

static operand loop_bound(body *code, const ir_expression *bound, representation kind,
                          const char *name)
{
    operand value = convert(code, compile(code, bound), kind);
    return value.literal ? value : store_in_local(code, value, name);
}

/* The counter is an integer, a real, or a value that may be either. */
static void open_counted_loop(body *code, const ir_statement *loop)
{
    representation kind = representation_of(code->out, loop->counter->type);
    representation compared =
        kind == AS_INTEGER && loop->to->type->kind == IR_INTEGER ? AS_INTEGER : AS_REAL;
    ir_expression one = {.operation = IR_INTEGER_LITERAL,
                         .type = code->out->program->builtins[IR_INTEGER],
                         .integer = 1};
    const char *first = compile_as(code, loop->from, kind);
    operand last = loop_bound(code, loop->to, compared, "last");
    operand step = loop_bound(code, loop->by ? loop->by : &one, kind, "step");
    if (kind == AS_INTEGER)
        first = skip_idle_rounds(code, loop, first);
    const char *rounds = kind == AS_INTEGER ? rounds_that_may_match(code, loop) : NULL;
    variable_facts *counter = name_variable(code, loop->counter);
    counter->representation = kind;
    counter->defined = true;
    const char *name = counter->c_name;
    const char *in_range =
        format(code, "%s(%s, %s, %s)", compared == AS_INTEGER ? "xp_in_range" : "xp_in_real_range",
               convert(code, expression_of(kind, BINDS_AS_NAME, name), compared).text, last.text,
               convert(code, step, compared).text);
    const char *next =
        kind == AS_REAL
            ? format(code, "%s += %s", name, step.text)
            : format(code, "%s = %s%s, %s)", name,
                     kind == AS_INTEGER ? "xp_add_integers(" : "xp_add(eval, ", name, step.text);
    if (rounds) {
        first = format(code, "xp_next_round(&%s, %s)", rounds, first);
        next = format(code, "%s = xp_next_round(&%s, xp_add_integers(%s, 1))", name, rounds, name);
    }
    add_line(code, "for (%s%s = %s; %s && xp_step(eval); %s) {", c_type(kind), name, first,
             in_range, next);
}

static void compile_repeat(body *code, const ir_statement *statement)
{
    if (statement->counter)
        open_counted_loop(code, statement);
    else
        add_line(code, "while (xp_step(eval)) {");
    if (statement->while_true)
        add_line(code, "if (%s) {\nbreak;\n}",
                 negation(code, compile_condition(code, statement->while_true, true)).text);
    loop_labels *outer = code->loop;
    loop_labels labels = {.has_until = statement->until != NULL};
    code->loop = &labels;
    compile_statements(code, statement->body);
    code->loop = outer;
    if (labels.before_until)
        add_line(code, "%s:;", labels.before_until);
    if (statement->until)
        add_line(code, "if (%s) {\nbreak;\n}",
                 compile_condition(code, statement->until, true).text);
    add_line(code, "}");
}

static void compile_skip(body *code)
{
    loop_labels *labels = code->loop;
    if (!labels->has_until) {
        add_line(code, "continue;");
        return;
    }
    if (!labels->before_until)
        labels->before_until = local_name(code, "until");
    add_line(code, "goto %s;", labels->before_until);
}

static void compile_return(body *code, const ir_expression *value)
{
    if (!code->result_type)
        add_line(code, "return;");
    else if (!value)
        add_line(code, "return %s;", unset(code->result).text);
    else if (code->result == AS_LOGICAL)
        return_logical(code, value);
    else
        add_line(code, "return %s;",
                 take_declared_type(code, compile_whole(code, value, code->result_type),
                                    code->result_type, code->result)
                     .text);
}

static void change_list(body *code, const ir_statement *statement)
{
    const char *list = compile_as(code, statement->target, AS_VALUE);
    const char *element =
        statement->kind == IR_INSERT ? compile_as(code, statement->value, AS_VALUE) : NULL;
    const char *position = compile_as(code, statement->position, AS_INTEGER);
    assign(code, statement->target,
           element ? call(code, AS_VALUE, "xp_insert(eval, %s, %s, %s)", list, element, position)
                   : call(code, AS_VALUE, "xp_remove_element(eval, %s, %s)", list, position));
}

static bool compile_statement(body *code, const ir_statement *statement)
{
    switch (statement->kind) {
    case IR_ASSIGN:
        assign(code, statement->target,
               compile_whole(code, statement->value, statement->target->type));
        return false;
    case IR_IF:
        return compile_if(code, statement);
    case IR_CASE:
        return compile_case(code, statement);
    case IR_REPEAT:
        compile_repeat(code, statement);
        return false;
    case IR_RETURN:
        compile_return(code, statement->value);
        return true;
    case IR_ESCAPE:
        add_line(code, "break;");
        return true;
    case IR_SKIP:
        compile_skip(code);
        return true;
    case IR_PROCEDURE_CALL:
        if (statement->value->operation == IR_CALL)
            compile_procedure_call(code, statement->value);
        else
            add_line(code, "(void)%s;", compile_as(code, statement->value, AS_VALUE));
        return false;
    default:
        change_list(code, statement);
        return false;
    }
}

bool compile_statements(body *code, ir_statements statements)
{
    for (size_t i = 0; i < statements.count; i++)
        if (compile_statement(code, statements.items[i]))
            return true;
    return false;
}
