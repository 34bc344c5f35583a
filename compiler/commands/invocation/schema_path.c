/* --schema-path and $EXPRESS_PATH: finds schemas by the names that they declare. */
#include "support/posix.h"

#include "commands/invocation/schema_path.h"

#include <stdlib.h>
#include <sys/stat.h>

#include "commands/system/files.h"
#include "support/nearest.h"

typedef struct path_folder {
    const char *path;
    bool is_read;
    name_map schemas, rivals; /* the first of each name, and the second */
    string_vector names;
    VECTOR(const source_file *) files;
} path_folder;

static void add_folder(schema_path *path, const char *start, size_t length)
{
    path_folder *folder = NEW(path->memory, path_folder);
    folder->path = arena_copy(path->memory, start, length);
    if (length)
        PUSH(path->memory, path->folders, folder);
}

schema_path schema_path_of(const invocation *call)
{
    schema_path path = {.memory = call->memory, .unsaved = call->unsaved};
    string_vector given = option_values(call, "--schema-path");
    for (size_t i = 0; i < given.count; i++)
        add_folder(&path, given.items[i], strlen(given.items[i]));
    for (const char *rest = getenv("EXPRESS_PATH"); rest && *rest; rest += *rest == ':') {
        add_folder(&path, rest, strcspn(rest, ":"));
        rest += strcspn(rest, ":");
    }
    return path;
}

source_file *read_latest(const schema_path *path, const char *file, const char **why)
{
    for (size_t i = 0; i < path->unsaved.count; i++) {
        const output_file *open = &path->unsaved.items[i];
        if (is_same_path(open->name, file))
            return source_decode(path->memory, file, open->bytes, open->length);
    }
    return source_read(path->memory, file, why);
}

/* `seen` keeps links from giving a file twice, or from leading round in a circle. */
static void list_files(arena *memory, const char *path, name_map *seen, string_vector *files)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return;
    const char *ending = strrchr(path, '.');
    bool is_candidate = S_ISREG(status.st_mode) && ending &&
                        (same_name(ending, ".exp") || same_name(ending, ".express"));
    if (!is_candidate && !S_ISDIR(status.st_mode))
        return;
    const char *identity =
        arena_format(memory, "%jx %jx", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino);
    if (name_map_add(memory, seen, identity, seen))
        return;
    if (is_candidate)
        PUSH(memory, *files, path);
    string_vector names = is_candidate ? (string_vector){0} : list_folder(memory, path);
    for (size_t i = 0; i < names.count; i++)
        if (names.items[i][0] != '.')
            list_files(memory, join_path(memory, path, names.items[i]), seen, files);
}

string_vector candidate_files(const schema_path *path)
{
    string_vector files = {0};
    for (size_t i = 0; i < path->folders.count; i++)
        list_files(path->memory, path->folders.items[i]->path, &(name_map){0}, &files);
    return files;
}

static const path_folder *folder_at(const schema_path *path, size_t index)
{
    arena *memory = path->memory;
    path_folder *folder = path->folders.items[index];
    string_vector files = {0};
    if (!folder->is_read)
        list_files(memory, folder->path, &(name_map){0}, &files);
    folder->is_read = true;
    for (size_t i = 0; i < files.count; i++) {
        const char *why;
        const source_file *file = read_latest(path, files.items[i], &why);
        if (!file)
            continue;
        PUSH(memory, folder->files, file);
        schema_heads found = scan_schemas(memory, file);
        for (size_t k = 0; k < found.count; k++) {
            const char *name = found.items[k]->name.text;
            if (!found.items[k]->is_declared)
                continue;
            if (name_map_add(memory, &folder->schemas, name, found.items[k]))
                name_map_add(memory, &folder->rivals, name, found.items[k]);
            else
                PUSH(memory, folder->names, name);
        }
    }
    return folder;
}

static const char *place_of(arena *memory, source_range at)
{
    return arena_format(memory, "%s:%lu", at.file->path, (unsigned long)source_line_of(at));
}

schema_head *find_schema(const schema_path *path, const char *name, const char **why)
{
    *why = NULL;
    for (size_t i = 0; i < path->folders.count; i++) {
        const path_folder *folder = folder_at(path, i);
        schema_head *found = name_map_find(&folder->schemas, name);
        const schema_head *rival = name_map_find(&folder->rivals, name);
        if (rival)
            *why = arena_format(path->memory,
                                "both %s and %s declare the schema %s; name the one that you mean, "
                                "or put its folder first on the path",
                                place_of(path->memory, found->at),
                                place_of(path->memory, rival->at), name);
        if (found)
            return rival ? NULL : found;
    }
    return NULL;
}

string_vector schema_names(const schema_path *path)
{
    string_vector names = {0};
    for (size_t i = 0; i < path->folders.count; i++) {
        const path_folder *folder = folder_at(path, i);
        for (size_t k = 0; k < folder->names.count; k++)
            PUSH(path->memory, names, folder->names.items[k]);
    }
    return names;
}

static source_range find_hidden_head(const schema_path *path, const char *name)
{
    source_range at = {0};
    for (size_t i = 0; i < path->folders.count; i++) {
        const path_folder *folder = folder_at(path, i);
        for (size_t k = 0; k < folder->files.count && !at.file; k++)
            at = seeming_head(folder->files.items[k], name);
    }
    return at;
}

const char *describe_absence(const schema_path *path, const char *name)
{
    source_range hidden = find_hidden_head(path, name);
    if (hidden.file)
        return arena_format(
            path->memory,
            "unknown schema '%s'; its head at %s has a fault, or lies in a string "
            "or a remark; `expressc lint` on that file finds one that is not closed",
            name, place_of(path->memory, hidden));
    string_vector names = schema_names(path);
    nearest_name search = {.wanted = name, .however_far = true};
    for (size_t i = 0; i < names.count; i++)
        nearest_consider(&search, names.items[i]);
    return arena_format(path->memory, "unknown schema '%s'; %s%s", name,
                        search.best ? "the nearest on the schema path is "
                                    : "no .exp file on the schema path declares a schema",
                        search.best ? search.best : "");
}
