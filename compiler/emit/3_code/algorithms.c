/* The C functions for FUNCTION and PROCEDURE (ISO 10303-11, 9.5). */
#include "emit/1_catalogue/c_text.h"
#include "emit/1_catalogue/catalogue.h"
#include "emit/1_catalogue/layout.h"
#include "emit/1_catalogue/names.h"
#include "emit/3_code/definitions.h"
#include "emit/3_code/expression.h"
#include "ir/walk.h"

typedef struct signature {
    const char *result;
    string_vector declarations, names; /* of the parameters */
} signature;

static void add_parameter(body *code, signature *heading, const ir_variable *variable,
                          bool by_pointer)
{
    variable_facts *facts = name_variable(code, variable);
    facts->by_pointer = by_pointer;
    note_declared(code, variable);
    PUSH(code->memory, heading->names, facts->c_name);
    PUSH(code->memory, heading->declarations,
         format(code, "%s%s%s", c_type(facts->representation), by_pointer ? "*" : "",
                facts->c_name));
}

static signature declare_parameters(body *code, const ir_algorithm *algorithm)
{
    if (algorithm->kind == IR_FUNCTION) {
        code->result_type = algorithm->result;
        code->result = result_representation(code->out, algorithm);
    }
    signature heading = {.result = code->result_type ? c_type(code->result) : "void "};
    PUSH(code->memory, heading.names, "eval");
    PUSH(code->memory, heading.declarations, "xp_eval *eval");
    for (size_t i = 0; i < algorithm->parameters.count; i++)
        add_parameter(code, &heading, algorithm->parameters.items[i],
                      algorithm->parameters.items[i]->kind == IR_VAR_PARAMETER);
    ir_variables captures = code->out->algorithms[algorithm->number].captures;
    for (size_t i = 0; i < captures.count; i++)
        add_parameter(code, &heading, captures.items[i], true);
    return heading;
}

static const char *heading_text(const body *code, const signature *heading, const char *name)
{
    return format(code, "%s%s(%s)", heading->result, name,
                  joined(code->memory, heading->declarations, ", "));
}

const char *algorithm_heading(emitter *out, const ir_algorithm *algorithm)
{
    body *code = start_body(out, NULL);
    signature heading = declare_parameters(code, algorithm);
    return heading_text(code, &heading, out->algorithms[algorithm->number].c_name);
}

static void convert_array_parameter(body *code, const ir_variable *parameter)
{
    if (parameter->type->kind != IR_ARRAY)
        return;
    operand value = compile_variable(code, parameter);
    add_line(code, "%s = %s;", value.text,
             fit_aggregate(code, value, code->out->program->builtins[IR_AGGREGATE], parameter->type)
                 .text);
}

static void declare_local(body *code, const ir_variable *local, bool with_value)
{
    representation kind = variable_representation(code->out, local);
    operand value = with_value && local->initial ? compile_whole(code, local->initial, local->type)
                                                 : unset(kind);
    value =
        local->initial && with_value ? take_declared_type(code, value, local->type, kind) : value;
    add_line(code, "%s%s = %s;", c_type(kind), name_variable(code, local)->c_name, value.text);
    note_declared(code, local);
}

static bool needs_later_local(const ir_expression *expression, const void *context)
{
    const ir_variable *local = context;
    if (expression->operation == IR_CALL)
        return expression->algorithm->parent != NULL;
    return expression->operation == IR_VARIABLE && expression->variable->kind == IR_LOCAL &&
           expression->variable->owner == local->owner &&
           expression->variable->number >= local->number;
}

static void declare_locals(body *code, ir_variables locals)
{
    bool in_order = true;
    for (size_t i = 0; i < locals.count; i++)
        in_order &= !locals.items[i]->initial ||
                    !any_part(locals.items[i]->initial, needs_later_local, locals.items[i]);
    for (size_t i = 0; i < locals.count; i++)
        declare_local(code, locals.items[i], in_order);
    for (size_t i = 0; !in_order && i < locals.count; i++) {
        ir_variable *local = locals.items[i];
        ir_expression target = {.operation = IR_VARIABLE, .type = local->type, .variable = local};
        if (local->initial)
            assign(code, &target, compile_whole(code, local->initial, local->type));
    }
}

