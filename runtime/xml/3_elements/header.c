/* The header of a document, as the three entities that head a STEP physical file. */
#include "reader/5_sections/header.h"

#include <stdlib.h>

#include "system/utf8.h"
#include "xml/3_elements/elements.h"

enum { XP_NOT_GIVEN, XP_GIVEN_AS_ELEMENT, XP_GIVEN_EXACTLY };

static xp_model *header_being_read(const xp_xml_reader *reader)
{
    return reader->model ? reader->model->header : reader->reading->model;
}

static void *header_field(const xp_xml_reader *reader, xp_id id)
{
    const xp_instance *instance =
        xp_header_entity(header_being_read(reader), xp_header_schema.attributes[id].owner);
    return (char *)instance + instance->shape->places[id];
}

/* The first text replaces what an attribute had, and later ones join it if it is a list. */
static void put_header_text(xp_xml_reader *reader, xp_id id, const char *text, uint8_t rank)
{
    const xp_attribute *attribute = &xp_header_schema.attributes[id];
    void *field = header_field(reader, id);
    bool joins = rank && reader->header_given[id] == rank;
    if (!text || rank < reader->header_given[id])
        return;
    reader->header_given[id] = rank;
    if (!xp_header_schema.types[attribute->type].element) {
        xp_store(field, XP_AS_STRING, xp_string(text));
        return;
    }
    xp_value list = *(xp_value *)field;
    size_t count = joins ? list.count : 0;
    const char **texts = (const char **)list.as.items;
    /* It is full when its size is a power of two. */
    if (!(count & (count - 1))) {
        texts = xp_xml_take(reader, (2 * count + 1) * sizeof *texts);
        if (!texts)
            return;
        if (count)
            memcpy(texts, list.as.items, count * sizeof *texts);
    }
    texts[count] = text;
    *(xp_value *)field =
        xp_typed(xp_aggregate(XP_LIST, XP_AS_STRING, texts, count + 1), attribute->type);
}

static xp_id header_attribute_named(const char *name, size_t length)
{
    const xp_type *last = &xp_header_schema.types[XP_FILE_SCHEMA];
    for (xp_id id = 1; id < last->first_attribute + last->attribute_count; id++)
        if (xp_same_name(xp_header_schema.attributes[id].name, name, length))
            return id;
    return 0;
}

bool xp_xml_start_header(xp_xml_reader *reader)
{
    xp_model *header = reader->reading->model;
    if (!xp_reserve_instances(header, XP_FILE_SCHEMA - XP_FILE_DESCRIPTION + 1))
        return xp_xml_out_of_memory(reader);
    for (int entity = XP_FILE_DESCRIPTION; entity <= XP_FILE_SCHEMA; entity++) {
        const xp_shape *shape = xp_shape_of_entity(header, (xp_id)entity);
        xp_instance *instance = shape ? xp_xml_take(reader, shape->size) : NULL;
        if (!instance)
            return xp_xml_out_of_memory(reader);
        memcpy(instance, shape->blank, shape->size);
        instance->line = xp_at_most_32_bits(reader->site.position.line);
        if (!xp_append_instance(header, instance))
            return xp_xml_out_of_memory(reader);
        for (size_t i = 0; i < shape->slot_count; i++)
            put_header_text(reader, shape->slots[i].attribute,
                            entity == XP_FILE_DESCRIPTION && i == 1 ? XP_XML_USUAL_LEVEL : "",
                            XP_NOT_GIVEN);
    }
    return !xp_xml_has_failed(reader);
}

void xp_xml_open_header_field(xp_xml_reader *reader, const xp_xml_tag *tag)
{
    const char *name = strcmp(tag->name, "documentation") == 0 ? "description" : tag->name;
    xp_id id = header_attribute_named(name, strlen(name));
    if (xp_xml_top(reader)->context != XP_AMONG_HEADER_FIELDS || !id ||
        xp_header_schema.attributes[id].owner == XP_FILE_SCHEMA) {
        xp_xml_note_slip(reader, XP_SLIP_ENVELOPE);
        xp_xml_open_ignored(reader, tag);
    } else if (xp_xml_enter(reader, XP_WITHIN_HEADER_FIELD)) {
        xp_xml_top(reader)->type = id;
    }
}

static char *copy_header_text(xp_xml_reader *reader, const char *text)
{
    char *copy = xp_xml_take(reader, strlen(text) + 1);
    return copy ? memcpy(copy, text, strlen(text) + 1) : NULL;
}

void xp_xml_close_header_field(xp_xml_reader *reader, const xp_xml_frame *frame, const char *text)
{
    put_header_text(reader, frame->type, copy_header_text(reader, text), XP_GIVEN_AS_ELEMENT);
}

/* In the text, "%0001" stands for U+0001. */
void xp_xml_set_header_exactly(xp_xml_reader *reader, const char *name, size_t length,
                               const char *text)
{
    xp_id id = header_attribute_named(name, length);
    char *copy = id && reader->frames.count ? copy_header_text(reader, text) : NULL;
    if (!copy)
        return;
    char *out = copy;
    while (*text) {
        char digits[5] = "";
        if (*text != '%' || strspn(text + 1, "0123456789ABCDEF") < 4 ||
            (text[1] == 'D' && text[2] >= '8')) {
            *out++ = *text++;
            continue;
        }
        uint32_t code = (uint32_t)strtoul(memcpy(digits, text + 1, 4), NULL, 16);
        out = xp_put_string_character(out, code);
        text += sizeof digits;
    }
    *out = '\0';
    put_header_text(reader, id, copy, XP_GIVEN_EXACTLY);
}

void xp_xml_empty_header_list(xp_xml_reader *reader, const char *name)
{
    xp_id id = header_attribute_named(name, strlen(name));
    const xp_attribute *attribute = &xp_header_schema.attributes[id];
    if (reader->frames.count && xp_header_schema.types[attribute->type].element &&
        attribute->owner != XP_FILE_SCHEMA)
        ((xp_value *)header_field(reader, id))->count = 0;
}
