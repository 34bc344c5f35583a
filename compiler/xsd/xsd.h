/* Writes the XML Schema of an EXPRESS schema (ISO 10303-28). */
#ifndef EXPRESSC_XSD_XSD_H
#define EXPRESSC_XSD_XSD_H

#include "xsd/mapping.h"

/* An XML Schema of the old dialect imports the file of this name from its own folder. */
#define COMMON_XSD_NAME "ex.xsd"

const char *xsd_of_schema(const xml_mapping *mapping);
const char *common_xsd(arena *memory);

/* The components of one entity or defined type; "" for a type that the configuration drops. */
const char *xsd_of_declaration(const xml_mapping *mapping, const ir_type *type);

#endif
