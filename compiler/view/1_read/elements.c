/* The attributes and children that many elements of mvdXML have. */
#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "view/1_read/reader.h"

xml_elements mvd_children(mvd_reader *reader, const xml_element *parent, const char *wrapper,
                          const char *name)
{
    xml_elements found = {0};
    for (size_t i = 0; i < parent->children.count; i++) {
        const xml_element *child = parent->children.items[i];
        if (strcmp(child->name, name) == 0)
            PUSH(reader->memory, found, child);
        for (size_t k = 0; strcmp(child->name, wrapper) == 0 && k < child->children.count; k++)
            if (strcmp(child->children.items[k]->name, name) == 0)
                PUSH(reader->memory, found, child->children.items[k]);
    }
    return found;
}

/* Case does not count, as early files have `Override`. */
const char *mvd_attribute(mvd_reader *reader, const xml_element *element, const char *name)
{
    for (size_t i = 0; i < element->attributes.count; i++) {
        if (!same_name(element->attributes.items[i].name, name))
            continue;
        const char *value = element->attributes.items[i].value;
        value += strspn(value, " ");
        size_t length = strlen(value);
        while (length && value[length - 1] == ' ')
            length--;
        return arena_copy(reader->memory, value, length);
    }
    return "";
}

bool mvd_flag(mvd_reader *reader, const xml_element *element, const char *name, bool otherwise)
{
    const char *value = mvd_attribute(reader, element, name);
    if (same_name(value, "true") || same_name(value, "1"))
        return true;
    if (*value && !same_name(value, "false") && !same_name(value, "0"))
        report_error(reader->report, "view", element->at, "%s must be true or false, not '%s'",
                     name, value);
    return !*value && otherwise;
}

double mvd_number(mvd_reader *reader, const xml_element *element, const char *name,
                  double otherwise)
{
    const char *value = mvd_attribute(reader, element, name);
    char *end;
    double number = strtod(value, &end);
    if (*value && !*end && number >= 0 && number <= DBL_MAX)
        return number;
    if (*value)
        report_error(reader->report, "view", element->at,
                     "%s must be a number that is not negative, not '%s'", name, value);
    return otherwise;
}

/* The first text in English, or else the first. IfcDoc keeps notes of its own under "tt". */
static const char *definition_of(mvd_reader *reader, const xml_element *element)
{
    const char *first = "";
    xml_elements definitions = mvd_children(reader, element, "Definitions", "Definition");
    for (size_t i = 0; i < definitions.count; i++) {
        const xml_element *body = xml_child(definitions.items[i], "Body");
        if (!body)
            continue;
        const char *language = mvd_attribute(reader, body, "lang");
        if (same_name(language, "tt") || !body->text[strspn(body->text, " \t\n")])
            continue;
        if (!*language || strncmp(language, "en", 2) == 0)
            return body->text;
        first = *first ? first : body->text;
    }
    return first;
}

mvd_identity mvd_read_identity(mvd_reader *reader, const xml_element *element)
{
    return (mvd_identity){
        .uuid = mvd_attribute(reader, element, "uuid"),
        .name = mvd_attribute(reader, element, "name"),
        .code = mvd_attribute(reader, element, "code"),
        .definition = definition_of(reader, element),
        .at = element->at,
    };
}

mvd_formula mvd_read_formula(mvd_reader *reader, const xml_element *element, const char *attribute)
{
    mvd_formula formula = {
        .text = mvd_attribute(reader, element, attribute),
        .at = element->at,
        .precision = mvd_number(reader, element, "precision", reader->precision),
        .absolute_precision = !mvd_flag(reader, element, "relativePrecision", true),
    };
    mvd_parse_formula(reader->memory, &formula);
    return formula;
}

mvd_references mvd_read_references(mvd_reader *reader, const xml_element *element)
{
    mvd_references references = {0};
    xml_elements found = mvd_children(reader, element, "References", "Template");
    for (size_t i = 0; i < found.count; i++) {
        const xml_element *each = found.items[i];
        const char *outer =
            each->parent == element ? "" : mvd_attribute(reader, each->parent, "IdPrefix");
        const char *uuid = mvd_attribute(reader, each, "ref");
        mvd_reference *reference = NEW(reader->memory, mvd_reference);
        *reference = (mvd_reference){
            .uuid = *uuid ? uuid : mvd_attribute(reader, each, "href"),
            .prefix = arena_format(reader->memory, "%s%s", outer,
                                   mvd_attribute(reader, each, "IdPrefix")),
            .anchor = mvd_attribute(reader, each, "applicableEntityRuleID"),
            .at = each->at,
        };
        PUSH(reader->memory, references, reference);
        PUSH(reader->memory, reader->references, reference);
    }
    return references;
}
