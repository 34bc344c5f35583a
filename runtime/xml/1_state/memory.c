/* The memory of the XML reader. */
#include "xml/1_state/state.h"

bool xp_xml_out_of_memory(xp_xml_reader *reader)
{
    return xp_reading_out_of_memory(reader->reading);
}

bool xp_xml_grow(xp_xml_reader *reader, void *items, size_t *capacity, size_t needed, size_t size)
{
    void *block;
    memcpy(&block, items, sizeof block);
    block = xp_grow(reader->allocator, block, capacity, needed, size);
    if (!block)
        return xp_xml_out_of_memory(reader);
    memcpy(items, &block, sizeof block);
    return true;
}

void *xp_xml_take(xp_xml_reader *reader, size_t size)
{
    void *block = xp_arena_take(&reader->reading->model->storage, size);
    if (!block)
        xp_xml_out_of_memory(reader);
    return block;
}

xp_xml_frame *xp_xml_enter(xp_xml_reader *reader, xp_xml_context context)
{
    if (!XP_XML_ROOM(reader, reader->frames, 1))
        return NULL;
    xp_xml_frame *frame = &reader->frames.items[reader->frames.count++];
    *frame =
        (xp_xml_frame){.context = context, .site = reader->site, .first_item = reader->items.count};
    return frame;
}

#define XP_XML_RELEASE(reader, stack, type)                                                        \
    xp_release((reader)->allocator, (stack).items, (stack).capacity, sizeof(type))

void xp_xml_free(xp_xml_reader *reader)
{
    XP_XML_RELEASE(reader, reader->frames, xp_xml_frame);
    XP_XML_RELEASE(reader, reader->items, xp_xml_item);
    XP_XML_RELEASE(reader, reader->text, char);
    XP_XML_RELEASE(reader, reader->uses, xp_xml_use);
    XP_XML_RELEASE(reader, reader->ids, struct xp_xml_id *);
    XP_XML_RELEASE(reader, reader->wanted, uint8_t);
    xp_arena_free(&reader->scratch);
}
