/* Statements (ISO 10303-11, clause 13). */
#include "semantics/4_code/expressions.h"

static void check_statement(analyser *a, scope *where, const ast_statement *syntax,
                            ir_statements *into);

static ir_statement *add_statement(analyser *a, ir_statements *into, ir_statement fields)
{
    ir_statement *added = NEW(a->memory, ir_statement);
    *added = fields;
    PUSH(a->memory, *into, added);
    return added;
}

/* What has no place to act on, or no procedure to call, leaves its rule undecided. */
static void stand_in_if_untyped(ir_statement *statement, ir_expression *part)
{
    if (part->operation == IR_UNTYPED)
        *statement = (ir_statement){.kind = IR_IF, .at = statement->at, .value = part};
}

static void check_assignment(analyser *a, scope *where, const ast_statement *syntax,
                             ir_statement *out)
{
    out->kind = IR_ASSIGN;
    out->target = check_expression(a, where, syntax->target);
    out->value = check_value(a, where, syntax->value, out->target->type);
    if (expect_place(a, out->target) && out->target->operation == IR_VARIABLE)
        note_names_in(a, out->target->variable, out->value);
    stand_in_if_untyped(out, out->target);
}

static void check_list_change(analyser *a, scope *where, const ast_statement *syntax,
                              ir_statement *out)
{
    bool inserts = syntax->kind == AST_INSERT;
    ast_expressions arguments = syntax->value->operands;
    out->kind = inserts ? IR_INSERT : IR_REMOVE;
    if (!expect_argument_count(a, inserts ? "INSERT" : "REMOVE", inserts ? 3 : 2, arguments.count,
                               syntax->value->at))
        return;
    out->target = check_kinds(a, where, arguments.items[0], AGGREGATES);
    if (inserts)
        out->value = check_value(a, where, arguments.items[1], element_of(a, out->target->type));
    out->position = check_kinds(a, where, arguments.items[arguments.count - 1], NUMBERS);
    expect_place(a, out->target);
    stand_in_if_untyped(out, out->target);
}

static void check_case(analyser *a, scope *where, const ast_statement *syntax, ir_statement *out)
{
    out->kind = IR_CASE;
    out->value = check_expression(a, where, syntax->value);
    for (size_t i = 0; i < syntax->cases.count; i++) {
        const ast_case *written = &syntax->cases.items[i];
        ir_case branch = {0};
        for (size_t j = 0; j < written->labels.count; j++) {
            ir_expression *label = check_expression(a, where, written->labels.items[j]);
            PUSH(a->memory, branch.labels, check_case_label(a, out->value, label));
        }
        check_statement(a, where, written->action, &branch.body);
        PUSH(a->memory, out->cases, branch);
    }
    check_statements(a, where, syntax->otherwise, &out->otherwise);
}

static ir_expression *check_optional(analyser *a, scope *where, const ast_expression *syntax,
                                     unsigned kinds)
{
    return syntax ? check_kinds(a, where, syntax, kinds) : NULL;
}

static void check_repeat(analyser *a, scope *where, const ast_statement *syntax, ir_statement *out)
{
    const ast_repeat *control = syntax->repeat;
    out->kind = IR_REPEAT;
    out->from = check_optional(a, where, control->from, NUMBERS);
    out->to = check_optional(a, where, control->to, NUMBERS);
    out->by = check_optional(a, where, control->by, NUMBERS);
    if (control->counter.text) {
        unsigned from = kinds_of(a, out->from->type) & NUMBERS;
        unsigned by = out->by ? kinds_of(a, out->by->type) & NUMBERS : INTEGERS;
        where = new_scope(a, where);
        out->counter = declare_variable(a, where, control->counter,
                                        type_for_kinds(a, arithmetic_kinds(from, by)));
        out->counter->kind = IR_COUNTER;
    }
    out->while_true = check_optional(a, where, control->while_true, LOGICALS);
    out->until = check_optional(a, where, control->until, LOGICALS);
    a->open_loops++;
    check_statements(a, where, syntax->body, &out->body);
    a->open_loops--;
}

static void check_return(analyser *a, scope *where, const ast_statement *syntax, ir_statement *out)
{
    const ir_algorithm *algorithm = where->algorithm;
    out->kind = IR_RETURN;
    if (algorithm->kind == IR_FUNCTION && syntax->value)
        out->value = check_value(a, where, syntax->value, algorithm->result);
    else if (algorithm->kind != IR_PROCEDURE || syntax->value)
        report_error(a->report, "misplaced", syntax->at, "%s",
                     algorithm->kind == IR_FUNCTION    ? "a function must return a value"
                     : algorithm->kind == IR_PROCEDURE ? "a procedure returns no value"
                                                       : "RETURN cannot stand in a rule");
}

