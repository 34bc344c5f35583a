/* The header. What its elements cannot say exactly follows them in processing instructions. */
#include "reader/2_values/complaints.h"
#include "reader/2_values/header_schema.h"
#include "system/ascii.h"
#include "xml/write/writer.h"

static int two_digits(const char *text)
{
    return (text[0] - '0') * 10 + text[1] - '0';
}

static bool has_pattern(const char *text, const char *pattern)
{
    for (; *pattern; text++, pattern++)
        if (*pattern == '9' ? !xp_is_digit(*text) : *text != *pattern)
            return false;
    return true;
}

/* As XML Schema's dateTime takes it. The 29th of February is left to an instruction. */
static bool is_date_time(const char *text)
{
    static const char pattern[] = "9999-99-99T99:99:99";
    static const int lengths[] = {0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    if (!has_pattern(text, pattern) || has_pattern(text, "0000"))
        return false;
    int month = two_digits(text + 5);
    int day = two_digits(text + 8);
    const char *zone = text + strlen(pattern);
    zone += has_pattern(zone, ".9") ? 1 + strspn(zone + 1, "0123456789") : 0;
    bool has_offset = (*zone == '+' || *zone == '-') && has_pattern(zone + 1, "99:99") &&
                      !zone[6] && two_digits(zone + 1) < 14 && two_digits(zone + 4) < 60;
    return month <= 12 && day >= 1 && day <= lengths[month] && two_digits(text + 11) < 24 &&
           two_digits(text + 14) < 60 && two_digits(text + 17) < 60 &&
           (!*zone || strcmp(zone, "Z") == 0 || has_offset);
}

/* A single text stands as a list of one. */
static xp_strings header_texts(const xp_xml_writer *writer, const char *attribute,
                               const char **single)
{
    xp_value value = xp_get_header(writer->out.model, attribute);
    *single = value.kind == XP_STRING ? value.as.text : "";
    return xp_is_aggregate(value) ? value : xp_aggregate(XP_LIST, XP_AS_STRING, single, 1);
}

static void put_exact_texts(xp_xml_writer *writer, const char *attribute)
{
    const char *single;
    xp_strings texts = header_texts(writer, attribute, &single);
    if (!texts.count)
        xp_put_instruction(writer, "empty", attribute);
    for (size_t i = 0; i < texts.count; i++)
        xp_put_instruction(writer, attribute, xp_text_at(texts, i));
}

static void put_header_field(xp_xml_writer *writer, size_t index)
{
    bool is_old = !writer->mapping->root;
    xp_xml_name name = {{is_old ? "ex:" : "", xp_xml_header_name(index)}};
    const char *attribute = index == XP_XML_DOCUMENTATION ? "description" : name.parts[1];
    const char *single;
    xp_strings texts = header_texts(writer, attribute, &single);
    const char *stand_in = NULL;
    if (index == XP_XML_TIME_STAMP && !is_date_time(single))
        stand_in = "0001-01-01T00:00:00";
    else if (is_old && !index && strpbrk(single, "%#:[]?@")) /* it is a URI there */
        stand_in = "";
    if (is_old || !stand_in) {
        xp_put_start_tag(writer, name);
        xp_put_byte(&writer->out, '>');
        xp_put_text(&writer->out, stand_in ? stand_in : "");
        for (size_t i = 0; !stand_in && i < texts.count; i++) {
            xp_put_text(&writer->out, i ? "; " : "");
            xp_put_xml_string(writer, xp_text_at(texts, i) ? xp_text_at(texts, i) : "");
        }
        xp_put_end_tag(writer, name, false);
    }
    if (stand_in || texts.count != 1)
        put_exact_texts(writer, attribute);
}

/* A header is no part of the model's content, so its loss is told and does not stop the write. */
static void tell_header_losses(xp_xml_writer *writer)
{
    const xp_model *model = writer->out.model;
    char excerpt[XP_EXCERPT_SIZE];
    for (const xp_kept_text *kept = model->kept; kept; kept = kept->next) {
        writer->has_warned = false;
        if (kept->kind == XP_KEPT_HEADER)
            xp_xml_warn(writer, "the XML has only what was understood of the header's %s",
                        xp_excerpt(excerpt, kept->text, kept->text + kept->length));
    }
    for (size_t i = 0; i < model->header->count; i++) {
        const xp_shape *shape = xp_indexed(model->header, i)->shape;
        writer->has_warned = false;
        if (shape->entity > XP_FILE_SCHEMA)
            xp_xml_warn(writer, "the XML has no place for the header's %s, and leaves it out",
                        xp_copy_upper(excerpt, sizeof excerpt, shape->name));
    }
}

void xp_put_xml_header(xp_xml_writer *writer)
{
    xp_xml_name name = {{writer->mapping->root ? "header" : "ex:iso_10303_28_header"}};
    tell_header_losses(writer);
    xp_put_start_tag(writer, name);
    xp_put_byte(&writer->out, '>');
    writer->depth++;
    for (size_t i = 0; i < XP_XML_HEADER_SIZE; i++)
        put_header_field(writer, i);
    const char *level = xp_text_of(xp_get_header(writer->out.model, "implementation_level"));
    /* There is always one, which tells the reader who wrote the document. */
    xp_put_instruction(writer, "implementation_level", level ? level : XP_XML_USUAL_LEVEL);
    put_exact_texts(writer, "schema_identifiers");
    writer->depth--;
    xp_put_end_tag(writer, name, true);
}
