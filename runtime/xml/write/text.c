/* Tags, and values as text. */
#include <stdio.h>

#include "system/ascii.h"
#include "system/error.h"
#include "system/utf8.h"
#include "xml/write/writer.h"

void xp_xml_warn(xp_xml_writer *writer, const char *format, ...)
{
    const xp_instance *instance = writer->instance;
    /* The XML Schema does not look into a complex instance. */
    if (writer->has_warned || writer->out.status != XP_OK || (instance && !instance->shape->entity))
        return;
    writer->has_warned = true;
    char message[400] = "";
    if (instance)
        snprintf(message, sizeof message / 2, "#%llu %s: %s%s", (unsigned long long)instance->name,
                 instance->shape->name,
                 writer->attribute ? instance->shape->schema->attributes[writer->attribute].name
                                   : "",
                 writer->attribute ? ": " : "");
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message + strlen(message), sizeof message - strlen(message), format, arguments);
    va_end(arguments);
    if (writer->refusal)
        writer->out.status = xp_fail(writer->refusal, XP_WOULD_LOSE_DATA, "%s%s",
                                     instance ? "the XML would not be XSD-valid: " : "", message);
    else if (writer->options->on_warning)
        writer->options->on_warning(writer->options->context, instance, message);
}

bool xp_is_xml_character(uint32_t code)
{
    return code >= ' ' ? code != 0xFFFE && code != 0xFFFF
                       : code == '\t' || code == '\n' || code == '\r';
}

bool xp_is_xml_string(const char *text)
{
    while (*text)
        if (!xp_is_xml_character(xp_take_character(&text)))
            return false;
    return true;
}

void xp_put_xml_string(xp_xml_writer *writer, const char *text)
{
    while (*text) {
        uint32_t code = xp_take_character(&text);
        const char *entity = code == '<'   ? "&lt;"
                             : code == '>' ? "&gt;"
                             : code == '&' ? "&amp;"
                             : code == '"' ? "&quot;"
                                           : NULL;
        char bytes[sizeof "<?" XP_XML_INSTRUCTION " character FFFF?>"];
        if (entity)
            xp_put_text(&writer->out, entity);
        else if (!xp_is_xml_character(code))
            xp_put_bytes(&writer->out, bytes,
                         (size_t)snprintf(bytes, sizeof bytes,
                                          "<?" XP_XML_INSTRUCTION " character %04X?>",
                                          (uint16_t)code));
        else if (code < ' ')
            xp_put_bytes(&writer->out, bytes,
                         (size_t)snprintf(bytes, sizeof bytes, "&#%u;", (unsigned)code));
        else
            xp_put_bytes(&writer->out, bytes, (size_t)(xp_put_utf8(bytes, code) - bytes));
    }
}

void xp_put_xml_name(xp_xml_writer *writer, xp_xml_name name)
{
    for (size_t i = 0; i < sizeof name.parts / sizeof *name.parts && name.parts[i]; i++)
        xp_put_text(&writer->out, name.parts[i]);
}

static void start_xml_line(xp_xml_writer *writer)
{
    xp_put_byte(&writer->out, '\n');
    for (size_t i = 0; i < writer->depth; i++)
        xp_put_text(&writer->out, "  ");
}

void xp_put_start_tag(xp_xml_writer *writer, xp_xml_name name)
{
    start_xml_line(writer);
    xp_put_byte(&writer->out, '<');
    xp_put_xml_name(writer, name);
}

void xp_put_end_tag(xp_xml_writer *writer, xp_xml_name name, bool on_new_line)
{
    if (on_new_line)
        start_xml_line(writer);
    xp_put_text(&writer->out, "</");
    xp_put_xml_name(writer, name);
    xp_put_byte(&writer->out, '>');
}

void xp_put_instruction(xp_xml_writer *writer, const char *name, const char *text)
{
    xp_put_start_tag(writer, (xp_xml_name){{"?" XP_XML_INSTRUCTION " ", name, " "}});
    while (text && *text) {
        uint32_t code = xp_take_character(&text);
        char bytes[sizeof "%FFFF"];
        if (code < ' ' || code == '%' || code == '>' || !xp_is_xml_character(code))
            xp_put_bytes(&writer->out, bytes,
                         (size_t)snprintf(bytes, sizeof bytes, "%%%04X", (uint16_t)code));
        else
            xp_put_bytes(&writer->out, bytes, (size_t)(xp_put_utf8(bytes, code) - bytes));
    }
    xp_put_text(&writer->out, "?>");
}

