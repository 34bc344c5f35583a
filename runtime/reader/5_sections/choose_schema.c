/* Picks the schema that FILE_SCHEMA names. */
#include <stdio.h>
#include <stdlib.h>

#include "model/schema/narrow.h"
#include "reader/2_values/complaints.h"
#include "reader/5_sections/header.h"
#include "system/ascii.h"
#include "system/error.h"

/* An entry of FILE_SCHEMA: "NAME { 1 0 10303 214 }". */
typedef struct xp_schema_entry {
    const char *name;
    size_t written, length; /* with a stray full stop, and without */
    const char *identifier; /* from its brace on, or NULL */
} xp_schema_entry;

static xp_schema_entry split_entry(const char *text)
{
    text = text ? text + strspn(text, " ") : "";
    size_t written = strcspn(text, " {");
    return (xp_schema_entry){text, written, written - (written > 1 && text[written - 1] == '.'),
                             strchr(text, '{')};
}

/* What follows the name and any object identifier; it should be empty. */
static const char *stray_text_in(xp_schema_entry entry)
{
    const char *rest = entry.name + entry.written;
    if (rest + strspn(rest, " ") == entry.identifier) {
        rest += strcspn(rest, "}");
        rest += *rest == '}';
    }
    return rest + strspn(rest, " ");
}

bool xp_name_same_schema(const char *identifier, const char *other)
{
    xp_schema_entry a = split_entry(identifier), b = split_entry(other);
    size_t alike = 0;
    while (alike < a.length && xp_upper(a.name[alike]) == xp_upper(b.name[alike]))
        alike++;
    return alike == a.length && alike == b.length;
}

static const xp_schema *single_at(const xp_schema *schema, size_t index)
{
    if (!(xp_schema_standing(schema, index) & XP_NAMED))
        return NULL;
    return schema->singles ? &schema->singles[index] : schema;
}

/* A schema's own name wins over what another is commonly called. */
static const xp_schema *schema_called(xp_schema_entry entry, const xp_schema *const *schemas)
{
    for (const xp_schema *const *each = schemas; *each; each++)
        for (size_t i = 0; (*each)->names[i]; i++)
            if (xp_same_name((*each)->names[i], entry.name, entry.length) && single_at(*each, i))
                return single_at(*each, i);
    for (const xp_schema *const *each = schemas; *each; each++) {
        for (size_t i = 0; i < (*each)->identity_count; i++) {
            const xp_identity *identity = &(*each)->identities[i];
            if (identity->common_name &&
                xp_same_name(identity->common_name, entry.name, entry.length))
                return single_at(*each, identity->schema);
        }
    }
    return NULL;
}

bool xp_identifies_schema(const char *identifier, const xp_schema *schema)
{
    return schema_called(split_entry(identifier), (const xp_schema *const[]){schema, NULL}) != NULL;
}

/* Steps over the next part of an object identifier (ISO/IEC 8824-1): 41, part(41), or a name that
 * has a fixed number. False at the end, or at anything else. */
static bool next_arc(const char **text, long *number)
{
    const char *arc = *text + strspn(*text, "{ \t\n");
    size_t length = strcspn(arc, " \t\n}");
    *text = arc + length;
    *number = xp_same_name("iso", arc, length);
    if (*number || xp_same_name("standard", arc, length))
        return true;
    const char *bracket = memchr(arc, '(', length);
    const char *digits = bracket ? bracket + 1 : arc;
    char *end = NULL;
    *number = strtol(digits, &end, 10);
    return end > digits;
}

/* The schema's own identifier, if the entry's differs from it before either ends. */
static const char *other_edition(xp_schema_entry entry, const xp_schema *schema)
{
    for (size_t i = 0; entry.identifier && i < schema->identity_count; i++) {
        const xp_identity *identity = &schema->identities[i];
        const char *own = identity->schema == schema->own ? identity->edition : NULL;
        const char *given = entry.identifier;
        for (long a, b; own && next_arc(&own, &a) && next_arc(&given, &b);)
            if (a != b)
                return identity->edition;
    }
    return NULL;
}

