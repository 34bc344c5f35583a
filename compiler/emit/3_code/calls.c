/* Calls of a schema's functions and procedures (ISO 10303-11, 12.8 and 13.8). */
#include "emit/1_catalogue/catalogue.h"
#include "emit/1_catalogue/layout.h"
#include "emit/3_code/expression.h"

/* An ARRAY's bounds may depend on other parameters, so the callee converts to them. */
static operand argument_for(body *code, const ir_expression *argument, const ir_variable *parameter)
{
    operand value = parameter->type->kind == IR_ARRAY
                        ? compile(code, argument)
                        : compile_for(code, argument, parameter->type);
    return convert(code, value, variable_representation(code->out, parameter));
}

static const char *call_text(body *code, const ir_algorithm *callee, string_vector arguments)
{
    const algorithm_facts *facts = &code->out->algorithms[callee->number];
    for (size_t i = 0; i < facts->captures.count; i++) {
        variable_facts *captured = &code->out->variables[facts->captures.items[i]->number];
        captured->read = true;
        PUSH(code->memory, arguments,
             format(code, "%s%s", captured->by_pointer ? "" : "&", captured->c_name));
    }
    return format(code, "%s(eval%s%s)", facts->c_name, arguments.count ? ", " : "",
                  joined(code->memory, arguments, ", "));
}

operand compile_function_call(body *code, const ir_expression *expression)
{
    const ir_algorithm *callee = expression->algorithm;
    string_vector arguments = {0};
    for (size_t i = 0; i < expression->operands.count; i++) {
        operand argument = argument_for(code, part(expression, i), callee->parameters.items[i]);
        PUSH(code->memory, arguments, argument.text);
    }
    operand result = with_tag(expression_of(result_representation(code->out, callee), BINDS_AS_CALL,
                                            call_text(code, callee, arguments)),
                              callee->result);
    /* It may change variables, so it runs at a known point. */
    return code->out->algorithms[callee->number].captures.count
               ? store_in_local(code, result, "result")
               : result;
}

/* A VAR parameter is copied in, and back out after the call. */
void compile_procedure_call(body *code, const ir_expression *expression)
{
    ir_variables parameters = expression->algorithm->parameters;
    operand *values = NEW_ARRAY(code->memory, operand, parameters.count);
    string_vector arguments = {0};
    for (size_t i = 0; i < parameters.count; i++) {
        values[i] = argument_for(code, part(expression, i), parameters.items[i]);
        bool is_var = parameters.items[i]->kind == IR_VAR_PARAMETER;
        if (is_var)
            values[i] = store_in_local(code, values[i], parameters.items[i]->name);
        PUSH(code->memory, arguments, format(code, "%s%s", is_var ? "&" : "", values[i].text));
    }
    add_line(code, "%s;", call_text(code, expression->algorithm, arguments));
    for (size_t i = 0; i < parameters.count; i++) {
        if (parameters.items[i]->kind != IR_VAR_PARAMETER)
            continue;
        operand changed = expression_of(values[i].representation, BINDS_AS_NAME, values[i].text);
        assign(code, part(expression, i),
               fit_aggregate(code, changed, parameters.items[i]->type, part(expression, i)->type));
    }
}
