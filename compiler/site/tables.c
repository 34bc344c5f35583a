/* Reads the tables that another program brings to a site. */
#include "site/tables.h"

#include <errno.h>
#include <inttypes.h>

#include "support/json_reader.h"

typedef struct tables_reader {
    arena *memory;
    const char *path;
    json_reader json;
} tables_reader;

static const char *read_text(tables_reader *in)
{
    const char *value = json_read_string(&in->json);
    return arena_copy(in->memory, value, strlen(value));
}

static string_vector read_texts(tables_reader *in)
{
    string_vector all = {0};
    for (size_t i = 0; json_next_element(&in->json, i); i++)
        PUSH(in->memory, all, read_text(in));
    return all;
}

static table_place read_place(tables_reader *in)
{
    table_place place = {0};
    const char *key = NULL;
    for (size_t i = 0; (key = json_next_key(&in->json, i)) != NULL; i++) {
        if (strcmp(key, "declaration") == 0)
            place.declaration = read_text(in);
        else if (strcmp(key, "from") == 0)
            place.from = read_text(in);
        else if (strcmp(key, "note") == 0)
            place.note = read_text(in);
        else
            json_reject(&in->json, "a page has only \"declaration\", \"from\" and \"note\"");
    }
    if (!place.declaration)
        json_reject(&in->json, "a page needs a \"declaration\"");
    return place;
}

static given_table read_table(tables_reader *in)
{
    given_table table = {0};
    const char *key = NULL;
    for (size_t i = 0; (key = json_next_key(&in->json, i)) != NULL; i++) {
        if (strcmp(key, "name") == 0)
            table.name = read_text(in);
        else if (strcmp(key, "description") == 0)
            table.description = read_text(in);
        else if (strcmp(key, "pages") == 0)
            for (size_t k = 0; json_next_element(&in->json, k); k++)
                PUSH(in->memory, table.places, read_place(in));
        else if (strcmp(key, "rows") == 0)
            for (size_t k = 0; json_next_element(&in->json, k); k++)
                PUSH(in->memory, table.rows, read_texts(in));
        else
            json_reject(&in->json,
                        "a table has only \"name\", \"description\", \"pages\" and \"rows\"");
    }
    if (!table.name)
        json_reject(&in->json, "a table needs a \"name\"");
    return table;
}

static table_section read_section(tables_reader *in)
{
    table_section section = {.path = in->path};
    const char *key = NULL;
    for (size_t i = 0; (key = json_next_key(&in->json, i)) != NULL; i++) {
        if (strcmp(key, "title") == 0)
            section.title = read_text(in);
        else if (strcmp(key, "columns") == 0)
            section.columns = read_texts(in);
        else if (strcmp(key, "tables") == 0)
            for (size_t k = 0; json_next_element(&in->json, k); k++)
                PUSH(in->memory, section.tables, read_table(in));
        else
            json_reject(&in->json, "a section has only \"title\", \"columns\" and \"tables\"");
    }
    if (!section.title)
        json_reject(&in->json, "a section needs a \"title\"");
    return section;
}

static void read_sections(tables_reader *in, table_sections *sections)
{
    const char *key = NULL;
    for (size_t i = 0; (key = json_next_key(&in->json, i)) != NULL; i++) {
        if (strcmp(key, "sections") == 0)
            for (size_t k = 0; json_next_element(&in->json, k); k++)
                PUSH(in->memory, *sections, read_section(in));
        else if (strcmp(key, "format") != 0 || json_read_count(&in->json) != 1)
            json_reject(&in->json, "expected \"format\": 1, or \"sections\"");
    }
    if (json_peek(&in->json) != EOF)
        json_reject(&in->json, "expected the end of the file");
}

bool read_tables(diagnostics *report, const char *path, table_sections *sections)
{
    FILE *file = fopen(path, "rb");
    tables_reader in = {.memory = report->memory, .path = path};
    if (file) {
        json_start(&in.json, file);
        read_sections(&in, sections);
    }
    if (!file || ferror(file))
        report_error(report, "tables", (source_range){0}, "cannot read %s: %s", path,
                     strerror(errno));
    else if (in.json.fault)
        report_error(report, "tables", (source_range){0}, "%s:%" PRIu64 ":%" PRIu64 ": %s", path,
                     in.json.line, in.json.column, in.json.fault);
    if (file)
        fclose(file);
    json_finish(&in.json);
    return file && !in.json.fault;
}