/* `called` is NULL if the entry names nothing that the file is checked against. */
static void warn_of_entry(xp_model *header, xp_schema_entry entry, const xp_schema *called,
                          const xp_schema *chosen)
{
    xp_finding finding = xp_header_finding(xp_header_entity(header, XP_FILE_SCHEMA), XP_WARNING);
    const char *own = xp_schema_name(called ? called : chosen);
    const char *edition = called ? other_edition(entry, called) : NULL;
    const char *stray = stray_text_in(entry);
    char text[XP_EXCERPT_SIZE];
    if (!called || !xp_same_name(own, entry.name, entry.written))
        xp_add_finding(&header->findings, &finding,
                       "FILE_SCHEMA names '%s', but the file is checked against %s",
                       xp_excerpt(text, entry.name, entry.name + entry.written), own);
    else if (*stray)
        xp_add_finding(&header->findings, &finding,
                       "FILE_SCHEMA has '%s' after the name of %s, which is passed over",
                       xp_excerpt(text, stray, strchr(stray, '\0')), own);
    if (edition && xp_same_name(own, entry.name, entry.length))
        xp_add_finding(&header->findings, &finding,
                       "FILE_SCHEMA names the edition %s of %s, but the file is checked against "
                       "the edition %s",
                       xp_excerpt(text, entry.identifier, strchr(entry.identifier, '\0')), own,
                       edition);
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

void xp_list_schemas(const xp_schema *const *schemas, char *text, size_t size)
{
    *text = '\0';
    for (; *schemas; schemas++)
        for (size_t i = 0; (*schemas)->names[i]; i++)
            if (single_at(*schemas, i))
                snprintf(text + strlen(text), size - strlen(text), "%s%s",
                         *text ? ", " : "; known: ", (*schemas)->names[i]);
}

static void refuse_schema(const xp_model *header, const xp_read_options *options, xp_error *error)
{
    const xp_instance *file_schema = xp_header_entity(header, XP_FILE_SCHEMA);
    xp_strings entries = xp_header_value(file_schema, 0);
    for (size_t i = 0; options->on_unknown_schema && i < entries.count; i++) {
        xp_schema_entry entry = split_entry(xp_text_at(entries, i));
        if (entry.length)
            options->on_unknown_schema(options->context, entry.name, entry.length);
    }
    char known[sizeof error->message];
    xp_list_schemas(options->schemas, known, sizeof known);
    char name[XP_EXCERPT_SIZE];
    xp_schema_entry first = split_entry(xp_text_at(entries, 0));
    const xp_finding *cause = likely_cause(header, file_schema);
    if (xp_text_at(entries, 0))
        xp_fail(error, XP_UNKNOWN_SCHEMA, "unknown schema '%s' in FILE_SCHEMA%s",
                xp_excerpt(name, first.name, first.name + first.written), known);
    else if (cause)
        xp_fail(error, XP_UNKNOWN_SCHEMA,
                "no FILE_SCHEMA can be read from the header (line %llu: %s)%s",
                (unsigned long long)cause->line, cause->message, known);
    else
        xp_fail(error, XP_UNKNOWN_SCHEMA, "the header has no FILE_SCHEMA that names a schema%s",
                known);
}

/* The first entry that is known picks the tables. Later ones may add schemas of the same tables. */
const xp_schema *xp_choose_schema(xp_model *header, const xp_read_options *options, xp_error *error)
{
    xp_strings entries = xp_header_value(xp_header_entity(header, XP_FILE_SCHEMA), 0);
    const xp_schema *tables[] = {options->schema, NULL};
    const xp_schema *chosen = NULL;
    for (size_t i = 0; !chosen && i < entries.count; i++)
        chosen = schema_called(split_entry(xp_text_at(entries, i)),
                               options->schema ? tables : options->schemas);
    if (!chosen && !options->schema) {
        refuse_schema(header, options, error);
        return NULL;
    }
    size_t count = chosen ? entries.count : xp_text_at(entries, 0) != NULL;
    tables[0] = options->schema ? options->schema : xp_whole_schema(chosen);
    chosen = chosen ? chosen : options->schema;
    for (size_t i = 0; chosen && i < count; i++) {
        xp_schema_entry entry = split_entry(xp_text_at(entries, i));
        const xp_schema *called = schema_called(entry, tables);
        if (!options->ignore_schema_name && (entry.length || count == 1))
            warn_of_entry(header, entry, called, chosen);
        if (called && !(xp_schema_standing(chosen, called->own) & XP_NAMED))
            chosen = xp_unite_schemas(chosen, called, &header->storage);
    }
    if (!chosen)
        xp_fail_out_of_memory(error);
    return chosen;
}
