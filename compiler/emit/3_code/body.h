/* The body of the C function being written: its lines and its local names. */
#ifndef EXPRESSC_EMIT_CODE_BODY_H
#define EXPRESSC_EMIT_CODE_BODY_H

#include "emit/3_code/operand.h"

typedef struct loop_labels {
    bool has_until;
    const char *before_until; /* NULL until a SKIP needs it */
} loop_labels;

typedef struct self_field {
    const ir_attribute *attribute;
    operand value;
} self_field;

typedef struct declared_variable {
    const ir_variable *variable;
    const char *c_name;
    size_t gap; /* for saying that it is unused */
} declared_variable;

struct body {
    emitter *out;
    arena *memory;
    string_vector lines; /* braces decide their indentation; NULL is a gap that was not filled */
    name_map names;
    VECTOR(declared_variable) variables;

    const ir_type *self_type; /* NULL where there is no SELF */
    VECTOR(self_field) self_fields;
    size_t self_fields_gap;

    const ir_algorithm *algorithm;
    const ir_type *result_type;
    representation result;
    loop_labels *loop;
    const ir_expression *whole_value;
    const ir_expression *known; /* one that need not be compiled, as `known_value` has its value */
    operand known_value;
    unsigned conditions; /* that decide whether the lines now being added run */
};

body *start_body(emitter *out, const ir_type *self_type);
/* Writes the function, with its braces, after its heading, if it has one. */
void finish_body(body *code, text *file, const char *heading);

const char *format(const body *code, const char *pattern, ...) PRINTF_LIKE(2, 3);
void add_line(body *code, const char *pattern, ...) PRINTF_LIKE(2, 3);

/* A place for lines that are known only later. */
size_t leave_gap(body *code);
void fill_gap(body *code, size_t gap, const char *line);
bool has_lines_after(const body *code, size_t gap);

const char *local_name(body *code, const char *wanted);
/* Gives an EXPRESS variable its C name. Call note_declared after its declaration's line. */
variable_facts *name_variable(body *code, const ir_variable *variable);
void note_declared(body *code, const ir_variable *variable);
representation variable_representation(const emitter *out, const ir_variable *variable);
representation result_representation(const emitter *out, const ir_algorithm *function);

/* A new local that holds the value. */
operand store_in_local(body *code, operand value, const char *name);
/* The same, unless the value is already a name or a number. */
operand reusable(body *code, operand value, const char *name);

#endif
