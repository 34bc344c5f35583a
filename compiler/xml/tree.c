/* An XML file that steers a compilation, as a tree with places. */
#include "xml/tree.h"

#include <expat.h>
#include <string.h>

#include "base/text.h"

typedef struct tree_builder {
    diagnostics *report;
    const source_file *file;
    XML_Parser parser;
    xml_element *root;
    size_t depth;
    struct {
        xml_element *element;
        text content;
    } open[XML_TREE_DEPTH_LIMIT];
} tree_builder;

static source_range current_place(const tree_builder *builder)
{
    XML_Index index = XML_GetCurrentByteIndex(builder->parser);
    uint32_t start = index < 0 ? 0 : (uint32_t)index;
    return (source_range){builder->file, start,
                          start + (uint32_t)XML_GetCurrentByteCount(builder->parser)};
}

static void refuse(tree_builder *builder, const char *why)
{
    report_error(builder->report, "xml", current_place(builder), "%s", why);
    XML_SetElementHandler(builder->parser, NULL, NULL);
    XML_StopParser(builder->parser, XML_FALSE);
}

static const char *local_name(arena *memory, const char *name)
{
    const char *colon = strchr(name, ':');
    return arena_format(memory, "%s", colon ? colon + 1 : name);
}

static void open_element(void *data, const char *name, const char **attributes)
{
    tree_builder *builder = data;
    arena *memory = builder->report->memory;
    if (builder->depth == XML_TREE_DEPTH_LIMIT) {
        refuse(builder,
               arena_format(memory, "elements are nested more than %d deep", XML_TREE_DEPTH_LIMIT));
        return;
    }
    xml_element *element = NEW(memory, xml_element);
    *element = (xml_element){.name = local_name(memory, name), .at = current_place(builder)};
    for (; *attributes; attributes += 2) {
        xml_attribute copy = {local_name(memory, attributes[0]),
                              arena_format(memory, "%s", attributes[1])};
        if (!xp_starts_with(attributes[0], "xmlns:"))
            PUSH(memory, element->attributes, copy);
    }
    if (builder->depth) {
        xml_element *parent = builder->open[builder->depth - 1].element;
        element->parent = parent;
        PUSH(memory, parent->children, element);
    } else {
        builder->root = element;
    }
    builder->open[builder->depth].element = element;
    builder->open[builder->depth++].content = (text){.memory = memory};
}

static void close_element(void *data, const char *name)
{
    (void)name;
    tree_builder *builder = data;
    builder->depth--;
    builder->open[builder->depth].element->text =
        text_string(&builder->open[builder->depth].content);
}

static void add_text(void *data, const char *bytes, int length)
{
    tree_builder *builder = data;
    text_append(&builder->open[builder->depth - 1].content, bytes, (size_t)length);
}

static void refuse_dtd(void *data, const char *name, const char *system, const char *public,
                       int has_subset)
{
    (void)name, (void)system, (void)public, (void)has_subset;
    refuse(data, "a DTD is not accepted; remove the <!DOCTYPE>");
}

static bool run_parser(tree_builder *builder)
{
    XML_SetUserData(builder->parser, builder);
    XML_SetElementHandler(builder->parser, open_element, close_element);
    XML_SetCharacterDataHandler(builder->parser, add_text);
    XML_SetStartDoctypeDeclHandler(builder->parser, refuse_dtd);
    if (XML_Parse(builder->parser, builder->file->text, (int)builder->file->length, XML_TRUE))
        return true;
    enum XML_Error error = XML_GetErrorCode(builder->parser);
    if (error != XML_ERROR_ABORTED)
        report_error(builder->report, "xml", current_place(builder),
                     "this is not well-formed XML: %s", XML_ErrorString(error));
    return false;
}

const xml_element *xml_parse(diagnostics *report, const source_file *file)
{
    tree_builder *builder = NEW(report->memory, tree_builder);
    builder->report = report;
    builder->file = file;
    /* The source is decoded already, whatever its declaration says. */
    builder->parser = XML_ParserCreate("UTF-8");
    if (!builder->parser)
        longjmp(*report->memory->on_failure, 1);
    bool fine = run_parser(builder);
    XML_ParserFree(builder->parser);
    return fine ? builder->root : NULL;
}

const char *xml_value(const xml_element *element, const char *attribute)
{
    for (size_t i = 0; i < element->attributes.count; i++)
        if (strcmp(element->attributes.items[i].name, attribute) == 0)
            return element->attributes.items[i].value;
    return NULL;
}

const xml_element *xml_child(const xml_element *element, const char *name)
{
    for (size_t i = 0; element && i < element->children.count; i++)
        if (strcmp(element->children.items[i]->name, name) == 0)
            return element->children.items[i];
    return NULL;
}