static bool is_one_word(xp_value value)
{
    const char *text = xp_text_of(value);
    if (value.kind == XP_BINARY)
        return *text == '0' && text[1] && strlen(text) % 2;
    return text ? *text && !strpbrk(text, " \t\n\r") && xp_is_xml_string(text)
                : value.kind != XP_UNSET;
}

/* A reader finds the rows by their bounds, or else takes too few items for two rows as one. */
static bool rows_fit_in_words(const xp_type *types, xp_id type, xp_value value, bool is_top)
{
    const xp_type *row = &types[types[type].element];
    for (size_t i = 0; i < value.count; i++) {
        xp_value element = xp_at(value, i);
        bool is_only_row = is_top && value.count == 1 && !xp_only_size(row) &&
                           row->kind != XP_TYPE_ARRAY && element.count / 2 < (uint64_t)row->low;
        if (!row->element
                ? !is_one_word(element)
                : !element.count || (element.count != xp_only_size(row) && !is_only_row) ||
                      !rows_fit_in_words(types, types[type].element, element, false))
            return false;
    }
    return true;
}

bool xp_fits_in_words(const xp_xml_writer *writer, xp_id type, xp_value value)
{
    if (xp_is_aggregate(value))
        return rows_fit_in_words(writer->types, type, value, true);
    return value.kind != XP_STRING || xp_is_xml_string(value.as.text);
}

void xp_check_xml_bounds(xp_xml_writer *writer, xp_id id, xp_value value)
{
    const xp_type *type = &writer->types[id];
    uint64_t size = value.count;
    uint64_t least = type->kind == XP_TYPE_ARRAY ? xp_only_size(type) : (uint64_t)type->low;
    uint64_t most = type->kind == XP_TYPE_ARRAY && least ? least : (uint64_t)type->high;
    if (value.kind == XP_STRING && type->name && type->high != XP_UNBOUNDED) {
        for (const char *at = value.as.text; *at; at++)
            size += !xp_continues_character(*at);
        least = type->flags & XP_FIXED_WIDTH ? most : 0;
    } else if (!xp_is_aggregate(value) || !type->element) {
        return;
    }
    if (size < least || size > most)
        xp_xml_warn(writer, "%llu %s outside the bounds of the type", (unsigned long long)size,
                    value.kind == XP_STRING ? "characters are" : "elements are");
}

static void put_words_after(xp_xml_writer *writer, xp_id type, xp_value value, bool *is_first)
{
    static const char *const logicals[] = {
        [XP_FALSE] = "false", [XP_TRUE] = "true", [XP_UNKNOWN] = "unknown"};
    xp_writer *out = &writer->out;
    xp_check_xml_bounds(writer, type, value);
    if (xp_is_aggregate(value)) {
        for (size_t i = 0; i < value.count; i++)
            put_words_after(writer, writer->types[type].element, xp_at(value, i), is_first);
        return;
    }
    xp_put_text(out, *is_first ? "" : " ");
    *is_first = false;
    if (value.kind == XP_INTEGER) {
        xp_put_integer(out, value.as.integer);
    } else if (value.kind == XP_REAL) {
        xp_put_real(out, value.as.real);
    } else if (value.kind == XP_LOGICAL) {
        xp_put_text(out, logicals[value.as.integer]);
    } else if (value.kind == XP_ITEM) {
        for (const char *at = out->schema->items[value.as.integer]; *at; at++)
            xp_put_byte(out, xp_lower(*at));
    } else if (value.kind == XP_BINARY) {
        xp_put_text(out, strlen(value.as.text) % 2 ? "" : "0"); /* to whole bytes */
        xp_put_text(out, value.as.text + 1);
    } else {
        xp_put_xml_string(writer, value.as.text);
    }
}

void xp_put_words(xp_xml_writer *writer, xp_id type, xp_value value)
{
    put_words_after(writer, type, value, &(bool){true});
}
