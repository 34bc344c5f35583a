/* What expressc carries about published schemas. express/errata/schemas.txt explains its lines. */
#include "commands/invocation/errata.h"

#include <string.h>

#include "base/text.h"
#include "commands/system/embedded.h"

#define FOLDER "express/errata/"

enum { FINGERPRINT_DIGITS = 16 };

/* The values of the lines `key value` about a schema: all, or only those under one fingerprint. */
static string_vector facts_about(arena *memory, const char *schema, const char *fingerprint,
                                 const char *key)
{
    string_vector values = {0};
    bool is_schema = false, is_text = false;
    for (const char *line = embedded_text(FOLDER "schemas.txt");
         *(line += strspn(line, " \r\n"));) {
        const char *word = arena_copy(memory, line, strcspn(line, " \r\n"));
        line += strlen(word) + strspn(line + strlen(word), " ");
        const char *value = arena_copy(memory, line, strcspn(line, "\r\n"));
        line += strlen(value);
        if (strcmp(word, "schema") == 0)
            is_schema = same_name(value, schema);
        else if (strcmp(word, "text") == 0)
            is_text = fingerprint && strncmp(value, fingerprint, FINGERPRINT_DIGITS) == 0;
        else if (is_schema && (is_text || !fingerprint) && strcmp(word, key) == 0)
            PUSH(memory, values, value);
    }
    return values;
}

string_vector common_names_of(arena *memory, const char *schema)
{
    return facts_about(memory, schema, NULL, "also");
}

bool may_have_edition(arena *memory, const ir_schema *schema)
{
    return has_version(schema->at) || facts_about(memory, schema->name, NULL, "edition").count;
}

const char *edition_of(arena *memory, const schema_head *schema)
{
    const char *own = schema->version ? strchr(schema->version, '{') : NULL;
    if (own)
        return arena_format(memory, "%.*s}", (int)strcspn(own, "}'"), own);
    if (!facts_about(memory, schema->name.text, NULL, "edition").count)
        return NULL;
    digest fingerprint = fingerprint_of(memory, schema->at);
    string_vector editions = facts_about(memory, schema->name.text, fingerprint.hex, "edition");
    return editions.count ? editions.items[0] : NULL;
}

/* An overlay cannot say which of two schemas it means. */
static bool is_unambiguous(diagnostics *report, const source_file *erratum, const schema_head *own,
                           schema_heads schemas)
{
    arena *memory = report->memory;
    name_map names = declared_names(memory, (source_range){erratum, 0, (uint32_t)erratum->length});
    for (size_t i = 0; i < schemas.count; i++) {
        if (schemas.items[i] == own)
            continue;
        name_map others = declared_names(memory, schemas.items[i]->at);
        for (const name_entry *entry = names.slots; entry < names.slots + names.capacity; entry++) {
            if (!entry->name || !name_map_find(&others, entry->name))
                continue;
            report_warning(report, "errata", own->name.at,
                           "%s is not applied, as %s declares '%s' too; compile the two apart",
                           erratum->path, schemas.items[i]->name.text, entry->name);
            return false;
        }
    }
    return true;
}

static const char *errata_folder(diagnostics *report, const schema_head *schema)
{
    arena *memory = report->memory;
    if (!facts_about(memory, schema->name.text, NULL, "errata").count)
        return NULL;
    digest fingerprint = fingerprint_of(memory, schema->at);
    string_vector folders = facts_about(memory, schema->name.text, fingerprint.hex, "errata");
    if (folders.count)
        return arena_format(memory, FOLDER "%s/", folders.items[0]);
    report_warning(report, "errata", schema->name.at,
                   "the errata for %s were written for another revision than this one (%.*s), so "
                   "none is applied",
                   schema->name.text, FINGERPRINT_DIGITS, fingerprint.hex);
    return NULL;
}

void add_errata(diagnostics *report, schema_heads schemas, analysis_sources *sources)
{
    arena *memory = report->memory;
    analysis_sources given = *sources;
    memset(&sources->overlays, 0, sizeof sources->overlays);
    sources->rule_sets = (string_vector){0};
    size_t number = given.schemas.count + given.overlays.count;
    for (size_t i = 0; i < schemas.count; i++) {
        const char *folder = errata_folder(report, schemas.items[i]);
        for (size_t k = 0; folder && k < embedded_file_count; k++) {
            const output_file *file = &embedded_files[k];
            if (!xp_starts_with(file->name, folder))
                continue;
            source_file *erratum = source_decode(memory, file->name, file->bytes, file->length);
            erratum->number = number++;
            if (!is_unambiguous(report, erratum, schemas.items[i], schemas))
                continue;
            PUSH(memory, sources->overlays, erratum);
            PUSH(memory, sources->rule_sets, NULL);
        }
    }
    for (size_t i = 0; i < given.overlays.count; i++) {
        PUSH(memory, sources->overlays, given.overlays.items[i]);
        PUSH(memory, sources->rule_sets, given.rule_sets.items[i]);
    }
}
