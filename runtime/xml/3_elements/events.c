/* Hands each part of a document to what reads it, by the element that it stands in. */
#include <stdlib.h>

#include "system/utf8.h"
#include "xml/3_elements/elements.h"

/* Sets the site to that of the innermost frame, at the current position. */
static xp_xml_frame *focus_on_top(xp_xml_reader *reader)
{
    xp_xml_frame *frame = xp_xml_top(reader);
    reader->site.instance = frame->site.instance;
    reader->site.attribute = frame->site.attribute;
    return frame;
}

void xp_xml_refuse_text(xp_xml_reader *reader)
{
    xp_xml_frame *frame = focus_on_top(reader);
    if (frame->context == XP_WITHIN_REFERENCE) {
        xp_xml_note_slip(reader, XP_SLIP_REFERENCE_CONTENT);
        frame->context = XP_WITHIN_IGNORED;
    } else if (frame->context < XP_WITHIN_UNKNOWN && !frame->has_stranger) {
        xp_xml_lose(reader, "expected an element, found text");
        frame->has_stranger = true;
    }
}

void xp_xml_add_text(xp_xml_reader *reader, const char *bytes, size_t length)
{
    if (reader->text.count + length > XP_XML_LARGEST_PIECE) {
        xp_fail(&reader->reading->failure, XP_LIMIT_EXCEEDED, "line %llu: " XP_XML_TOO_LARGE,
                (unsigned long long)reader->site.position.line);
    } else if (XP_XML_ROOM(reader, reader->text, length + 1)) {
        memcpy(reader->text.items + reader->text.count, bytes, length);
        reader->text.count += length;
        reader->text.items[reader->text.count] = '\0';
    }
}

/* What has stood in the innermost element since its start tag. It lasts until more is added. */
static const char *take_xml_text(xp_xml_reader *reader)
{
    const char *text = reader->text.count ? reader->text.items : "";
    reader->text.count = 0;
    return text;
}

void xp_xml_start_element(xp_xml_reader *reader, const char *name, const char **attributes)
{
    if (!reader->frames.count) {
        xp_xml_tag tag = xp_xml_read_tag(reader, name, attributes);
        xp_xml_open_root(reader, name, &tag);
        return;
    }
    xp_xml_frame *frame = focus_on_top(reader);
    xp_xml_tag tag = xp_xml_read_tag(reader, name, attributes);
    if (*xp_skip_xml_spaces(take_xml_text(reader)))
        xp_xml_refuse_text(reader);
    switch (frame->context) {
    case XP_AMONG_INSTANCES:
        xp_xml_open_top_level(reader, name, &tag);
        break;
    case XP_AMONG_HEADER_FIELDS:
    case XP_WITHIN_HEADER_FIELD:
        xp_xml_open_header_field(reader, &tag);
        break;
    case XP_WITHIN_INSTANCE:
        xp_xml_open_member(reader, &tag);
        break;
    case XP_WITHIN_VALUE:
        xp_xml_open_item(reader, &tag);
        break;
    case XP_WITHIN_UNKNOWN:
        xp_xml_open_unknown(reader, &tag);
        break;
    case XP_WITHIN_REFERENCE:
        xp_xml_note_slip(reader, XP_SLIP_REFERENCE_CONTENT);
        frame->context = XP_WITHIN_IGNORED;
        xp_xml_enter(reader, XP_WITHIN_IGNORED);
        break;
    case XP_WITHIN_IGNORED:
        xp_xml_enter(reader, XP_WITHIN_IGNORED);
        break;
    }
}

void xp_xml_end_element(xp_xml_reader *reader)
{
    const char *text = take_xml_text(reader);
    xp_file_position position = reader->site.position;
    for (bool goes_on = true; goes_on && !xp_xml_has_failed(reader);) {
        const xp_xml_frame *frame = xp_xml_top(reader);
        goes_on = frame->shares_element;
        reader->site = frame->site;
        if (frame->context == XP_WITHIN_VALUE) {
            xp_xml_close_value(reader, text);
            continue;
        }
        if (frame->context == XP_WITHIN_INSTANCE)
            xp_xml_close_instance(reader, frame);
        else if (frame->context == XP_WITHIN_HEADER_FIELD)
            xp_xml_close_header_field(reader, frame, text);
        reader->frames.count--;
    }
    reader->site.position = position;
}

static void add_character(xp_xml_reader *reader, unsigned long code)
{
    char bytes[4];
    if (reader->frames.count && xp_xml_takes_text(reader) && code <= 0xFFFF &&
        (code < 0xD800 || code > 0xDFFF))
        xp_xml_add_text(reader, bytes,
                        (size_t)(xp_put_string_character(bytes, (uint32_t)code) - bytes));
}

/* These say what XML or its schema has no way to say. Other programs pass them over. */
void xp_xml_follow_instruction(xp_xml_reader *reader, const char *text)
{
    size_t length = strcspn(text, " ");
    const char *argument = text + length + (text[length] == ' ');
    reader->is_ours = true;
    if (xp_same_name("character", text, length))
        add_character(reader, strtoul(argument, NULL, 16));
    else if (xp_same_name("order", text, length))
        reader->next_order = (uint32_t)strtoul(argument, NULL, 10);
    else if (xp_same_name("empty", text, length))
        xp_xml_empty_header_list(reader, argument);
    else
        xp_xml_set_header_exactly(reader, text, length, argument);
}
