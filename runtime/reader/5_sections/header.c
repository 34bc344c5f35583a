/* Reads and checks the entities of the HEADER section (ISO 10303-21, 8). */
#include "reader/5_sections/header.h"

#include "model/value.h"
#include "reader/2_values/values.h"
#include "reader/4_careful_path/careful_record.h"
#include "system/utf8.h"

/* FILE_SCHEMA('NAME') has had its finding, and still says which schema is meant. */
static void take_bare_schema_name(xp_parser *parser, xp_instance *instance)
{
    const char *open = memchr(parser->copy.text, '(', parser->copy.length);
    const char **name = open[1] == '\'' ? xp_parser_take(parser, sizeof *name) : NULL;
    if (name && xp_read_string(parser, open + 1, XP_TYPE_STRING, name))
        xp_store((char *)instance + instance->shape->slots[0].offset, XP_AS_VALUE,
                 xp_aggregate(XP_LIST, XP_AS_STRING, name, 1));
}

/* A header entity has no name such as #12, so the findings from `first` on start with its keyword.
 */
static void name_header_entity(xp_findings *findings, size_t first, const xp_instance *instance)
{
    char keyword[XP_EXCERPT_SIZE];
    xp_copy_upper(keyword, sizeof keyword, instance->shape->name);
    for (size_t i = first; instance->shape->entity && i < findings->count; i++)
        xp_reword_finding(findings, i, "%s: %s", keyword, findings->items[i].message);
}

void xp_read_header_entity(xp_parser *parser)
{
    size_t count = parser->segment->findings.count;
    xp_instance *instance = xp_read_careful_record(parser, parser->at, 0);
    if (!instance)
        return;
    name_header_entity(&parser->segment->findings, count, instance);
    if (instance->shape->entity == XP_FILE_SCHEMA)
        take_bare_schema_name(parser, instance);
}

void xp_check_data_parameters(xp_parser *parser, const char *start)
{
    const char *at = parser->copy.text + strlen("DATA(");
    const char *section = NULL;
    const char *schema = NULL;
    if (parser->segment->status != XP_OK || parser->copy.incomplete || parser->record_lost)
        return;
    at = xp_read_string(parser, at, XP_TYPE_STRING, &section);
    at = at && memcmp(at, ",(", 2) == 0 ? xp_read_string(parser, at + 2, XP_TYPE_STRING, &schema)
                                        : NULL;
    char name[XP_EXCERPT_SIZE];
    if (!at || memcmp(at, "));", 3) != 0) {
        xp_complain(parser, XP_BAD_SYNTAX, start, "expected DATA; or DATA('name',('SCHEMA'));");
        return;
    }
    xp_note_mention(parser, XP_NAMES_SECTION, start, section);
    if (!xp_identifies_schema(schema, parser->model->schema))
        xp_complain(parser, XP_UNCHECKED, start,
                    "this section is of the schema %s, but is checked against %s",
                    xp_excerpt(name, schema, schema + strlen(schema)),
                    xp_schema_name(parser->model->schema));
}

const xp_instance *xp_header_entity(const xp_model *header, xp_id entity)
{
    for (size_t i = 0; i < header->count; i++)
        if (xp_indexed(header, i)->shape->entity == entity)
            return xp_indexed(header, i);
    return NULL;
}

xp_value xp_header_value(const xp_instance *instance, size_t slot)
{
    if (!instance)
        return XP_NO_VALUE;
    const xp_slot *slots = instance->shape->slots;
    return xp_load(xp_field(instance, slots[slot].offset), slots[slot].storage);
}

xp_finding xp_header_finding(const xp_instance *instance, xp_severity severity)
{
    xp_finding finding = xp_finding_at(XP_FINDING_HEADER, instance);
    finding.severity = severity;
    finding.instance = NULL; /* it is not one of the model's */
    return finding;
}

static int64_t longest_text_in(xp_value value)
{
    int64_t longest = 0;
    for (const char *c = xp_text_of(value); c && *c; c++)
        longest += !xp_continues_character(*c);
    for (size_t i = 0; i < value.count; i++) {
        int64_t length = longest_text_in(xp_at(value, i));
        longest = length > longest ? length : longest;
    }
    return longest;
}

