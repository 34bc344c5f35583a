/* The tables of express/header.exp. */
#include "reader/2_values/header_schema.h"

enum {
    XP_HEADER_TEXT = XP_SCHEMA_POPULATION + 1,
    XP_HEADER_TEXTS,
    XP_HEADER_SCHEMA_NAME,
    XP_HEADER_SCHEMA_NAMES,
    XP_HEADER_SECTIONS,
    XP_HEADER_CONTEXTS,
    XP_HEADER_IDENTIFICATION,
    XP_HEADER_IDENTIFICATIONS,
    XP_HEADER_TYPE_COUNT
};

/* No entity has a supertype, so each one's lists hold only itself. */
static const xp_id header_lists[] = {XP_FILE_DESCRIPTION, XP_FILE_NAME,        XP_FILE_SCHEMA,
                                     XP_FILE_POPULATION,  XP_SECTION_LANGUAGE, XP_SECTION_CONTEXT,
                                     XP_SCHEMA_POPULATION};

#define XP_HEADER_ENTITY(id, entity, first, count)                                                 \
    [id] = {.name = (entity),                                                                      \
            .kind = XP_TYPE_ENTITY,                                                                \
            .storage = XP_AS_REF,                                                                  \
            .first_attribute = (first),                                                            \
            .attribute_count = (count),                                                            \
            .type_of = {(id)-XP_FILE_DESCRIPTION, 1},                                              \
            .members = {(id)-XP_FILE_DESCRIPTION, 1}}

#define XP_HEADER_STRING(id, type, width)                                                          \
    [id] = {.name = (type), .kind = XP_TYPE_STRING, .storage = XP_AS_STRING, .high = (width)}

#define XP_HEADER_AGGREGATE(id, aggregate, most, elements, of)                                     \
    [id] = {.kind = (aggregate), .flags = (elements), .element = (of), .low = 1, .high = (most)}

static const xp_type header_types[XP_HEADER_TYPE_COUNT] = {
    XP_HEADER_STRING(XP_TYPE_STRING, "STRING", XP_UNBOUNDED),
    XP_HEADER_ENTITY(XP_FILE_DESCRIPTION, "file_description", 1, 2),
    XP_HEADER_ENTITY(XP_FILE_NAME, "file_name", 3, 7),
    XP_HEADER_ENTITY(XP_FILE_SCHEMA, "file_schema", 10, 1),
    XP_HEADER_ENTITY(XP_FILE_POPULATION, "file_population", 11, 3),
    XP_HEADER_ENTITY(XP_SECTION_LANGUAGE, "section_language", 14, 2),
    XP_HEADER_ENTITY(XP_SECTION_CONTEXT, "section_context", 16, 2),
    XP_HEADER_ENTITY(XP_SCHEMA_POPULATION, "schema_population", 18, 1),
    XP_HEADER_STRING(XP_HEADER_TEXT, NULL, 256),
    XP_HEADER_STRING(XP_HEADER_SCHEMA_NAME, NULL, 1024),
    XP_HEADER_AGGREGATE(XP_HEADER_TEXTS, XP_TYPE_LIST, XP_UNBOUNDED, 0, XP_HEADER_TEXT),
    XP_HEADER_AGGREGATE(XP_HEADER_SCHEMA_NAMES, XP_TYPE_LIST, XP_UNBOUNDED, XP_UNIQUE_ELEMENTS,
                        XP_HEADER_SCHEMA_NAME),
    XP_HEADER_AGGREGATE(XP_HEADER_SECTIONS, XP_TYPE_SET, XP_UNBOUNDED, XP_UNIQUE_ELEMENTS,
                        XP_TYPE_STRING),
    XP_HEADER_AGGREGATE(XP_HEADER_CONTEXTS, XP_TYPE_LIST, XP_UNBOUNDED, 0, XP_TYPE_STRING),
    XP_HEADER_AGGREGATE(XP_HEADER_IDENTIFICATION, XP_TYPE_ARRAY, 3, XP_OPTIONAL_ELEMENTS,
                        XP_TYPE_STRING),
    XP_HEADER_AGGREGATE(XP_HEADER_IDENTIFICATIONS, XP_TYPE_SET, XP_UNBOUNDED, XP_UNIQUE_ELEMENTS,
                        XP_HEADER_IDENTIFICATION),
};

static const xp_attribute header_attributes[] = {
    {.name = NULL},
    {.name = "description", .owner = XP_FILE_DESCRIPTION, .type = XP_HEADER_TEXTS},
    {.name = "implementation_level", .owner = XP_FILE_DESCRIPTION, .type = XP_HEADER_TEXT},
    {.name = "name", .owner = XP_FILE_NAME, .type = XP_HEADER_TEXT},
    {.name = "time_stamp", .owner = XP_FILE_NAME, .type = XP_HEADER_TEXT},
    {.name = "author", .owner = XP_FILE_NAME, .type = XP_HEADER_TEXTS},
    {.name = "organization", .owner = XP_FILE_NAME, .type = XP_HEADER_TEXTS},
    {.name = "preprocessor_version", .owner = XP_FILE_NAME, .type = XP_HEADER_TEXT},
    {.name = "originating_system", .owner = XP_FILE_NAME, .type = XP_HEADER_TEXT},
    {.name = "authorization", .owner = XP_FILE_NAME, .type = XP_HEADER_TEXT},
    {.name = "schema_identifiers", .owner = XP_FILE_SCHEMA, .type = XP_HEADER_SCHEMA_NAMES},
    {.name = "governing_schema", .owner = XP_FILE_POPULATION, .type = XP_HEADER_SCHEMA_NAME},
    {.name = "determination_method", .owner = XP_FILE_POPULATION, .type = XP_TYPE_STRING},
    {.name = "governed_sections",
     .optional = true,
     .owner = XP_FILE_POPULATION,
     .type = XP_HEADER_SECTIONS},
    {.name = "section", .optional = true, .owner = XP_SECTION_LANGUAGE, .type = XP_TYPE_STRING},
    {.name = "default_language", .owner = XP_SECTION_LANGUAGE, .type = XP_TYPE_STRING},
    {.name = "section", .optional = true, .owner = XP_SECTION_CONTEXT, .type = XP_TYPE_STRING},
    {.name = "context_identifiers", .owner = XP_SECTION_CONTEXT, .type = XP_HEADER_CONTEXTS},
    {.name = "external_file_identifications",
     .owner = XP_SCHEMA_POPULATION,
     .type = XP_HEADER_IDENTIFICATIONS},
};

static const char *const header_names[] = {"header_section_schema", NULL};
static const xp_rule_group *const header_rule_groups[] = {NULL};

const xp_schema xp_header_schema = {
    .names = header_names,
    .overlays = header_names + 1,
    .rule_sets = header_names + 1,
    .types = header_types,
    .attributes = header_attributes,
    .items = header_names + 1,
    .lists = header_lists,
    .rule_groups = header_rule_groups,
    .type_count = XP_HEADER_TYPE_COUNT,
    .attribute_count = sizeof header_attributes / sizeof *header_attributes,
    .item_count = 1,
};
