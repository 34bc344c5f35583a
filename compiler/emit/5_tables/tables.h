/* What the writers of the constant tables share. */
#ifndef EXPRESSC_EMIT_TABLES_TABLES_H
#define EXPRESSC_EMIT_TABLES_TABLES_H

#include "emit/1_catalogue/catalogue.h"
#include "emit/1_catalogue/layout.h"

typedef struct tables {
    emitter *out;
    text content; /* the functions that compute bounds, and the finished tables */
    text rows;    /* of the table being written */
    text lists;   /* the rows of `lists`, which is written last */
    size_t list_length;
    string_vector fields; /* of the row being written */
    string_vector schema; /* the fields of the xp_schema */
} tables;

#define FIELD(file, ...)                                                                           \
    PUSH((file)->out->memory, (file)->fields, arena_format((file)->out->scratch, __VA_ARGS__))

#define SCHEMA_FIELD(file, ...)                                                                    \
    PUSH((file)->out->memory, (file)->schema, arena_format((file)->out->memory, __VA_ARGS__))

/* ---- rows.c ---- */

/* `index` is NULL for the row that comes next. */
void end_row(tables *file, const char *index);
/* Makes the rows so far the xp_schema's `field`. */
void end_table(tables *file, const char *type, const char *field);
void end_plain_table(tables *file, const char *type, const char *field, string_vector values);
/* Returns where they start in `lists`. */
size_t add_to_lists(tables *file, string_vector ids);
/* Puts the ids in `lists`, and their place in the row's `field`. */
void add_span(tables *file, const char *field, string_vector ids);
string_vector ids_of(emitter *out, ir_types types);

/* ---- declarations.c ---- */

void list_constraint(emitter *out, string_vector *ids, const ir_constraint *constraint);
void write_declarations(tables *file);

/* ---- omissions.c ---- */

void write_omissions(tables *file);

/* ---- xml.c: only with --xml ---- */

void write_xml_mapping(tables *file);

/* ---- singles.c: only for a compilation of several schemas ---- */

void write_additions(tables *file);
/* Ends the file. */
void write_singles(tables *file);

#endif
