/* Picks the schema that FILE_SCHEMA names. */
#include <stdio.h>

#include "reader/2_values/complaints.h"
#include "reader/5_sections/header.h"
#include "system/error.h"

/* "NAME { 1 0 10303 214 }" ends with an object identifier. */
static const char *schema_name_in(const char *identifier, size_t *length)
{
    identifier += strspn(identifier, " ");
    *length = strcspn(identifier, " {");
    return identifier;
}

bool xp_identifies_schema(const char *identifier, const xp_schema *schema)
{
    size_t length;
    const char *name = schema_name_in(identifier, &length);
    for (const char *const *own = schema->names; *own; own++)
        if (xp_same_name(*own, name, length))
            return true;
    return false;
}

static const xp_schema *first_identified(xp_strings identifiers, const xp_schema *const *schemas)
{
    for (size_t i = 0; i < identifiers.count; i++) {
        const char *identifier = xp_text_at(identifiers, i);
        for (const xp_schema *const *schema = schemas; identifier && *schema; schema++)
            if (xp_identifies_schema(identifier, *schema))
                return *schema;
    }
    return NULL;
}

/* The fault that may have cost the header its schema name. */
static const xp_finding *likely_cause(const xp_model *header, const xp_instance *file_schema)
{
    for (size_t i = header->findings.count; i-- > 0;) {
        const xp_finding *finding = &header->findings.items[i];
        if (finding->kind == XP_FINDING_SYNTAX &&
            (!file_schema || finding->line >= file_schema->line))
            return finding;
    }
    return NULL;
}

static void refuse_schema(const char *name, const xp_finding *cause,
                          const xp_schema *const *schemas, xp_error *error)
{
    char known[sizeof error->message] = "";
    for (const xp_schema *const *schema = schemas; *schema; schema++)
        snprintf(known + strlen(known), sizeof known - strlen(known), "%s%s",
                 schema == schemas ? "" : ", ", xp_schema_name(*schema));
    if (name)
        xp_fail(error, XP_UNKNOWN_SCHEMA, "unknown schema '%s' in FILE_SCHEMA; known: %s", name,
                known);
    else if (cause)
        xp_fail(error, XP_UNKNOWN_SCHEMA,
                "no FILE_SCHEMA can be read from the header (line %llu: %s); known: %s",
                (unsigned long long)cause->line, cause->message, known);
    else
        xp_fail(error, XP_UNKNOWN_SCHEMA,
                "the header has no FILE_SCHEMA that names a schema; known: %s", known);
}

const xp_schema *xp_choose_schema(xp_model *header, const xp_read_options *options, xp_error *error)
{
    const xp_instance *file_schema = xp_header_entity(header, XP_FILE_SCHEMA);
    xp_strings identifiers = xp_header_value(file_schema, 0);
    const xp_schema *const given[] = {options->schema, NULL};
    const xp_schema *schema =
        first_identified(identifiers, options->schema ? given : options->schemas);
    if (schema)
        return schema;

    char excerpt[XP_EXCERPT_SIZE];
    const char *name = xp_text_at(identifiers, 0);
    if (name) {
        size_t length;
        name = schema_name_in(name, &length);
        name = xp_excerpt(excerpt, name, name + length);
    }
    if (!options->schema) {
        refuse_schema(name, likely_cause(header, file_schema), options->schemas, error);
    } else if (name && !options->ignore_schema_name) {
        xp_finding finding = xp_header_finding(file_schema, XP_WARNING);
        xp_add_finding(&header->findings, &finding,
                       "FILE_SCHEMA names '%s', but the file is checked against %s", name,
                       xp_schema_name(options->schema));
    }
    return options->schema;
}
