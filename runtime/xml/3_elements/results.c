/* What the element of a value gives at its end: an item, an attribute, or the users of an inverse.
 */
#include "xml/3_elements/elements.h"

void xp_xml_push_item(xp_xml_reader *reader, xp_value value, xp_xml_indexes place)
{
    if (XP_XML_ROOM(reader, reader->items, 1))
        reader->items.items[reader->items.count++] =
            (xp_xml_item){value, place, reader->next_order};
    reader->next_order = 0;
}

static xp_value value_of_frame(xp_xml_reader *reader, const xp_xml_frame *frame, const char *text)
{
    bool is_blank = !*xp_skip_xml_spaces(text);
    size_t count = reader->items.count - frame->first_item;
    if (frame->is_faulty || (frame->is_nil && !frame->has_children && is_blank))
        return XP_NO_VALUE;
    if (frame->is_nil)
        xp_xml_note_slip(reader, XP_SLIP_NIL_WITH_VALUE);
    if (frame->is_aggregate && (frame->has_children || is_blank))
        return xp_xml_gather(reader, frame);
    if (frame->has_children)
        return count == 1 ? reader->items.items[frame->first_item].value
                          : xp_xml_misfit(reader, frame->type, "%lu values", (unsigned long)count);
    if (frame->is_aggregate && !frame->is_row &&
        (reader->is_old_dialect || !reader->types[frame->type].name))
        xp_xml_note_slip(reader, XP_SLIP_LIST_AS_TEXT);
    return xp_xml_text_value(reader, frame->type, text, frame->extra_bits);
}

static void note_users(xp_xml_reader *reader, const xp_xml_frame *frame, const char *text)
{
    size_t count = reader->items.count - frame->first_item;
    if (!frame->has_children && *xp_skip_xml_spaces(text))
        xp_xml_lose(reader, "expected an element, found text");
    for (size_t i = 0; i < count && XP_XML_ROOM(reader, reader->uses, 1); i++) {
        const xp_xml_item *item = &reader->items.items[frame->first_item + i];
        if (item->value.kind == XP_REF)
            reader->uses.items[reader->uses.count++] =
                (xp_xml_use){item->value.as.instance, frame->site.instance->index, item->order,
                             frame->site.attribute};
    }
}

void xp_xml_close_value(xp_xml_reader *reader, const char *text)
{
    const xp_xml_frame *frame = xp_xml_top(reader);
    xp_value value = XP_NO_VALUE;
    if (frame->member == XP_MEANS_INVERSE)
        note_users(reader, frame, text);
    else if (frame->member != XP_MEANS_DERIVED)
        value = value_of_frame(reader, frame, text);
    reader->items.count = frame->first_item;
    reader->frames.count--;
    if (value.kind && frame->selected) {
        value.type = frame->selected;
        value.form |= XP_SELECTED;
    }
    if (frame->member == XP_MEANS_EXPLICIT)
        xp_xml_store(reader, value);
    else if (frame->nesting)
        xp_xml_push_item(reader, value, frame->place);
}
