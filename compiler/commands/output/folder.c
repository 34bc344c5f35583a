/* Works out what must change in an output folder. */
#include "commands/output/folder.h"

#include "commands/output/heading.h"
#include "commands/system/files.h"
#include "commands/system/terminal.h"

/* Version control may have changed them. */
static output_file with_plain_line_ends(const char *name, text *content)
{
    text plain = {.memory = content->memory};
    for (size_t start = 0, i = 0; i <= content->length; i++) {
        if (i < content->length && (content->bytes[i] != '\r' || content->bytes[i + 1] != '\n'))
            continue;
        text_append(&plain, text_string(content) + start, i - start);
        start = i + 1;
    }
    return (output_file){name, text_string(&plain), plain.length};
}

static bool is_current(arena *memory, const char *path, const output_file *file, bool in_substance)
{
    text content = {.memory = memory};
    if (!read_regular_file(path, SIZE_MAX, &content))
        return false;
    if (in_substance) {
        output_file found = with_plain_line_ends(file->name, &content);
        return same_but_for_command(file, &found);
    }
    return content.length == file->length && memcmp(content.bytes, file->bytes, file->length) == 0;
}

replacements outdated_files(arena *memory, const folder_content *wanted, bool in_substance)
{
    replacements outdated = {0};
    for (size_t i = 0; i < wanted->files.count; i++) {
        const output_file *file = &wanted->files.items[i];
        const char *path = join_path(memory, wanted->path, file->name);
        if (!is_current(memory, path, file, in_substance))
            PUSH(memory, outdated, ((replacement){path, file->bytes, file->length, false}));
    }
    return outdated;
}

bool spares_others_files(arena *memory, const folder_content *wanted)
{
    for (size_t i = 0; i < wanted->files.count; i++) {
        const output_file *file = &wanted->files.items[i];
        const char *path = join_path(memory, wanted->path, file->name);
        text start = {.memory = memory};
        if (!read_regular_file(path, HEADING_SIZE, &start) || !start.length)
            continue;
        const char *owner = owner_of(memory, file->name, start.bytes);
        if (!owner)
            return complain("%s was not written by expressc; move it, or give another -o or "
                            "--prefix",
                            path);
        if (strcmp(owner, owner_of(memory, file->name, file->bytes)) != 0)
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
        if (strcmp(wanted->files.items[i].name, name) == 0)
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
