/* A configuration file of ISO 10303-28, as far as it is followed. */
#include "xsd/config.h"

#include <string.h>

#include "base/name_map.h"
#include "base/text.h"
#include "model/schema/xml_mapping.h"
#include "xml/tree.h"

typedef struct config_reader {
    diagnostics *report;
    xml_config *config;
    name_map types;
    size_t strangers; /* names that the schema lacks */
    const char *first_stranger;
    source_range stranger_at;
} config_reader;

/* Every setting that is accepted; `*` stands for any value. Any other would change the XML. */
static const char *const accepted[] = {
    "option inheritance=true naming-convention=preserve-case generate-keys=false flatten=false "
    "sparse=true tagless=false exp-type=unspecified exp-attribute=double-tag "
    "exp-attribute=attribute-tag concrete-attribute=attribute-content ",
    "schema targetNamespace=* elementFormDefault=qualified attributeFormDefault=unqualified "
    "embed-schema-items=true ",
    "namespace prefix=* alias=* ",
    "uosElement name=* ",
    "type select=* keep=false keep=true map=xs:double map=xs:hexBinary ",
    "entity select=* ",
    "attribute select=* keep=false keep=true tagless=true tagless=false "
    "exp-attribute=attribute-content exp-attribute=attribute-tag exp-attribute=double-tag ",
    "inverse select=* exp-attribute=attribute-tag exp-attribute=double-tag ",
};

static void refuse_unsupported(diagnostics *report, const xml_element *element)
{
    arena *memory = report->memory;
    const char *start = arena_format(memory, "%s ", element->name), *settings = NULL;
    for (size_t i = 0; i < sizeof accepted / sizeof *accepted; i++)
        if (strncmp(accepted[i], start, strlen(start)) == 0)
            settings = accepted[i];
    if (!settings)
        report_error(report, "config", element->at, "<%s> is not supported in a configuration",
                     element->name);
    for (size_t i = 0; settings && i < element->attributes.count; i++) {
        xml_attribute given = element->attributes.items[i];
        if (!strstr(settings, arena_format(memory, " %s=* ", given.name)) &&
            !strstr(settings, arena_format(memory, " %s=%s ", given.name, given.value)))
            report_error(report, "config", element->at, "%s=\"%s\" is not supported on <%s>",
                         given.name, given.value, element->name);
    }
    if (settings && strstr(settings, " select=") && !xml_value(element, "select"))
        report_error(report, "config", element->at, "<%s> needs select=\"NAME\"", element->name);
    for (size_t i = 0; settings && i < element->children.count; i++)
        refuse_unsupported(report, element->children.items[i]);
}

static bool says(const xml_element *element, const char *attribute, const char *value)
{
    const char *given = xml_value(element, attribute);
    return given && strcmp(given, value) == 0;
}

static string_vector selected_names(arena *memory, const xml_element *element)
{
    const char *list = xml_value(element, "select");
    return split_at_spaces(memory, list ? list : "");
}

static void note_stranger(config_reader *reader, const xml_element *element, const char *name)
{
    if (reader->strangers++)
        return;
    reader->first_stranger = name;
    reader->stranger_at = element->at;
}

static xml_wish wish_of(const xml_element *element)
{
    return says(element, "keep", "false")                        ? WISH_DROP
           : says(element, "exp-attribute", "double-tag")        ? WISH_DOUBLE_TAG
           : says(element, "exp-attribute", "attribute-tag")     ? WISH_ATTRIBUTE_TAG
           : says(element, "exp-attribute", "attribute-content") ? WISH_ATTRIBUTE_CONTENT
           : says(element, "tagless", "true")                    ? WISH_ATTRIBUTE_CONTENT
                                                                 : WISH_NOTHING;
}

static void configure_attributes(config_reader *reader, const ir_type *entity,
                                 const xml_element *element)
{
    arena *memory = reader->report->memory;
    string_vector names = selected_names(memory, element);
    for (size_t i = 0; i < names.count; i++) {
        size_t place = 0;
        while (place < entity->attributes.count &&
               !same_name(entity->attributes.items[place]->name, names.items[i]))
            place++;
        if (place < entity->attributes.count)
            reader->config->attributes[entity->attributes.items[place]->number] = wish_of(element);
        else
            note_stranger(reader, element,
                          arena_format(memory, "%s.%s", entity->name, names.items[i]));
    }
}

