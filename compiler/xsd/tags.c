/* The tags of an XML Schema, and the names in them. */
#include "xsd/components.h"

void put_tags(xsd_writer *xsd, const char *format, ...)
{
    text tags = {.memory = xsd->out.memory};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&tags, format, arguments);
    va_end(arguments);
    bool is_end_tag = false;
    for (const char *at = text_string(&tags); *at; at++) {
        if (*at == '<') {
            is_end_tag = at[1] == '/';
            xsd->depth -= is_end_tag;
            text_format(&xsd->out, "%*s", (int)xsd->depth, "");
        }
        if (*at == '$')
            text_add(&xsd->out, xsd->common);
        else
            text_append(&xsd->out, *at == '\'' ? "\"" : at, 1);
        if (*at == '>') {
            xsd->depth += !is_end_tag && at[-1] != '/' && at[-1] != '?';
            text_add(&xsd->out, "\n");
        }
    }
}

const char *escaped(xsd_writer *xsd, const char *string)
{
    text out = {.memory = xsd->out.memory};
    for (; *string; string++) {
        if (strchr("<>&'\"$", *string))
            text_format(&out, "&#%d;", *string);
        else
            text_append(&out, string, 1);
    }
    return text_string(&out);
}

const char *local_name_of(const xsd_writer *xsd, const ir_type *type)
{
    return arena_format(xsd->out.memory, "%s%s", type->name, xp_xml_type_suffix(type->name));
}

const char *type_name_of(const xsd_writer *xsd, const ir_type *type)
{
    static const char *const simple[] = {
        [IR_INTEGER] = "xs:long",   [IR_REAL] = "xs:double",
        [IR_NUMBER] = "xs:double",  [IR_BOOLEAN] = "xs:boolean",
        [IR_LOGICAL] = "$:logical", [IR_STRING] = "xs:normalizedString",
        [IR_BINARY] = "$:hexBinary"};
    return type->name ? arena_format(xsd->out.memory, "%s:%s", xsd->own, local_name_of(xsd, type))
                      : simple[type->kind];
}
