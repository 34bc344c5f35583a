/* Writes the outline of each function, derivation and rule. */
#include "emit/1_catalogue/c_text.h"
#include "emit/1_catalogue/catalogue.h"
#include "emit/1_catalogue/layout.h"
#include "emit/1_catalogue/names.h"
#include "emit/4_outline/outline.h"

static void add_block(outliner *writer, ir_statements statements);

static term_head head_at(xp_term_kind kind, source_range at)
{
    return (term_head){.kind = kind, .line = source_line_of(at)};
}

static void add_value(outliner *writer, term_head head, const char *lead,
                      const ir_expression *value)
{
    open_term(writer, head);
    add_plain(writer, lead);
    add_expression(writer, value, false);
    close_term(writer);
}

static void add_assignment(outliner *writer, const ir_variable *variable,
                           const ir_expression *value, term_head head)
{
    head.number = (int64_t)writer->slots[variable->number];
    head.operation = operation_to_fit(writer, value->type, variable->type,
                                      variable_representation(writer->out, variable));
    add_value(writer, head, arena_format(writer->out->scratch, "%s := ", variable->name), value);
}

static void add_change(outliner *writer, const ir_statement *statement)
{
    term_head head = head_at(XP_TERM_CHANGE, statement->at);
    const ir_expression *place = statement->target;
    while (place && place->operands.count)
        place = part(place, 0);
    if (place && place->operation == IR_VARIABLE)
        head.number = (int64_t)writer->slots[place->variable->number];
    head.operation = operation_to_change(writer, statement);
    open_term(writer, head);
    const ir_expression *value = statement->value;
    source_range source = statement->at;
    source.end -= source.file && source.file->text[source.end - 1] == ';';
    add_source(writer, source, (operand_list){&value, value != NULL, 1});
    close_term(writer);
}

static void add_procedure_call(outliner *writer, const ir_statement *statement)
{
    const ir_expression *call = statement->value;
    term_head head = head_at(XP_TERM_PERFORM, statement->at);
    head.number = (int64_t)call->algorithm->number;
    head.operation = operation_to_change(writer, statement);
    open_term(writer, head);
    operand_list arguments = {0};
    for (size_t i = 0; i < call->operands.count; i++)
        PUSH(writer->out->scratch, arguments, part(call, i));
    add_source(writer, call->at, arguments);
    add_captures(writer, call->algorithm);
    close_term(writer);
}

static void add_jump(outliner *writer, term_head head, const char *word)
{
    open_term(writer, head);
    add_plain(writer, word);
    close_term(writer);
}

static void add_if(outliner *writer, const char *lead, const ir_expression *condition,
                   ir_statements body, ir_statements otherwise)
{
    open_term(writer, head_at(XP_TERM_IF, condition->at));
    add_plain(writer, lead);
    add_expression(writer, condition, false);
    add_block(writer, body);
    add_block(writer, otherwise);
    close_term(writer);
}

static void add_branch(outliner *writer, source_range at, const ir_case *branch)
{
    term_head head = head_at(XP_TERM_BRANCH, at);
    head.hidden = true;
    open_term(writer, head);
    add_block(writer, branch->body);
    for (size_t i = 0; i < branch->labels.count; i++) {
        add_plain(writer, i ? ", " : "");
        add_expression(writer, branch->labels.items[i], false);
    }
    add_plain(writer, branch->labels.count ? "" : "OTHERWISE");
    close_term(writer);
}

static void add_case(outliner *writer, const ir_statement *choice)
{
    open_term(writer, head_at(XP_TERM_CASE, choice->at));
    add_plain(writer, "CASE ");
    add_expression(writer, choice->value, false);
    for (size_t i = 0; i < choice->cases.count; i++)
        add_branch(writer, choice->cases.items[i].labels.items[0]->at, &choice->cases.items[i]);
    if (choice->otherwise.count)
        add_branch(writer, choice->otherwise.items[0]->at, &(ir_case){.body = choice->otherwise});
    close_term(writer);
}

/* WHILE and UNTIL are each an IF that escapes. */
static void add_loop_test(outliner *writer, const ir_expression *test, bool escapes_if)
{
    open_term(writer, (term_head){.kind = XP_TERM_BLOCK, .hidden = true});
    if (test) {
        ir_statement escape = {.kind = IR_ESCAPE, .at = test->at};
        ir_statements branches[2] = {{(ir_statement *[]){&escape}, 1, 1}};
        add_if(writer, escapes_if ? "UNTIL " : "WHILE ", test, branches[!escapes_if],
               branches[escapes_if]);
    }
    close_term(writer);
}