static void configure_types(config_reader *reader, const xml_element *element)
{
    string_vector names = selected_names(reader->report->memory, element);
    for (size_t i = 0; i < names.count; i++) {
        const ir_type *type = name_map_find(&reader->types, names.items[i]);
        const char *usual =
            same_name(names.items[i], "BINARY") ? "xs:hexBinary"
            : same_name(names.items[i], "NUMBER") || same_name(names.items[i], "REAL") ? "xs:double"
                                                                                       : "";
        if (xml_value(element, "map") && !says(element, "map", usual))
            report_error(reader->report, "config", element->at, "%s cannot be mapped to %s",
                         names.items[i], xml_value(element, "map"));
        /* A type that is to be left out may well be absent. */
        else if (!type && strcmp(element->name, "entity") == 0)
            note_stranger(reader, element, names.items[i]);
        if (type && says(element, "keep", "false") && type->kind != IR_ENTITY)
            reader->config->dropped_types[type->number] = true;
        for (size_t k = 0; type && k < element->children.count; k++)
            configure_attributes(reader, type, element->children.items[k]);
    }
}

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"

/* The setting without any prefix, if it is there and can be a name in XML. */
static const char *name_in(config_reader *reader, const xml_element *element, const char *setting)
{
    const char *name = element ? xml_value(element, setting) : NULL;
    name = name && strchr(name, ':') ? strchr(name, ':') + 1 : name;
    if (name && (!strspn(name, LETTERS) || name[strspn(name, LETTERS "0123456789.-")]))
        report_error(reader->report, "config", element->at, "'%s' cannot be a name in XML", name);
    return name;
}

static void configure(config_reader *reader, const xml_element *element)
{
    xml_config *config = reader->config;
    if (strcmp(element->name, "option") == 0) {
        config->prefers_attributes = says(element, "concrete-attribute", "attribute-content");
        config->is_old_dialect =
            !config->prefers_attributes && says(element, "exp-attribute", "double-tag");
    } else if (strcmp(element->name, "schema") == 0) {
        config->name_space = xml_value(element, "targetNamespace");
        config->prefix = name_in(reader, xml_child(element, "namespace"), "prefix");
        for (size_t i = 0; i < element->children.count; i++)
            configure(reader, element->children.items[i]);
    } else if (strcmp(element->name, "uosElement") == 0) {
        config->root = name_in(reader, element, "name");
        if (config->root && *xp_xml_type_suffix(config->root) &&
            strcmp(config->root, XP_XML_DEFAULT_ROOT) != 0)
            report_error(reader->report, "config", element->at,
                         "the XML Schema needs the name '%s' for itself", config->root);
    } else if (strcmp(element->name, "type") == 0 || strcmp(element->name, "entity") == 0) {
        configure_types(reader, element);
    } else if (strcmp(element->name, "namespace") != 0) {
        report_error(reader->report, "config", element->at, "<%s> belongs inside an <entity>",
                     element->name);
    }
}

bool read_xml_config(diagnostics *report, const ir_program *program, const source_file *file,
                     xml_config *config)
{
    arena *memory = report->memory;
    size_t errors = report->errors;
    *config = (xml_config){.attributes = NEW_ARRAY(memory, xml_wish, program->attributes.count),
                           .dropped_types = NEW_ARRAY(memory, bool, program->types.count)};
    const xml_element *root = file ? xml_parse(report, file) : NULL;
    if (root && strcmp(root->name, "configuration") != 0)
        report_error(report, "config", root->at, "expected <configuration>, found <%s>",
                     root->name);
    else
        for (size_t i = 0; root && i < root->children.count; i++)
            refuse_unsupported(report, root->children.items[i]);
    if (!root || report->errors > errors)
        return !file;

    config_reader reader = {.report = report, .config = config};
    for (size_t i = 0; i < program->types.count; i++)
        name_map_add(memory, &reader.types, program->types.items[i]->name, program->types.items[i]);
    for (size_t i = 0; i < root->children.count; i++)
        configure(&reader, root->children.items[i]);
    const char *id = xml_value(root, "id"), *schema = program->schemas.items[0]->name;
    config->is_for_schema = id && same_name(id, schema);
    if (reader.strangers)
        report_warning(report, "config", reader.stranger_at,
                       "%s does not declare %s, so this is passed over%s", schema,
                       reader.first_stranger,
                       reader.strangers > 1
                           ? arena_format(memory, "; so are %zu more names", reader.strangers - 1)
                           : "");
    return report->errors == errors;
}
