/* What the parts of the mvdXML reader share. */
#ifndef EXPRESSC_VIEW_1_READ_READER_H
#define EXPRESSC_VIEW_1_READ_READER_H

#include "view/mvd.h"
#include "xml/tree.h"

typedef struct mvd_reader {
    arena *memory;
    diagnostics *report;
    mvd_model *model;
    double precision; /* the default of the current file */
    name_map roots;   /* by uuid */
    mvd_references references;
    VECTOR(mvd_concept *) concepts;
} mvd_reader;

typedef VECTOR(const xml_element *) xml_elements;

/* The children of that name, whether or not a child named `wrapper` holds them. */
xml_elements mvd_children(mvd_reader *reader, const xml_element *parent, const char *wrapper,
                          const char *name);
/* Without blanks around it, and "" if it is absent. */
const char *mvd_attribute(mvd_reader *reader, const xml_element *element, const char *name);
bool mvd_flag(mvd_reader *reader, const xml_element *element, const char *name, bool otherwise);
/* Not below 0. */
double mvd_number(mvd_reader *reader, const xml_element *element, const char *name,
                  double otherwise);
mvd_identity mvd_read_identity(mvd_reader *reader, const xml_element *element);
mvd_formula mvd_read_formula(mvd_reader *reader, const xml_element *element, const char *attribute);
mvd_references mvd_read_references(mvd_reader *reader, const xml_element *element);

/* Fills in the formula from its text. */
void mvd_parse_formula(arena *memory, mvd_formula *formula);

const mvd_template *mvd_read_template(mvd_reader *reader, const xml_element *element);
void mvd_read_root(mvd_reader *reader, const xml_element *element, const mvd_identity *view);
void mvd_read_view(mvd_reader *reader, const xml_element *element);

#endif
