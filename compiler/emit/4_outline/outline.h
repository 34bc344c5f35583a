/* The outlines of runtime/model/schema/outline.h, and the operations that they name. */
#ifndef EXPRESSC_EMIT_OUTLINE_OUTLINE_H
#define EXPRESSC_EMIT_OUTLINE_OUTLINE_H

#include "emit/3_code/expression.h"
#include "model/schema/outline.h"

typedef VECTOR(const ir_expression *) operand_list;

typedef struct outliner {
    emitter *out;
    VECTOR(variable_facts) variables; /* the emitter's, and then those that stand for operands */
    ir_variables stand_ins;
    size_t *slots; /* by variable */

    text definitions;
    string_vector operation_names;
    name_map operations; /* by their code */

    /* Of the outline being written: */
    text terms;
    body scope; /* each operation starts with its SELF, algorithm and variables */
    size_t slot_count;
} outliner;

/* ---- operations.c. Each gives the number of an operation; those with the same code share it. */

/* Lets the operations from here on find the variable in the next free slot, which it returns. */
size_t give_slot(outliner *writer, const ir_variable *variable);
/* Adds to `operands` the parts whose values the operation takes. */
size_t operation_for(outliner *writer, const ir_expression *expression, operand_list *operands);
/* What assigning or returning does to a value. */
size_t operation_to_fit(outliner *writer, ir_type *from, const ir_type *to, representation kept_as);
/* Any statement without a body. Its operand is the statement's value, unless that is a call. */
size_t operation_to_change(outliner *writer, const ir_statement *statement);
/* 0 if all of the source must be tried. */
size_t operation_to_narrow(outliner *writer, const ir_expression *query);
/* Returns the name of their table. */
const char *write_operations(const outliner *writer);

/* ---- terms.c ---- */

/* Zero leaves a field out. */
typedef struct term_head {
    xp_term_kind kind;
    bool hidden;
    size_t operation, line;
    int64_t number;
    VECTOR(size_t) ids;
} term_head;

void open_term(outliner *writer, term_head head);
void add_plain(outliner *writer, const char *words);
void close_term(outliner *writer);
/* A piece of the schema, with the terms of those expressions in it. */
void add_source(outliner *writer, source_range source, operand_list parts);
/* The variables around a nested algorithm that it uses, which follow its arguments. */
void add_captures(outliner *writer, const ir_algorithm *called);
void add_expression(outliner *writer, const ir_expression *expression, bool hidden);

#endif
