/* The schema of the HEADER section, which is express/header.exp. */
#ifndef XP_READER_VALUES_HEADER_SCHEMA_H
#define XP_READER_VALUES_HEADER_SCHEMA_H

#include "model/schema/schema.h"

extern const xp_schema xp_header_schema;

/* Its entities. A file must have the first three, in this order. */
enum {
    XP_FILE_DESCRIPTION = XP_FIRST_NAMED_TYPE,
    XP_FILE_NAME,
    XP_FILE_SCHEMA,
    XP_FILE_POPULATION,
    XP_SECTION_LANGUAGE,
    XP_SECTION_CONTEXT,
    XP_SCHEMA_POPULATION
};

#endif
