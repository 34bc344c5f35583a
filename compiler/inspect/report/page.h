/* Headings, tables and code for a person to read, as plain text or as Markdown. */
#ifndef EXPRESSC_INSPECT_REPORT_PAGE_H
#define EXPRESSC_INSPECT_REPORT_PAGE_H

#include "base/arena.h"
#include "support/writer.h"

typedef struct page {
    arena *memory;
    text_writer *out;
    bool markdown, colour;
    bool started;
} page;

enum { MAX_COLUMNS = 5 };

typedef struct table_row {
    const char *cells[MAX_COLUMNS]; /* NULL for an empty one */
    const char *heading;            /* in place of cells, before a group of rows */
} table_row;

typedef struct table {
    const char *titles[MAX_COLUMNS]; /* only Markdown shows them */
    VECTOR(table_row) rows;
} table;

/* All text is escaped for the format. `level` counts from 1. */
void page_heading(page *to, int level, const char *text);
void page_paragraph(page *to, const char *text);
/* Prose under a heading; plain text indents and wraps it. */
void page_prose(page *to, const char *text);
void page_code(page *to, const char *code);
void page_table(page *to, const table *content);
/* A heading with a list under it, or nothing if the list is empty. */
void page_names(page *to, const char *heading, string_vector names);

#endif
