/* The body of the C function being written: its lines and its local names. */
#include "emit/3_code/body.h"

#include <string.h>

#include "emit/1_catalogue/catalogue.h"
#include "emit/1_catalogue/layout.h"
#include "emit/1_catalogue/names.h"

body *start_body(emitter *out, const ir_type *self_type)
{
    body *code = NEW(out->scratch, body);
    *code = (body){.out = out, .memory = out->scratch, .self_type = self_type};
    code->names.exact = true;
    code->self_fields_gap = leave_gap(code);
    return code;
}

const char *format(const body *code, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    const char *result = arena_vformat(code->memory, pattern, arguments);
    va_end(arguments);
    return result;
}

void add_line(body *code, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    PUSH(code->memory, code->lines, arena_vformat(code->memory, pattern, arguments));
    va_end(arguments);
}

size_t leave_gap(body *code)
{
    PUSH(code->memory, code->lines, NULL);
    return code->lines.count - 1;
}

void fill_gap(body *code, size_t gap, const char *line)
{
    const char **lines = &code->lines.items[gap];
    *lines = *lines ? format(code, "%s\n%s", *lines, line) : line;
}

bool has_lines_after(const body *code, size_t gap)
{
    for (size_t i = gap + 1; i < code->lines.count; i++)
        if (code->lines.items[i])
            return true;
    return false;
}

const char *local_name(body *code, const char *wanted)
{
    return claim_plain_name(code->out, code->memory, &code->names, wanted);
}

/* A nested algorithm takes a pointer to what it captures, and a trace's slots must serve as that.
 */
representation variable_representation(const emitter *out, const ir_variable *variable)
{
    const variable_facts *facts = &out->variables[variable->number];
    representation plain = representation_of(out, variable->type);
    return facts->captured || (plain != AS_REF && facts->keeps_tag) ? AS_VALUE : plain;
}

representation result_representation(const emitter *out, const ir_algorithm *function)
{
    representation plain = representation_of(out, function->result);
    return plain != AS_REF && out->algorithms[function->number].keeps_tag ? AS_VALUE : plain;
}

variable_facts *name_variable(body *code, const ir_variable *variable)
{
    variable_facts *facts = &code->out->variables[variable->number];
    facts->c_name = local_name(code, variable->name);
    facts->representation = variable_representation(code->out, variable);
    facts->read = facts->by_pointer = facts->defined = false;
    facts->owned = NULL;
    return facts;
}

void note_declared(body *code, const ir_variable *variable)
{
    declared_variable entry = {variable, code->out->variables[variable->number].c_name,
                               leave_gap(code)};
    PUSH(code->memory, code->variables, entry);
}

operand store_in_local(body *code, operand value, const char *name)
{
    value = convert(code, value, value.representation);
    name = local_name(code, name);
    add_line(code, "%s%s = %s;", c_type(value.representation), name, value.text);
    value.text = name;
    value.binding = BINDS_AS_NAME;
    value.literal = false;
    value.as_real = value.negated = NULL;
    return value;
}

operand reusable(body *code, operand value, const char *name)
{
    return value.binding == BINDS_AS_NAME ? value : store_in_local(code, value, name);
}

static string_vector written_lines(const body *code)
{
    string_vector lines = {0};
    for (size_t i = 0; i < code->lines.count; i++) {
        const char *line = code->lines.items[i];
        for (const char *end; line && (end = strchr(line, '\n')); line = end + 1)
            PUSH(code->memory, lines, arena_copy(code->memory, line, (size_t)(end - line)));
        if (line)
            PUSH(code->memory, lines, line);
    }
    return lines;
}

static bool opens_block(const char *line)
{
    return line[strlen(line) - 1] == '{';
}

/* The line that closes a block, or a chain of `else` blocks, of one statement each; or 0. */
static size_t end_of_short_blocks(string_vector lines, size_t first)
{
    if (lines.items[first][0] == '}' || !opens_block(lines.items[first]))
        return 0;
    for (size_t i = first + 2; i < lines.count; i += 2) {
        const char *statement = lines.items[i - 1];
        if (lines.items[i][0] != '}' || statement[0] == '}' || opens_block(statement))
            return 0;
        if (!opens_block(lines.items[i]))
            return i;
    }
    return 0;
}

static void write_without_braces(const body *code, text *file, size_t indent,
                                 const char *const *line, const char *const *end)
{
    for (; line < end; line += 2) {
        const char *heading = **line == '}' ? *line + 2 : *line;
        add_code_line(file, indent, arena_copy(code->memory, heading, strlen(heading) - 2));
        add_code_line(file, indent + 4, line[1]);
    }
}

void finish_body(body *code, text *file, const char *heading)
{
    for (size_t i = 0; i < code->variables.count; i++) {
        declared_variable declared = code->variables.items[i];
        if (!code->out->variables[declared.variable->number].read)
            fill_gap(code, declared.gap, format(code, "(void)%s;", declared.c_name));
    }
    if (heading)
        add_code_line(file, 0, heading);
    text_add(file, "{\n");
    string_vector lines = written_lines(code);
    size_t indent = 4;
    for (size_t i = 0; i < lines.count; i++) {
        size_t end = end_of_short_blocks(lines, i);
        if (end) {
            write_without_braces(code, file, indent, lines.items + i, lines.items + end);
            i = end;
            continue;
        }
        indent -= lines.items[i][0] == '}' ? 4 : 0;
        add_code_line(file, indent, lines.items[i]);
        indent += opens_block(lines.items[i]) ? 4 : 0;
    }
    text_add(file, "}\n");
}
