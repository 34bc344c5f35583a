/* Gives files of several folders names in one, so that they compile with no include path. */
#include "commands/output/includes.h"
#include "commands/output/layout.h"
#include "commands/system/files.h"

static const char *flat_name(arena *memory, const char *name)
{
    if (!strchr(name, '/'))
        return name;
    char *flat = arena_format(memory, "xp_%s", name);
    for (char *slash = flat; (slash = strchr(slash, '/'));)
        *slash = '_';
    return flat;
}

output_files flatten(arena *memory, const output_files *runtime)
{
    output_files result = {0};
    for (size_t i = 0; i < runtime->count; i++) {
        text out = {.memory = memory};
        const char *copied = runtime->items[i].bytes;
        for (source_line line = {0}; next_directive(&runtime->items[i], &line);) {
            const output_file *header = included_file(&line, runtime);
            if (!header || !strchr(header->name, '/'))
                continue;
            const char *name = strchr(line.start, '"') + 1;
            text_append(&out, copied, (size_t)(name - copied));
            text_add(&out, flat_name(memory, header->name));
            copied = name + strlen(header->name);
        }
        output_file flat = runtime->items[i];
        flat.name = flat_name(memory, flat.name);
        if (out.length) {
            text_append(&out, copied, flat.length - (size_t)(copied - flat.bytes));
            flat.bytes = out.bytes;
            flat.length = out.length;
        }
        PUSH(memory, result, flat);
    }
    return result;
}