static void add_repeat(outliner *writer, const ir_statement *loop)
{
    term_head head = head_at(XP_TERM_REPEAT, loop->at);
    head.number = loop->counter ? (int64_t)give_slot(writer, loop->counter) : 0;
    open_term(writer, head);
    add_loop_test(writer, loop->while_true, false);
    add_block(writer, loop->body);
    add_loop_test(writer, loop->until, true);
    add_plain(writer, "REPEAT");
    if (loop->counter) {
        add_plain(writer, arena_format(writer->out->scratch, " %s := ", loop->counter->name));
        add_expression(writer, loop->from, false);
        add_plain(writer, " TO ");
        add_expression(writer, loop->to, false);
    }
    if (loop->by) {
        add_plain(writer, " BY ");
        add_expression(writer, loop->by, false);
    }
    close_term(writer);
}

static void add_return(outliner *writer, const char *lead, const ir_expression *value)
{
    term_head head = head_at(XP_TERM_RETURN, value->at);
    head.operation =
        operation_to_fit(writer, value->type, writer->scope.result_type, writer->scope.result);
    add_value(writer, head, lead, value);
}

static void add_statement(outliner *writer, const ir_statement *statement)
{
    const ir_expression *target = statement->target;
    if (statement->kind == IR_ASSIGN && target->operation == IR_VARIABLE &&
        target->variable->kind <= IR_LOCAL) {
        add_assignment(writer, target->variable, statement->value,
                       head_at(XP_TERM_ASSIGN, statement->at));
    } else if (statement->kind == IR_IF) {
        add_if(writer, "IF ", statement->value, statement->body, statement->otherwise);
    } else if (statement->kind == IR_CASE) {
        add_case(writer, statement);
    } else if (statement->kind == IR_REPEAT) {
        add_repeat(writer, statement);
    } else if (statement->kind == IR_RETURN && statement->value) {
        add_return(writer, "RETURN ", statement->value);
    } else if (statement->kind == IR_RETURN) {
        add_jump(writer, head_at(XP_TERM_RETURN, statement->at), "RETURN");
    } else if (statement->kind == IR_ESCAPE) {
        add_jump(writer, head_at(XP_TERM_ESCAPE, statement->at), "ESCAPE");
    } else if (statement->kind == IR_SKIP) {
        add_jump(writer, head_at(XP_TERM_SKIP, statement->at), "SKIP");
    } else if (statement->kind == IR_PROCEDURE_CALL) {
        add_procedure_call(writer, statement);
    } else {
        add_change(writer, statement);
    }
}

static void add_block(outliner *writer, ir_statements statements)
{
    open_term(writer, (term_head){.kind = XP_TERM_BLOCK, .hidden = true});
    for (size_t i = 0; i < statements.count; i++)
        add_statement(writer, statements.items[i]);
    close_term(writer);
}

static void add_algorithm(outliner *writer, const ir_algorithm *algorithm)
{
    ir_variables parameters = algorithm->parameters;
    ir_variables slotted[] = {parameters, writer->out->algorithms[algorithm->number].captures,
                              algorithm->locals};
    for (size_t list = 0; list < sizeof slotted / sizeof *slotted; list++)
        for (size_t i = 0; i < slotted[list].count; i++)
            give_slot(writer, slotted[list].items[i]);
    for (size_t i = 0; i < parameters.count; i++) {
        ir_expression given = {.operation = IR_VARIABLE,
                               .type = writer->out->program->builtins[IR_AGGREGATE],
                               .variable = parameters.items[i]};
        if (ir_is_aggregate(given.variable->type))
            add_assignment(writer, given.variable, &given,
                           (term_head){.kind = XP_TERM_ASSIGN, .hidden = true});
    }
    for (size_t i = 0; i < algorithm->locals.count; i++) {
        const ir_variable *local = algorithm->locals.items[i];
        if (local->initial)
            add_assignment(writer, local, local->initial, head_at(XP_TERM_ASSIGN, local->at));
    }
    for (size_t i = 0; i < algorithm->body.count; i++)
        add_statement(writer, algorithm->body.items[i]);
    /* So that a trace has the variables as they are at the end. */
    if (algorithm->kind == IR_PROCEDURE)
        add_jump(writer, (term_head){.kind = XP_TERM_RETURN, .hidden = true}, "");
    for (size_t i = 0; i < parameters.count; i++)
        text_format(&writer->terms, "%s%s%s", i ? ", " : "(", parameters.items[i]->name,
                    i + 1 == parameters.count ? ")" : "");
}

