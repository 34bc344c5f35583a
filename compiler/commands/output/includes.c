/* Just enough of the C preprocessor's syntax to rearrange our own sources. */
#include "commands/output/includes.h"

#include "commands/system/embedded.h"
#include "commands/system/files.h"

bool next_line(const output_file *file, source_line *line)
{
    const char *start = line->start ? line->start + line->length : file->bytes;
    size_t left = file->length - (size_t)(start - file->bytes);
    if (!left)
        return false;
    const char *end = memchr(start, '\n', left);
    *line = (source_line){start, end ? (size_t)(end - start) + 1 : left, NULL};
    if (*start == '#')
        line->directive = start + 1 + strspn(start + 1, " ");
    return true;
}

bool next_directive(const output_file *file, source_line *line)
{
    const char *mark = line->start ? line->start + line->length : file->bytes;
    for (const char *end = file->bytes + file->length;
         (mark = memchr(mark, '#', (size_t)(end - mark))); mark++) {
        if (mark == file->bytes || mark[-1] == '\n') {
            *line = (source_line){.start = mark};
            return next_line(file, line);
        }
    }
    return false;
}

bool is_directive(const source_line *line, const char *start)
{
    return line->directive && xp_starts_with(line->directive, start);
}

const output_file *included_file(const source_line *line, const output_files *files)
{
    static const char include[] = "include \"";
    if (!is_directive(line, include))
        return NULL;
    const char *name = line->directive + strlen(include);
    for (size_t i = 0; i < files->count; i++)
        if (xp_starts_with(name, files->items[i].name) && name[strlen(files->items[i].name)] == '"')
            return &files->items[i];
    return NULL;
}

output_files runtime_files(arena *memory, bool with_xml)
{
    static const char folder[] = "runtime/";
    output_files files = {0};
    for (size_t i = 0; i < embedded_file_count; i++)
        if (xp_starts_with(embedded_files[i].name, folder) &&
            !xp_starts_with(embedded_files[i].name, "runtime/support/") &&
            (with_xml || !xp_starts_with(embedded_files[i].name, "runtime/xml/"))) {
            PUSH(memory, files, embedded_files[i]);
            files.items[files.count - 1].name += strlen(folder);
        }
    return files;
}
