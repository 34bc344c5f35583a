/* What the writers of an XML Schema's components share. */
#ifndef EXPRESSC_XSD_COMPONENTS_H
#define EXPRESSC_XSD_COMPONENTS_H

#include "base/name_map.h"
#include "base/text.h"
#include "xsd/mapping.h"

/* How many items a value has, with the bounds of nested aggregates multiplied. */
typedef struct item_count {
    uint64_t least, most; /* `most` may be UNBOUNDED */
} item_count;

#define UNBOUNDED UINT64_MAX

typedef struct row_type {
    const ir_type *item;
    item_count count; /* wide enough for all its uses */
} row_type;

typedef struct xsd_writer {
    const xml_mapping *mapping; /* NULL for the common schema */
    text out;
    size_t depth;
    const char *own, *common; /* prefixes; the same in the new dialect */
    /* What the components so far refer to, and must still be written: */
    name_map wrapper_names, row_names;
    VECTOR(const ir_type *) wrapped;
    VECTOR(row_type *) rows;
} xsd_writer;

/* ---- tags.c ---- */

/* Writes tags, each on an indented line. In them ' becomes ", and $ the common prefix. */
void put_tags(xsd_writer *xsd, const char *format, ...) PRINTF_LIKE(2, 3);
/* For a user's text among the arguments of put_tags. */
const char *escaped(xsd_writer *xsd, const char *string);
/* Of a named type, without a prefix. */
const char *local_name_of(const xsd_writer *xsd, const ir_type *type);
/* With a prefix, and also of a simple type that has no name. */
const char *type_name_of(const xsd_writer *xsd, const ir_type *type);

/* ---- values.c ---- */

item_count count_items(const ir_type *aggregate);
/* The element that holds a value of the type in a container. Notes that it is needed. */
const char *item_element(xsd_writer *xsd, const ir_type *type);
/* What a complexType has for a value that stands in child elements. */
void put_container(xsd_writer *xsd, const ir_type *type);
/* What a simpleType has for a list of words. */
void put_word_list(xsd_writer *xsd, const ir_type *item, item_count count);
void put_defined_type(xsd_writer *xsd, const ir_type *type);
void put_wrapper(xsd_writer *xsd, const ir_type *type);

/* ---- entities.c ---- */

void put_entity(xsd_writer *xsd, const ir_type *entity);

#endif
