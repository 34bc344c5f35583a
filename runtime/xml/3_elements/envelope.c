/* The root of a document, and the elements around its instances. */
#include "reader/5_sections/header.h"
#include "reader/5_sections/other_formats.h"
#include "xml/3_elements/elements.h"

static const char *value_of_attribute(const xp_xml_tag *tag, const char *name)
{
    for (const char **attribute = tag->attributes; *attribute; attribute += 2)
        if (strcmp(xp_xml_local_name(*attribute), name) == 0)
            return attribute[1];
    return NULL;
}

/* Of the root or of `uos`. */
static void read_frame_attributes(xp_xml_reader *reader, const xp_xml_tag *tag)
{
    static const char *const known[] = {"version",     "express",        "configuration",
                                        "description", "schemaLocation", NULL};
    for (const char **attribute = tag->attributes; *attribute; attribute += 2) {
        const char *name = xp_xml_local_name(*attribute);
        if (strcmp(*attribute, "xmlns") == 0 && *attribute[1])
            reader->has_namespace = true;
        if (strncmp(*attribute, "xmlns", 5) == 0)
            xp_xml_add_clue(reader, XP_CLUE_NAMESPACE, attribute[1]);
        else if (strcmp(name, "express") == 0)
            xp_xml_add_clue(reader, XP_CLUE_EXPRESS, attribute[1]);
        else if (strcmp(name, "schemaLocation") == 0)
            xp_xml_add_clue(reader, XP_CLUE_LOCATION, attribute[1]);
        else if (xp_xml_is_member(*attribute) && !xp_is_word_among(name, known))
            xp_xml_note_slip(reader, XP_SLIP_ENVELOPE);
    }
}

static bool is_mapped_root(const xp_read_options *options, const char *name)
{
    const xp_schema *room[2];
    for (const xp_schema *const *each = xp_offered_schemas(options, room); *each; each++)
        if ((*each)->xml && (*each)->xml->root && strcmp((*each)->xml->root, name) == 0)
            return true;
    return false;
}

void xp_xml_open_root(xp_xml_reader *reader, const char *name, const xp_xml_tag *tag)
{
    reader->is_old_dialect = strcmp(tag->name, "iso_10303_28") == 0;
    bool is_model =
        reader->is_old_dialect || xp_same_name("ifcXML", tag->name, strlen(tag->name)) ||
        strcmp(tag->name, XP_XML_DEFAULT_ROOT) == 0 || value_of_attribute(tag, "express") ||
        is_mapped_root(reader->reading->options, tag->name);
    char excerpt[XP_EXCERPT_SIZE];
    if (!is_model) {
        xp_fail(&reader->reading->failure, XP_NOT_SPF, "not a model but %s (its root is <%s>)",
                xp_other_xml_format(tag->name), xp_xml_excerpt(excerpt, name));
        return;
    }
    read_frame_attributes(reader, tag);
    if (xp_xml_start_header(reader))
        xp_xml_enter(reader, XP_AMONG_INSTANCES);
}

static bool open_frame_element(xp_xml_reader *reader, const xp_xml_tag *tag)
{
    static const char *const envelope[] = {"express", "schema_population", "configuration", NULL};
    if (strcmp(tag->name, "header") == 0 || strcmp(tag->name, "iso_10303_28_header") == 0) {
        xp_xml_enter(reader, XP_AMONG_HEADER_FIELDS);
    } else if (strcmp(tag->name, "uos") == 0) {
        read_frame_attributes(reader, tag);
        xp_xml_enter(reader, XP_AMONG_INSTANCES);
    } else if (reader->is_old_dialect && reader->frames.count == 1 &&
               xp_is_word_among(tag->name, envelope)) {
        const char *schema = value_of_attribute(tag, "schema_name");
        if (schema && *schema && !reader->model)
            xp_xml_set_header_exactly(reader, "schema_identifiers", strlen("schema_identifiers"),
                                      schema);
        xp_xml_note_slip(reader, XP_SLIP_ENVELOPE);
        xp_xml_enter(reader, XP_WITHIN_IGNORED);
    } else {
        return false;
    }
    return true;
}

void xp_xml_open_top_level(xp_xml_reader *reader, const char *name, const xp_xml_tag *tag)
{
    if (open_frame_element(reader, tag))
        return;
    if (!reader->model && !reader->has_namespace && tag->name == name &&
        !value_of_attribute(tag, "xmlns"))
        xp_xml_note_slip(reader, XP_SLIP_NO_NAMESPACE);
    if (!xp_xml_start_model(reader))
        return;
    if (tag->place.count)
        xp_xml_note_slip(reader, XP_SLIP_STRAY_POS);
    xp_xml_open_instance(reader, tag, 0);
}
