/* The files of the runtime and of tools/ that a program is compiled from. */
#include "commands/native/units.h"

#include "base/name_map.h"
#include "base/text.h"
#include "commands/native/prebuilt.h"
#include "commands/system/embedded.h"

static bool is_needed(const char *const *parts, const char *name)
{
    for (size_t i = 0; i < MAX_RECIPE_PARTS && parts[i]; i++)
        if (xp_starts_with(name, parts[i]))
            return true;
    /* Most programs neither change a model nor write one. */
    bool is_idle = xp_starts_with(name, "runtime/edit/") || strstr(name, "/write/");
    return xp_starts_with(name, "tools/programs/common/") ||
           (xp_starts_with(name, "runtime/") && !is_idle) || xp_ends_with(name, ".h");
}

/* Half the time for a small file goes to starting the compiler and reading headers. Those of the
 * runtime are written to be amalgamated, so a folder's are compiled as one. The rest stay apart: a
 * hot one is large, and one that asks for more than C11 must do so before any header. */
static const char *unit_for(arena *memory, const output_file *file)
{
    const char *below = file->name + strlen("runtime/");
    if (!xp_starts_with(file->name, "runtime/") || !xp_ends_with(file->name, ".c") ||
        is_marked(file, HOT_MARK) || strstr(file->bytes, "\n#define _") ||
        strstr(file->bytes, "\"support/posix.h\""))
        return NULL;
    return arena_format(memory, "runtime/%.*s%s.c", (int)strcspn(below, "/"), below,
                        is_marked(file, COLD_MARK) ? "_cold" : "");
}

output_files embedded_units(arena *memory, const char *const *parts, bool has_expat,
                            bool has_prebuilt)
{
    output_files sources = {0};
    name_map units = {0};
    for (const output_file *file = embedded_files; file < embedded_files + embedded_file_count;
         file++) {
        if (!is_needed(parts, file->name) || (has_prebuilt && is_prebuilt(file->name)) ||
            (!has_expat && xp_starts_with(file->name, "runtime/xml/")))
            continue;
        const char *name = unit_for(memory, file);
        text *unit = name ? name_map_find(&units, name) : NULL;
        if (name && !unit) {
            unit = NEW(memory, text);
            unit->memory = memory;
            name_map_add(memory, &units, name, unit);
        }
        if (unit)
            text_format(unit, "#line 1 \"%s\"\n%s", file->name, file->bytes);
        else
            PUSH(memory, sources, *file);
    }
    for (size_t i = 0; i < units.capacity; i++) {
        const name_entry *entry = &units.slots[i];
        const text *unit = entry->value;
        if (entry->name)
            PUSH(memory, sources, ((output_file){entry->name, unit->bytes, unit->length}));
    }
    return sources;
}
