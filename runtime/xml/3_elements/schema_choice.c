/* Finds the schema of a document that does not name it, in the addresses that it has: those of its
 * EXPRESS file, its namespaces and its XML Schema. */
#include <stdio.h>

#include "reader/5_sections/header.h"
#include "system/affixes.h"
#include "system/ascii.h"
#include "xml/3_elements/elements.h"

enum { XP_LONGEST_CLUES = 2048, XP_LONGEST_ADDRESS = 256 };

void xp_xml_add_clue(xp_xml_reader *reader, size_t rank, const char *text)
{
    static const char *const of_any_schema[] = {"http://www.w3.org/", "urn:oid:1.0.10303.28.",
                                                XP_XML_COMMON_NAMESPACE};
    for (size_t i = 0;
         rank == XP_CLUE_NAMESPACE && i < sizeof of_any_schema / sizeof *of_any_schema; i++)
        if (xp_starts_with(text, of_any_schema[i]))
            return;
    if (!reader->clues[rank] &&
        !(reader->clues[rank] = xp_arena_take_zeroed(&reader->scratch, XP_LONGEST_CLUES))) {
        xp_xml_out_of_memory(reader);
        return;
    }
    size_t length = strlen(reader->clues[rank]);
    snprintf(reader->clues[rank] + length, XP_LONGEST_CLUES - length, "%s ", text);
}

/* Whether the character parts the digits of a version, as in 4/3 or 4_3. */
static bool parts_version(const char *text, size_t at)
{
    return at && text[at] && !xp_is_digit(text[at]) && xp_is_digit(text[at - 1]) &&
           xp_is_digit(text[at + 1]) && !xp_is_digit(text[at + 2]);
}

/* Its letters and digits, with a '_' for whatever parts them, but `joint` inside a version. */
static void words_of_address(const char *address, size_t length, char joint,
                             char words[XP_LONGEST_ADDRESS])
{
    size_t count = 0;
    for (size_t i = 0; i < length && count + 1 < XP_LONGEST_ADDRESS; i++) {
        bool is_part = address[i] != '_' && (xp_is_digit(address[i]) || xp_is_letter(address[i]));
        words[count++] = (char)(is_part ? address[i] : parts_version(address, i) ? joint : '_');
    }
    words[count] = '\0';
}

typedef struct xp_schema_search {
    const xp_read_options *options;
    const xp_schema *const *schemas;
    const char *found, *rival; /* names of schemas */
} xp_schema_search;

/* The longest run of words that is a schema's name, or NULL. Without schemas, each run is told. */
static const char *schema_among_words(const xp_schema_search *search, const char *words)
{
    const char *best = NULL;
    for (const char *start = words; *start; start += strcspn(start, "_"), start += *start == '_') {
        for (const char *end = start; *end && xp_is_letter(*start) && *start != '_';) {
            end += 1 + strcspn(end + 1, "_");
            if (parts_version(words, (size_t)(end - words)))
                continue;
            if (!*search->schemas)
                search->options->on_unknown_schema(search->options->context, start,
                                                   (size_t)(end - start));
            const char *name;
            for (const xp_schema *const *each = search->schemas; *each; each++)
                for (size_t i = 0; (name = xp_schema_name_at(*each, i)) != NULL; i++)
                    if (xp_same_name(name, start, (size_t)(end - start)) &&
                        (!best || strlen(name) > strlen(best)))
                        best = name;
        }
    }
    return best;
}

static void search_address(xp_schema_search *search, const char *address, size_t length)
{
    char words[XP_LONGEST_ADDRESS];
    const char *name = NULL;
    for (const char *joint = "X_"; *joint && !name; joint++) {
        words_of_address(address, length, *joint, words);
        name = schema_among_words(search, words);
    }
    for (const xp_schema *const *each = search->schemas; !name && *each; each++)
        if ((*each)->xml && xp_same_name((*each)->xml->name_space, address, length))
            name = xp_schema_name(*each);
    if (name && search->found && strcmp(name, search->found) != 0)
        search->rival = name;
    else if (name)
        search->found = name;
}

static void search_clues(const xp_xml_reader *reader, xp_schema_search *search, const char *shown)
{
    if (!*search->schemas && *shown)
        search->options->on_unknown_schema(search->options->context, shown, strlen(shown));
    for (size_t rank = 0; !search->found && rank < sizeof reader->clues / sizeof *reader->clues;
         rank++) {
        for (const char *at = reader->clues[rank]; at && *(at = xp_skip_xml_spaces(at));) {
            size_t length = strcspn(at, " ");
            search_address(search, at, length);
            at += length;
        }
    }
}

static void refuse_unclear_schema(xp_xml_reader *reader, const xp_schema_search *search,
                                  const char *shown)
{
    char known[sizeof reader->reading->failure.message];
    xp_list_schemas(search->schemas, known, sizeof known);
    if (search->rival)
        xp_fail(&reader->reading->failure, XP_UNKNOWN_SCHEMA,
                "the schema is unclear: the XML names both %s and %s", search->found,
                search->rival);
    else if (*shown)
        xp_fail(&reader->reading->failure, XP_UNKNOWN_SCHEMA,
                "the schema is unclear: the namespace '%s' names none that is known%s", shown,
                known);
    else
        xp_fail(&reader->reading->failure, XP_UNKNOWN_SCHEMA,
                "the schema is unclear: the XML has no namespace that names one%s", known);
}

/* NULL after a failure. */
static const char *schema_by_clues(xp_xml_reader *reader)
{
    const xp_read_options *options = reader->reading->options;
    const xp_schema *room[2];
    xp_schema_search search = {options, xp_offered_schemas(options, room), NULL, NULL};
    const char *name_space =
        reader->clues[XP_CLUE_NAMESPACE] ? reader->clues[XP_CLUE_NAMESPACE] : "";
    char shown[XP_LONGEST_ADDRESS] = "";
    for (size_t i = 0; i + 1 < sizeof shown && name_space[i] > ' ' && name_space[i] < 0x7F; i++)
        shown[i] = name_space[i];
    search_clues(reader, &search, shown);
    if (search.found && !search.rival)
        return search.found;
    if (!options->schema) {
        refuse_unclear_schema(reader, &search, shown);
        return NULL;
    }
    xp_finding finding = xp_header_finding(xp_indexed(reader->reading->model, 0), XP_WARNING);
    if (!options->ignore_schema_name && *shown)
        xp_add_finding(&reader->reading->model->findings, &finding,
                       "the namespace is '%s', but the file is checked against %s", shown,
                       xp_schema_name(options->schema));
    return xp_schema_name(options->schema);
}

bool xp_xml_start_model(xp_xml_reader *reader)
{
    static const char attribute[] = "schema_identifiers";
    xp_reading *reading = reader->reading;
    if (reader->model)
        return true;
    if (!*xp_text_at(xp_header_value(xp_header_entity(reading->model, XP_FILE_SCHEMA), 0), 0)) {
        const char *name = schema_by_clues(reader);
        char upper[XP_LONGEST_ADDRESS];
        if (name)
            xp_xml_set_header_exactly(reader, attribute, strlen(attribute),
                                      xp_copy_upper(upper, sizeof upper, name));
    }
    reading->section = XP_BETWEEN_SECTIONS;
    if (xp_xml_has_failed(reader) || !xp_start_model(reading))
        return false;
    reader->model = reading->model;
    reader->types = reader->model->schema->types;
    return xp_xml_start_words(reader);
}