/* Elements that are assigned one by one in a loop are changed in place, not copied each time. */
static bool own_assigned_elements(void *context, const ir_statement *statement)
{
    body *code = context;
    const ir_expression *target = statement->target;
    if (statement->kind != IR_ASSIGN || target->operation != IR_INDEX ||
        part(target, 0)->operation != IR_VARIABLE)
        return true;
    const ir_variable *variable = part(target, 0)->variable;
    variable_facts *facts = &code->out->variables[variable->number];
    if (variable->kind <= IR_LOCAL && !facts->captured && !facts->owned) {
        facts->owned = local_name(code, format(code, "%s_owns", facts->c_name));
        add_line(code, "const void *%s = NULL;", facts->owned);
    }
    return true;
}

static bool find_loops(void *context, const ir_statement *statement)
{
    ir_visitor in_loop = {.statement = own_assigned_elements, .context = context};
    if (statement->kind == IR_REPEAT)
        walk_statements(&in_loop, statement->body);
    return statement->kind != IR_REPEAT;
}

bool compile_algorithm_body(body *code, const ir_algorithm *algorithm)
{
    code->algorithm = algorithm;
    for (size_t i = 0; i < algorithm->parameters.count; i++)
        convert_array_parameter(code, algorithm->parameters.items[i]);
    declare_locals(code, algorithm->locals);
    ir_visitor visitor = {.statement = find_loops, .context = code};
    walk_statements(&visitor, algorithm->body);
    return compile_statements(code, algorithm->body);
}

/* Results can be remembered if they depend on one or two instances alone. */
static bool can_be_remembered(const emitter *out, const ir_algorithm *algorithm)
{
    ir_variables parameters = algorithm->parameters;
    for (size_t i = 0; i < parameters.count; i++)
        if (variable_representation(out, parameters.items[i]) != AS_REF)
            return false;
    return algorithm->kind == IR_FUNCTION && parameters.count && parameters.count <= 2 &&
           !out->algorithms[algorithm->number].captures.count;
}

static void define_guard(emitter *out, text *file, const ir_algorithm *algorithm, const char *inner)
{
    body *code = start_body(out, NULL);
    signature heading = declare_parameters(code, algorithm);
    code->variables.count = 0;
    operand run =
        call(code, code->result, "%s(%s)", inner, joined(out->memory, heading.names, ", "));
    if (can_be_remembered(out, algorithm)) {
        const char *name = local_name(code, "call");
        add_line(code, "xp_call %s = {.key = {__func__, %s, %s}};", name, heading.names.items[1],
                 heading.names.count > 2 ? heading.names.items[2] : "NULL");
        add_line(code, "if (xp_begin_call(eval, &%s)) {\nxp_end_call(eval, &%s, %s);\n}", name,
                 name, convert(code, run, AS_VALUE).text);
        add_line(code, "return %s;",
                 convert(code, call(code, AS_VALUE, "%s.result", name), code->result).text);
    } else if (code->result_type) {
        add_line(code, "if (!xp_enter(eval)) {\nreturn %s;\n}", unset(code->result).text);
        add_line(code, "xp_leave(eval);\nreturn %s;", store_in_local(code, run, "result").text);
    } else {
        add_line(code, "if (xp_enter(eval)) {\n%s;\nxp_leave(eval);\n}", run.text);
    }
    text_add(file, "\n");
    finish_body(code, file,
                heading_text(code, &heading, out->algorithms[algorithm->number].c_name));
}

void define_algorithm(emitter *out, text *file, const ir_algorithm *algorithm)
{
    const algorithm_facts *facts = &out->algorithms[algorithm->number];
    body *code = start_body(out, NULL);
    const walk *shortcut = find_walk(out, algorithm);
    const char *walk_name = shortcut ? define_walk(out, file, algorithm, shortcut) : NULL;
    signature heading = declare_parameters(code, algorithm);
    if (shortcut)
        return_result_of_walk(code, algorithm, shortcut, walk_name);
    if (!compile_algorithm_body(code, algorithm) && code->result_type)
        add_line(code, "return %s;", unset(code->result).text);
    text_add(file, "\n");
    add_source_comment(file, algorithm->name, algorithm->at);
    if (!facts->guarded) {
        finish_body(code, file, heading_text(code, &heading, facts->c_name));
        return;
    }
    const char *inner = claim_name(out, algorithm->name, "unguarded");
    finish_body(code, file, format(code, "static %s", heading_text(code, &heading, inner)));
    define_guard(out, file, algorithm, inner);
}
