/* An XML file that steers a compilation, as a tree with places. */
#ifndef EXPRESSC_XML_TREE_H
#define EXPRESSC_XML_TREE_H

#include "base/diagnostics.h"

typedef struct xml_attribute {
    const char *name, *value;
} xml_attribute;

/* Names are local ones, as real files disagree on namespaces. */
typedef struct xml_element {
    const char *name;
    source_range at; /* the start tag */
    VECTOR(xml_attribute) attributes;
    const char *text; /* what stands directly in it; never NULL */
    const struct xml_element *parent;
    VECTOR(struct xml_element *) children;
} xml_element;

enum { XML_TREE_DEPTH_LIMIT = 200 };

/* The root. NULL after an error, which is then in `report`. A DTD is one. */
const xml_element *xml_parse(diagnostics *report, const source_file *file);

/* NULL if it is absent. */
const char *xml_value(const xml_element *element, const char *attribute);
/* The first child of that name. NULL if there is none, or if `element` is NULL. */
const xml_element *xml_child(const xml_element *element, const char *name);

#endif