/* The header's lists are short, so only the first texts of a very long one are compared. */
static const char *repeated_text_in(xp_strings list, bool of_schemas)
{
    enum { MOST_COMPARED = 1000 };
    for (size_t i = 1; i < list.count && i < MOST_COMPARED; i++) {
        const char *text = xp_text_at(list, i);
        for (size_t j = 0; text && j < i; j++) {
            const char *earlier = xp_text_at(list, j);
            if (earlier &&
                (of_schemas ? xp_name_same_schema(earlier, text) : strcmp(earlier, text) == 0))
                return text;
        }
    }
    return NULL;
}

/* Exporters often write longer texts than the header allows, and no reader is the worse for it. */
static void check_header_values(xp_model *header, const xp_instance *instance)
{
    const xp_type *types = header->schema->types;
    size_t count = header->findings.count;
    for (size_t i = 0; i < instance->shape->slot_count; i++) {
        const xp_slot *slot = &instance->shape->slots[i];
        const xp_type *type = &types[slot->type];
        xp_value value = xp_header_value(instance, i);
        xp_finding finding = xp_header_finding(instance, XP_ERROR);
        finding.attribute = header->schema->attributes[slot->attribute].name;
        if (xp_is_aggregate(value) && !value.count)
            xp_add_finding(&header->findings, &finding,
                           "%s: expected at least 1 element, found (); write ('') for none",
                           finding.attribute);
        finding.severity = XP_WARNING;
        const char *repeated =
            type->flags & XP_UNIQUE_ELEMENTS
                ? repeated_text_in(value, instance->shape->entity == XP_FILE_SCHEMA)
                : NULL;
        char excerpt[XP_EXCERPT_SIZE];
        if (repeated)
            xp_add_finding(&header->findings, &finding, "%s: '%s' is listed twice",
                           finding.attribute,
                           xp_excerpt(excerpt, repeated, repeated + strlen(repeated)));
        while (type->element)
            type = &types[type->element];
        int64_t length = longest_text_in(value);
        if (length > type->high)
            xp_add_finding(&header->findings, &finding,
                           "%s: expected at most %lld characters, found %lld", finding.attribute,
                           (long long)type->high, (long long)length);
    }
    name_header_entity(&header->findings, count, instance);
}

void xp_check_header(xp_model *header, xp_file_position end)
{
    static const char *const required[] = {"FILE_DESCRIPTION", "FILE_NAME", "FILE_SCHEMA"};
    bool seen[sizeof required / sizeof *required] = {false};
    bool in_order = true;
    xp_id latest = 0;
    for (size_t i = 0; i < header->count; i++) {
        const xp_instance *instance = xp_indexed(header, i);
        xp_id entity = instance->shape->entity;
        check_header_values(header, instance);
        if (entity && entity <= XP_FILE_SCHEMA) {
            bool again = seen[entity - XP_FILE_DESCRIPTION];
            xp_finding finding = xp_header_finding(instance, again ? XP_ERROR : XP_WARNING);
            if (again || (in_order && entity < latest))
                xp_add_finding(&header->findings, &finding,
                               again ? "the header has a second %s"
                                     : "%s is out of order: the header starts with "
                                       "FILE_DESCRIPTION, FILE_NAME and FILE_SCHEMA",
                               required[entity - XP_FILE_DESCRIPTION]);
            in_order &= again || entity > latest;
            seen[entity - XP_FILE_DESCRIPTION] = true;
        }
        latest = entity > latest ? entity : latest;
    }
    xp_finding finding = {.kind = XP_FINDING_HEADER, .line = end.line, .column = end.column};
    for (size_t i = 0; end.line && i < sizeof required / sizeof *required; i++)
        if (!seen[i])
            xp_add_finding(&header->findings, &finding, "the header lacks %s", required[i]);
}

bool xp_is_edition_3(const xp_model *header)
{
    const char *level =
        xp_text_of(xp_header_value(xp_header_entity(header, XP_FILE_DESCRIPTION), 1));
    return level && level[0] == '4' && level[1] == ';';
}
