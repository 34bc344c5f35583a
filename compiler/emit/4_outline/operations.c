/* Compiles single operations, on operands that a trace has already evaluated. */
#include "emit/1_catalogue/layout.h"
#include "emit/1_catalogue/names.h"
#include "emit/4_outline/outline.h"

static void keep_in(outliner *writer, const ir_variable *variable, const char *array, size_t index)
{
    variable_facts *facts = &writer->out->variables[variable->number];
    *facts = (variable_facts){.c_name = arena_format(writer->out->memory, "%s[%zu]", array, index),
                              .representation = AS_VALUE,
                              .keeps_tag = facts->keeps_tag,
                              .captured = facts->captured,
                              .read = true};
}

size_t give_slot(outliner *writer, const ir_variable *variable)
{
    keep_in(writer, variable, "slots", writer->slot_count);
    PUSH(writer->out->scratch, writer->scope.variables,
         ((declared_variable){.variable = variable}));
    return writer->slots[variable->number] = writer->slot_count++;
}

static ir_expression *stand_in(outliner *writer, size_t index, ir_type *type)
{
    arena *memory = writer->out->memory;
    if (index == writer->stand_ins.count) {
        ir_variable *variable = NEW(memory, ir_variable);
        *variable = (ir_variable){.kind = IR_QUERY_ELEMENT,
                                  .number = writer->variables.count,
                                  .type = writer->out->program->builtins[IR_GENERIC]};
        PUSH(memory, writer->stand_ins, variable);
        PUSH(memory, writer->variables, (variable_facts){0});
        writer->out->variables = writer->variables.items;
        keep_in(writer, variable, "operands", index);
    }
    ir_expression *use = NEW(writer->out->scratch, ir_expression);
    *use = (ir_expression){
        .operation = IR_VARIABLE, .type = type, .variable = writer->stand_ins.items[index]};
    return use;
}

/* A power of two integers is a real if the exponent is negative. */
static ir_type *type_of_operand(const outliner *writer, const ir_expression *value)
{
    return value->operation == IR_POWER ? writer->out->program->builtins[IR_NUMBER] : value->type;
}

/* Some operands have no value of their own: they are a part of how the operation is written. */
static bool belongs_to(const ir_expression *whole, size_t index)
{
    ir_operation inner = part(whole, index)->operation;
    if (whole->operation == IR_JOIN)
        return inner == IR_GROUP || inner == IR_JOIN || inner == IR_CONSTRUCT;
    if (whole->operation == IR_IN)
        return index == 1 && inner == IR_TYPEOF;
    return inner == IR_REPEATED || (is_comparison(whole) && compares_types(whole));
}

static ir_expression *on_stand_ins(outliner *writer, const ir_expression *whole,
                                   operand_list *operands)
{
    arena *memory = writer->out->scratch;
    ir_expression *copy = NEW(memory, ir_expression);
    *copy = *whole;
    copy->operands = (ir_expressions){0};
    for (size_t i = 0; i < whole->operands.count; i++) {
        const ir_expression *inner = part(whole, i);
        ir_expression *replaced = belongs_to(whole, i) ? on_stand_ins(writer, inner, operands)
                                                       : stand_in(writer, operands->count,
                                                                  type_of_operand(writer, inner));
        if (replaced->operation == IR_VARIABLE)
            PUSH(memory, *operands, inner);
        PUSH(memory, copy->operands, replaced);
    }
    return copy;
}

static body *start_operation(const outliner *writer)
{
    const ir_type *self = writer->scope.self_type;
    body *code = start_body(writer->out, self && self->kind == IR_ENTITY ? self : NULL);
    code->algorithm = writer->scope.algorithm;
    code->variables = writer->scope.variables;
    code->variables.capacity = code->variables.count; /* so that adding to it makes a copy */
    local_name(code, "slots");
    local_name(code, "operands");
    return code;
}

static size_t finish_operation(outliner *writer, body *code, operand result)
{
    arena *memory = writer->out->memory;
    add_line(code, "return %s;", convert(code, result, AS_VALUE).text);
    text lines = {.memory = code->memory};
    finish_body(code, &lines, NULL);
    name_entry *known = name_map_enter(memory, &writer->operations, text_string(&lines));
    if (!known->value) {
        known->name = arena_copy(memory, lines.bytes, lines.length);
        size_t *number = known->value = NEW(memory, size_t);
        *number = writer->operation_names.count;
        const char *name = claim_name(writer->out, "operation", format(code, "%zu", *number));
        PUSH(memory, writer->operation_names, name);
        text_format(&writer->definitions, "\nstatic xp_value %s(XP_OPERATION)\n%s", name,
                    known->name);
    }
    return *(size_t *)known->value;
}

size_t operation_for(outliner *writer, const ir_expression *expression, operand_list *operands)
{
    body *code = start_operation(writer);
    code->whole_value = on_stand_ins(writer, expression, operands);
    return finish_operation(writer, code, compile(code, code->whole_value));
}

size_t operation_to_fit(outliner *writer, ir_type *from, const ir_type *to, representation kept_as)
{
    body *code = start_operation(writer);
    operand value = compile_for(code, stand_in(writer, 0, from), to);
    return finish_operation(writer, code,
                            with_tag(take_declared_type(code, value, to, kept_as), to));
}

size_t operation_to_change(outliner *writer, const ir_statement *statement)
{
    body *code = start_operation(writer);
    ir_statement copy = *statement;
    if (statement->value && statement->target)
        copy.value = stand_in(writer, 0, type_of_operand(writer, statement->value));
    compile_statements(code, (ir_statements){(ir_statement *[]){&copy}, 1, 1});
    return finish_operation(writer, code, unset(AS_VALUE));
}

size_t operation_to_narrow(outliner *writer, const ir_expression *query)
{
    body *code = start_operation(writer);
    /* An operation cannot see the SELF of a defined type. */
    if (code->self_type != writer->scope.self_type)
        return 0;
    operand candidates = compile_candidates(code, query);
    return candidates.text ? finish_operation(writer, code, candidates) : 0;
}

const char *write_operations(const outliner *writer)
{
    emitter *out = writer->out;
    const char *table = claim_name(out, "operations", NULL);
    text file = start_cold_file(out);
    text_format(&file,
                "/* The operations that the outlines of %s name. Only a trace calls them. */\n"
                "#include \"%s_code.h\"\n%s\nxp_operation *const %s[] = {\n",
                out->program->schemas.items[0]->name, out->prefix,
                text_string(&writer->definitions), table);
    add_packed_list(&file, "", writer->operation_names);
    text_add(&file, "};\n");
    add_file(out, "_operations.c", &file);
    return table;
}