/* One row of a table. `value` is what it gives after the statements of any algorithm. */
typedef struct outlined {
    const char *owner, *label, *derives;
    const ir_type *self, *type;
    const ir_algorithm *algorithm;
    const ir_expression *value;
    source_range at;
    const char *description;
} outlined;

static void add_outline(outliner *writer, text *table, outlined row)
{
    emitter *out = writer->out;
    arena *memory = out->scratch;
    writer->terms.length = 0;
    text_add(&writer->terms, "");
    writer->scope = (body){
        .self_type = row.self,
        .algorithm = row.algorithm,
        .result_type = row.type ? row.type : out->program->builtins[IR_LOGICAL],
        .result = row.value || !row.type ? AS_VALUE : result_representation(out, row.algorithm)};
    writer->slot_count = 1;
    if (row.algorithm)
        add_algorithm(writer, row.algorithm);
    if (row.value)
        add_return(writer, "", row.value);
    text_format(table, "    {\"%s%s%s\", %s, %zu, %s,\n", row.owner, row.label ? "." : "",
                row.label ? row.label : "", c_file_name(memory, row.at.file),
                (size_t)source_line_of(row.at), row.derives ? row.derives : "0");
    add_code_line(table, 8,
                  row.description ? arena_format(memory, "%s,", c_string(memory, row.description))
                                  : "NULL,");
    const char *terms = arena_format(memory, "{%cn%zu:%s}", XP_TERM_BLOCK, writer->slot_count,
                                     text_string(&writer->terms));
    add_code_line(table, 8, arena_format(memory, "%s},", c_string(memory, terms)));
    arena_reuse(out->scratch);
}

static void add_rules(outliner *writer, text *table, ir_rules rules, outlined row)
{
    for (size_t i = 0; i < rules.count; i++) {
        row.label = rules.items[i]->label;
        row.value = rules.items[i]->condition;
        row.at = rules.items[i]->at;
        row.description = rules.items[i]->description;
        add_outline(writer, table, row);
    }
}

static void list_functions(outliner *writer, text *table)
{
    const ir_program *program = writer->out->program;
    for (size_t i = 0; i < program->algorithms.count; i++) {
        const ir_algorithm *each = program->algorithms.items[i];
        if (each->kind != IR_GLOBAL_RULE)
            add_outline(
                writer, table,
                (outlined){each->name, .type = each->result, .algorithm = each, .at = each->at});
        else
            text_add(table, "    {0},\n");
    }
}

static void list_derivations(outliner *writer, text *table)
{
    const ir_program *program = writer->out->program;
    for (size_t i = 0; i < program->attributes.count; i++) {
        const ir_attribute *each = program->attributes.items[i];
        if (each->derivation)
            add_outline(writer, table,
                        (outlined){each->owner->name, each->name, writer->out->attributes[i].id,
                                   each->owner, each->type, NULL, each->derivation, each->at,
                                   NULL});
    }
}

static void list_rules(outliner *writer, text *table)
{
    const ir_program *program = writer->out->program;
    for (size_t i = 0; i < program->types.count; i++) {
        const ir_type *type = program->types.items[i];
        add_rules(writer, table, type->rules, (outlined){.owner = type->name, .self = type});
    }
    for (size_t i = 0; i < program->algorithms.count; i++) {
        const ir_algorithm *each = program->algorithms.items[i];
        add_rules(writer, table, each->rules, (outlined){.owner = each->name, .algorithm = each});
    }
}

static const char *add_table(outliner *writer, text *file, const char *what,
                             void (*list)(outliner *writer, text *table))
{
    const char *name = claim_name(writer->out, what, "outlines");
    text_format(file, "\nstatic const xp_outline %s[] = {\n", name);
    list(writer, file);
    text_add(file, "    {0}\n};\n");
    return name;
}

void emit_outlines(emitter *out, text *positions)
{
    size_t count = out->program->variable_count;
    outliner writer = {.out = out,
                       .variables = {out->variables, count, count},
                       .slots = NEW_ARRAY(out->memory, size_t, count),
                       .definitions.memory = out->memory,
                       .terms.memory = out->memory,
                       .operations.exact = true};
    PUSH(out->memory, writer.operation_names, "NULL");
    const char *functions = add_table(&writer, positions, "function", list_functions);
    const char *derivations = add_table(&writer, positions, "derivation", list_derivations);
    const char *rules = add_table(&writer, positions, "rule", list_rules);
    const char *operations = write_operations(&writer);
    text_format(positions,
                "\nextern xp_operation *const %s[];\n\n"
                "const xp_outlines %s = {\n    %s,\n    %s,\n    %s,\n    %s\n};\n",
                operations, out->outlines_name, functions, derivations, rules, operations);
    add_file(out, "_positions.c", positions);
}
