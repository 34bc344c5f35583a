/* The HEADER section, which is read as a small model of its own. */
#ifndef XP_READER_SECTIONS_HEADER_H
#define XP_READER_SECTIONS_HEADER_H

#include "reader/2_values/header_schema.h"
#include "reader/2_values/parser.h"

void xp_read_header_entity(xp_parser *parser);
/* Of the clean copy of "DATA(...)", whose statement began at `start`. */
void xp_check_data_parameters(xp_parser *parser, const char *start);

/* Reports entities that are missing, repeated or out of order, in the header's findings. `end` is
 * where the header ends, or line 0 if the file is cut off before that. */
void xp_check_header(xp_model *header, xp_file_position end);
bool xp_is_edition_3(const xp_model *header);
/* NULL on an error. May add a warning to the header's findings. */
const xp_schema *xp_choose_schema(xp_model *header, const xp_read_options *options,
                                  xp_error *error);

/* Those that the options offer, and then NULL. A single one is listed in `room`. */
static inline const xp_schema *const *xp_offered_schemas(const xp_read_options *options,
                                                         const xp_schema *room[2])
{
    room[0] = options->schema;
    room[1] = NULL;
    return options->schema ? room : options->schemas;
}

/* "; known: A, B", or nothing for none. */
void xp_list_schemas(const xp_schema *const *schemas, char *text, size_t size);

/* Whether an entry of FILE_SCHEMA, with any object identifier, names the schema. */
bool xp_identifies_schema(const char *identifier, const xp_schema *schema);
bool xp_name_same_schema(const char *identifier, const char *other);
/* The first instance of an entity, or NULL. */
const xp_instance *xp_header_entity(const xp_model *header, xp_id entity);
xp_value xp_header_value(const xp_instance *instance, size_t slot);
xp_finding xp_header_finding(const xp_instance *instance, xp_severity severity);

#endif
