/* Tables that another program brings to the pages of a site. docs/site.md has their form. */
#ifndef EXPRESSC_SITE_TABLES_H
#define EXPRESSC_SITE_TABLES_H

#include "base/diagnostics.h"

/* A text that the file leaves out is NULL. */
typedef struct table_place {
    const char *declaration, *from, *note;
} table_place;

typedef struct given_table {
    const char *name, *description;
    VECTOR(table_place) places;
    VECTOR(string_vector) rows;
} given_table;

typedef struct table_section {
    const char *path, *title;
    string_vector columns;
    VECTOR(given_table) tables;
} table_section;

typedef VECTOR(table_section) table_sections;

/* Adds the sections of a JSON file. False after an error, which is then in `report`. */
bool read_tables(diagnostics *report, const char *path, table_sections *sections);

#endif