/* An alias or a VAR argument keeps its place even if the variables in its indexes change. */
static void fix_indexes(analyser *a, const scope *where, const char *place_name,
                        ir_expression *place, ir_statements *into)
{
    for (; place->operation >= IR_ATTRIBUTE && place->operation <= IR_SUBSTRING;
         place = place->operands.items[0])
        for (size_t i = 1; i < place->operands.count; i++) {
            ir_expression *index = place->operands.items[i];
            if (index->operation == IR_INTEGER_LITERAL)
                continue;
            const char *name =
                arena_format(a->memory, "%s_index_%zu", place_name, where->algorithm->locals.count);
            ir_variable *kept =
                new_variable(a, where, (ast_name){name, index->at}, builtin(a, IR_INTEGER));
            kept->kind = IR_LOCAL;
            kept->referenced = true;
            PUSH(a->memory, where->algorithm->locals, kept);
            ir_expression *use = new_expression(a, IR_VARIABLE, kept->type, index->at);
            use->variable = kept;
            place->operands.items[i] = use;
            add_statement(
                a, into,
                (ir_statement){.kind = IR_ASSIGN, .at = index->at, .target = use, .value = index});
        }
}

static void check_alias(analyser *a, scope *where, const ast_statement *syntax, ir_statements *into)
{
    ir_expression *place = check_expression(a, where, syntax->value);
    fix_indexes(a, where, syntax->name.text, place, into);
    scope *inner = new_scope(a, where);
    symbol *alias = declare_symbol(a, inner, syntax->name);
    alias->kind = SYMBOL_ALIAS;
    alias->place = place;
    check_statements(a, inner, syntax->body, into);
}

static void check_call_statement(analyser *a, scope *where, const ast_statement *syntax,
                                 ir_statements *into)
{
    ir_expression *call = check_procedure_call(a, where, syntax->value);
    for (size_t i = 0; call->operation == IR_CALL && i < call->operands.count; i++) {
        const ir_variable *parameter = call->algorithm->parameters.items[i];
        if (parameter->kind == IR_VAR_PARAMETER)
            fix_indexes(a, where, parameter->name, call->operands.items[i], into);
    }
    ir_statement statement = {.kind = IR_PROCEDURE_CALL, .at = syntax->at, .value = call};
    stand_in_if_untyped(add_statement(a, into, statement), call);
}

static void check_action(analyser *a, scope *where, const ast_statement *syntax, ir_statement *out)
{
    switch (syntax->kind) {
    case AST_ASSIGN:
        check_assignment(a, where, syntax, out);
        break;
    case AST_CASE:
        check_case(a, where, syntax, out);
        break;
    case AST_IF:
        out->kind = IR_IF;
        out->value = check_kinds(a, where, syntax->value, LOGICALS);
        check_statements(a, where, syntax->body, &out->body);
        check_statements(a, where, syntax->otherwise, &out->otherwise);
        break;
    case AST_INSERT:
    case AST_REMOVE:
        check_list_change(a, where, syntax, out);
        break;
    case AST_REPEAT:
        check_repeat(a, where, syntax, out);
        break;
    case AST_RETURN:
        check_return(a, where, syntax, out);
        break;
    default:
        out->kind = syntax->kind == AST_ESCAPE ? IR_ESCAPE : IR_SKIP;
        if (!a->open_loops)
            report_error(a->report, "misplaced", syntax->at, "%s stands only in a REPEAT",
                         syntax->kind == AST_ESCAPE ? "ESCAPE" : "SKIP");
    }
}

static void check_statement(analyser *a, scope *where, const ast_statement *syntax,
                            ir_statements *into)
{
    if (!enter(a, syntax->at))
        return;
    if (syntax->kind == AST_BLOCK)
        check_statements(a, where, syntax->body, into);
    else if (syntax->kind == AST_ALIAS)
        check_alias(a, where, syntax, into);
    else if (syntax->kind == AST_CALL)
        check_call_statement(a, where, syntax, into);
    else
        check_action(a, where, syntax, add_statement(a, into, (ir_statement){.at = syntax->at}));
    leave(a);
}

void check_statements(analyser *a, scope *where, ast_statements syntax, ir_statements *into)
{
    for (size_t i = 0; i < syntax.count; i++)
        check_statement(a, where, syntax.items[i], into);
}
