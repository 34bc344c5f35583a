/* Reads the texts of a compilation: those that are named, and those that they need. */
#include "support/posix.h"

#include "commands/invocation/sources.h"

#include <unistd.h>

#include "commands/system/files.h"

typedef struct gathering {
    arena *memory;
    diagnostics *report;
    const schema_path *path;
    analysis_sources *sources;
    VECTOR(const schema_head *) schemas; /* those that were named come first */
    name_map names;                      /* of the schemas that are there, or were sought in vain */
    size_t file_count;
} gathering;

static const source_file *numbered(gathering *all, source_file *file)
{
    file->number = all->file_count++;
    return file;
}

static const source_file *read_file(gathering *all, const char *path)
{
    const char *why;
    source_file *file = read_latest(all->path, path, &why);
    if (!file)
        report_error(all->report, "unreadable-file", (source_range){0}, "cannot read %s: %s", path,
                     why);
    return file ? numbered(all, file) : NULL;
}

static void add_schema(gathering *all, const schema_head *schema)
{
    PUSH(all->memory, all->schemas, schema);
    name_map_add(all->memory, &all->names, schema->name.text, all);
}

static void seek_schema(gathering *all, ast_name name)
{
    if (name_map_add(all->memory, &all->names, name.text, all))
        return;
    const char *why;
    const schema_head *found = find_schema(all->path, name.text, &why);
    if (found)
        add_schema(all, found);
    else
        report_error(all->report, why ? "ambiguous-name" : "unknown-schema", name.at, "%s",
                     why ? why : describe_absence(all->path, name.text));
}

static bool is_taken(const gathering *all, size_t first, source_range schema)
{
    for (size_t i = first; i < all->schemas.count; i++)
        if (all->schemas.items[i]->at.file == schema.file &&
            all->schemas.items[i]->at.start == schema.start)
            return true;
    return false;
}

/* The other schemas of a file are blanked out, so that neither their faults nor their names nor
 * their needs count. Lines keep their numbers. */
static const source_file *taken_part(gathering *all, size_t first, const source_file *file)
{
    char *bytes = arena_copy(all->memory, file->text, file->length);
    schema_heads inside = scan_schemas(all->memory, file);
    for (size_t i = 0; inside.count > 1 && i < inside.count; i++) {
        source_range at = inside.items[i]->at;
        if (!is_taken(all, first, at))
            for (char *c = bytes + (i ? at.start : 0); c < bytes + at.end; c++)
                *c = *c == '\n' ? '\n' : ' ';
    }
    return numbered(all, source_decode(all->memory, file->path, bytes, file->length));
}

/* Adds the files of the schemas from the path that were added since `first`. */
static void add_found_files(gathering *all, size_t first)
{
    name_map files = {.exact = true};
    for (size_t i = first; i < all->schemas.count; i++) {
        const source_file *file = all->schemas.items[i]->at.file;
        if (!name_map_add(all->memory, &files, file->path, all))
            PUSH(all->memory, all->sources->schemas, taken_part(all, first, file));
    }
}

static void add_named(gathering *all, const char *word)
{
    bool has_path = all->path->folders.count;
    if (has_path && !strpbrk(word, "./") && (access(word, F_OK) != 0 || is_folder(word))) {
        size_t first = all->schemas.count;
        seek_schema(all, (ast_name){.text = word});
        add_found_files(all, first);
        return;
    }
    const source_file *file = read_file(all, word);
    PUSH(all->memory, all->sources->schemas, file);
    schema_heads inside = file && has_path ? scan_schemas(all->memory, file) : (schema_heads){0};
    for (size_t i = 0; i < inside.count; i++)
        add_schema(all, inside.items[i]);
}

bool read_sources(diagnostics *report, const schema_path *path, schema_heads roots,
                  const analysis_options *inputs, analysis_sources *sources)
{
    size_t earlier_errors = report->errors;
    *sources = (analysis_sources){.literal_typeof = inputs->literal_typeof,
                                  .pedantic = inputs->pedantic,
                                  .strict_overlays = inputs->strict_overlays,
                                  .state = inputs->state};
    gathering all = {.memory = report->memory, .report = report, .path = path, .sources = sources};
    for (size_t i = 0; i < roots.count; i++) {
        add_schema(&all, roots.items[i]);
        PUSH(all.memory, sources->named_by_models, roots.items[i]->name.text);
    }
    add_found_files(&all, 0);
    for (size_t i = 0; i < inputs->schema_paths.count; i++)
        add_named(&all, inputs->schema_paths.items[i]);

    size_t named = all.schemas.count;
    for (size_t i = 0; i < all.schemas.count; i++)
        for (size_t k = 0; k < all.schemas.items[i]->needs.count; k++)
            seek_schema(&all, all.schemas.items[i]->needs.items[k]);
    add_found_files(&all, named);

    for (size_t i = 0; i < inputs->overlays.count; i++) {
        PUSH(all.memory, sources->overlays, read_file(&all, inputs->overlays.items[i].path));
        PUSH(all.memory, sources->rule_sets, inputs->overlays.items[i].rule_set);
    }
    for (size_t i = 0; i < inputs->view_paths.count; i++)
        PUSH(all.memory, sources->views, read_file(&all, inputs->view_paths.items[i]));
    sources->exchange = inputs->exchange;
    return report->errors == earlier_errors;
}
