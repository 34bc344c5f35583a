/* Says why a value is not of its attribute's type. */
#include <stdio.h>

#include "model/interfaced_names.h"
#include "model/value_types.h"
#include "reader/2_values/complaints.h"
#include "reader/2_values/tokens.h"

const char *xp_skip_value(const xp_parser *parser, const char *at)
{
    for (size_t depth = 0; depth || (*at != ',' && *at != ')'); at++) {
        if (*at == '\'')
            at = xp_string_end(parser, at + 1);
        else if (*at == '(')
            depth++;
        else if (*at == ')')
            depth--;
    }
    return at;
}

/* Appends " (.LEFT. .RIGHT.)", or as many of the items as there is room for. */
static void describe_items(const xp_schema *schema, xp_span items, bool as_xml, char *text,
                           size_t size)
{
    size_t start = strlen(text);
    size_t length = start;
    size_t listed = 0;
    for (; listed < items.count; listed++) {
        const char *item = schema->items[xp_span_ids(schema, items)[listed]];
        if (length + strlen(item) + sizeof " (.. ...)" > size)
            break;
        length += (size_t)snprintf(text + length, size - length, as_xml ? "%s%s" : "%s.%s.",
                                   listed ? " " : " (", item);
    }
    for (size_t i = start; as_xml && i < length; i++)
        text[i] = xp_lower(text[i]);
    if (listed)
        snprintf(text + length, size - length, "%s)", listed < items.count ? " ..." : "");
}

void xp_describe_expected(const xp_schema *schema, xp_id id, bool as_xml, char *text, size_t size)
{
    static const char *const notations[XP_TYPE_ENTITY + 1] = {
        [XP_TYPE_INTEGER] = "an integer",      [XP_TYPE_REAL] = "a real",
        [XP_TYPE_NUMBER] = "a number",         [XP_TYPE_BOOLEAN] = ".T. or .F.",
        [XP_TYPE_LOGICAL] = ".T., .F. or .U.", [XP_TYPE_STRING] = "a string",
        [XP_TYPE_BINARY] = "a binary",         [XP_TYPE_SELECT] = "a select",
        [XP_TYPE_ENTITY] = "a reference"};
    const xp_type *type = &schema->types[id];
    const char *notation = xp_is_aggregate_type(type) ? "an aggregate" : notations[type->kind];
    if (as_xml && (type->kind == XP_TYPE_BOOLEAN || type->kind == XP_TYPE_LOGICAL))
        notation = type->kind == XP_TYPE_BOOLEAN ? "true or false" : "true, false or unknown";
    xp_describe_type(schema, id, text, size);
    size_t length = strlen(text);
    if (type->kind == XP_TYPE_ENUMERATION)
        describe_items(schema, type->members, as_xml, text, size);
    else if (notation && type->name && id >= XP_FIRST_NAMED_TYPE)
        snprintf(text + length, size - length, " (%s)", notation);
}

static const char *misfit_reason(const xp_type *type, const char *at, const char *end)
{
    bool is_number = xp_is_digit(*at) || *at == '-' || *at == '+';
    bool is_wrapped = *at > '9' || *at == '!';
    if (*at == '$')
        return ", but a value is required";
    if (*at == '*')
        return ", which stands only for an attribute that a subtype derives";
    if (type->kind == XP_TYPE_SELECT && is_wrapped)
        return ", whose type the select does not list";
    if (type->kind == XP_TYPE_SELECT && type->storage == XP_AS_VALUE && *at != '#')
        return ", without the name of its type around it";
    if (is_wrapped && type->kind != XP_TYPE_ENTITY)
        return "; only a value of a select is written with the name of its type";
    if (is_number && type->kind == XP_TYPE_INTEGER && !memchr(at, '.', (size_t)(end - at)))
        return ", which does not fit in 64 bits";
    if (is_number && (type->kind == XP_TYPE_REAL || type->kind == XP_TYPE_NUMBER))
        return ", which is too large for a real";
    return "";
}

const char *xp_report_misfit(xp_parser *parser, const char *at, xp_id type)
{
    if (!parser->careful || parser->segment->status != XP_OK)
        return NULL;
    const xp_schema *schema = parser->model->schema;
    const char *end = xp_skip_value(parser, at);
    parser->attribute_lost |= *at != '$';
    if (*at == '?' || parser->attribute_quiet)
        return end;
    char expected[300];
    char found[XP_EXCERPT_SIZE];
    xp_describe_expected(schema, type, false, expected, sizeof expected);
    const char *attribute = schema->attributes[parser->attribute].name;
    xp_complain(parser, XP_BAD_STRUCTURE, xp_original(parser, at), "%s: expected %s, found %s%s",
                attribute, expected, xp_excerpt(found, at, end),
                misfit_reason(&schema->types[type], at, end));
    xp_findings *findings = &parser->segment->findings;
    const char *open = memchr(at, '(', (size_t)(end - at));
    if (open && schema->types[type].kind == XP_TYPE_SELECT) {
        xp_name_clause cause = xp_explain_keyword(schema, at, (size_t)(open - at), type);
        if (*cause.text)
            xp_reword_finding(findings, findings->count - 1, "%s: expected %s, found %s, but %s",
                              attribute, expected, found, cause.text);
    }
    parser->attribute_quiet = true;
    return end;
}

bool xp_report_unlisted(xp_parser *parser, const char *at, xp_id select, xp_id type)
{
    if (!parser->careful || parser->attribute_quiet)
        return parser->careful;
    const xp_schema *schema = parser->model->schema;
    char fault[500];
    xp_describe_unlisted(schema, select, type, fault, sizeof fault);
    xp_complain(parser, XP_BAD_STRUCTURE, xp_original(parser, at), "%s: %s",
                schema->attributes[parser->attribute].name, fault);
    parser->attribute_quiet = true;
    return true;
}
