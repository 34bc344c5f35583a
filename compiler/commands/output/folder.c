/* Works out what must change in an output folder. */
#include "commands/output/folder.h"

#include "commands/system/files.h"
#include "commands/system/terminal.h"

/* Version control may have changed them. */
static text with_plain_line_ends(const text *content)
{
    text plain = {.memory = content->memory};
    for (size_t start = 0, i = 0; i <= content->length; i++) {
        if (i < content->length && (content->bytes[i] != '\r' || content->bytes[i + 1] != '\n'))
            continue;
        text_append(&plain, text_string(content) + start, i - start);
        start = i + 1;
    }
    return plain;
}

static bool is_current(arena *memory, const char *path, const headed_file *file, bool in_substance)
{
    text content = {.memory = memory};
    if (!read_regular_file(path, SIZE_MAX, &content))
        return false;
    if (in_substance)
        content = with_plain_line_ends(&content);
    const char *rest = after_heading(content.bytes, file->heading, in_substance);
    return rest && content.length - (size_t)(rest - content.bytes) == file->rest.length &&
           memcmp(rest, file->rest.bytes, file->rest.length) == 0;
}

replacements outdated_files(arena *memory, const folder_content *wanted, bool in_substance)
{
    replacements outdated = {0};
    for (size_t i = 0; i < wanted->files.count; i++) {
        const headed_file *file = &wanted->files.items[i];
        const char *path = join_path(memory, wanted->path, file->rest.name);
        if (!is_current(memory, path, file, in_substance))
            PUSH(memory, outdated,
                 ((replacement){path, file->rest.bytes, file->rest.length,
                                .heading = file->heading}));
    }
    return outdated;
}

bool spares_others_files(arena *memory, const folder_content *wanted)
{
    for (size_t i = 0; i < wanted->files.count; i++) {
        const char *name = wanted->files.items[i].rest.name;
        const char *path = join_path(memory, wanted->path, name);
        text start = {.memory = memory};
        if (!read_regular_file(path, HEADING_SIZE, &start) || !start.length)
            continue;
        const char *owner = owner_of(memory, name, start.bytes);
        if (!owner)
            return complain("%s was not written by expressc; move it, or give another -o or "
                            "--prefix",
                            path);
        if (strcmp(owner, owner_of(memory, name, wanted->files.items[i].heading)) != 0)
            return complain("%s belongs to the prefix %s; give another -o or --prefix", path,
                            owner);
    }
    return true;
}

/* NULL for a file that is wanted, or that expressc did not write. */
static const char *owner_if_unwanted(arena *memory, const folder_content *wanted, const char *name)
{
    if (!xp_ends_with(name, ".c") && !xp_ends_with(name, ".h"))
        return NULL;
    for (size_t i = 0; i < wanted->files.count; i++)
        if (strcmp(wanted->files.items[i].rest.name, name) == 0)
            return NULL;
    text start = {.memory = memory};
    if (!read_regular_file(join_path(memory, wanted->path, name), HEADING_SIZE, &start))
        return NULL;
    return owner_of(memory, name, start.bytes);
}

string_vector leftover_files(arena *memory, const folder_content *wanted)
{
    string_vector names = list_folder(memory, wanted->path), leftovers = {0}, headers = {0};
    bool others_need_headers = false;
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i], *owner = owner_if_unwanted(memory, wanted, name);
        if (!owner)
            continue;
        bool is_runtime = strcmp(owner, RUNTIME_OWNER) == 0;
        if (is_runtime && !wanted->has_runtime)
            continue;
        if (is_runtime && xp_ends_with(name, ".h"))
            PUSH(memory, headers, join_path(memory, wanted->path, name));
        else if (is_runtime || strcmp(owner, wanted->prefix) == 0)
            PUSH(memory, leftovers, join_path(memory, wanted->path, name));
        else if (name[strlen(owner)] == '_') /* another schema, and not amalgamated */
            others_need_headers = true;
    }
    for (size_t i = 0; i < headers.count && !others_need_headers; i++)
        PUSH(memory, leftovers, headers.items[i]);
    return leftovers;
}
