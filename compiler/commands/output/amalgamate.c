/* Joins C files into one, with their internal headers written out in place. */
#include "commands/output/includes.h"
#include "commands/output/layout.h"
#include "commands/system/files.h"
#include "expressc.h"

typedef struct amalgam {
    output_files known;
    bool *settled;      /* by place in `known`: including it again would add nothing */
    text feature_tests; /* these work only before the first system header */
    text body;
} amalgam;

static bool has_include_guard(const output_file *file)
{
    source_line line = {0};
    return xp_ends_with(file->name, ".h") && next_directive(file, &line) &&
           is_directive(&line, "ifndef ") && next_line(file, &line) &&
           is_directive(&line, "define ");
}

static void add_feature_test(amalgam *all, const source_line *line)
{
    const char *name = line->directive + strlen("define ");
    const char *guard =
        arena_format(all->body.memory, "#ifndef %.*s\n", (int)strcspn(name, " \n"), name);
    if (!strstr(text_string(&all->feature_tests), guard))
        text_format(&all->feature_tests, "%s%.*s#endif\n", guard, (int)line->length, line->start);
}

/* A header that was met only under an #if is written again at its next use. */
static void add_file(amalgam *all, const output_file *file, bool conditional)
{
    bool *settled = &all->settled[file - all->known.items];
    if (*settled)
        return;
    bool guarded = has_include_guard(file);
    *settled = guarded;
    int depth = guarded ? -1 : 0;
    text_format(&all->body, "\n/* ======== %s ======== */\n", file->name);
    for (source_line line = {0}; next_line(file, &line);) {
        depth += is_directive(&line, "if") - is_directive(&line, "endif");
        const output_file *header = included_file(&line, &all->known);
        if (header)
            add_file(all, header, conditional || depth > 0);
        else if (is_directive(&line, "define _"))
            add_feature_test(all, &line);
        else
            text_append(&all->body, line.start, line.length);
    }
    *settled = guarded && !conditional;
}

/* The header with those of the runtime, other than expressc.h, written out in place. */
static output_file whole_header(amalgam *all, const output_file *file)
{
    for (source_line line = {0}; next_line(file, &line);) {
        const output_file *header = included_file(&line, &all->known);
        if (header && !all->settled[header - all->known.items])
            add_file(all, header, false);
        else
            text_append(&all->body, line.start, line.length);
    }
    output_file whole = {file->name, all->body.bytes, all->body.length};
    all->body = (text){.memory = all->body.memory};
    return whole;
}

output_files amalgamate(arena *memory, const char *name, const output_files *files,
                        const output_files *runtime)
{
    amalgam all = {.feature_tests = {.memory = memory}, .body = {.memory = memory}};
    for (size_t i = 0; i < files->count; i++)
        PUSH(memory, all.known, files->items[i]);
    for (size_t i = 0; i < runtime->count; i++)
        PUSH(memory, all.known, runtime->items[i]);
    all.settled = NEW_ARRAY(memory, bool, all.known.count);

    output_files result = {0};
    const char *header = arena_format(memory, "%s.h", name);
    for (size_t i = 0; i < all.known.count; i++) {
        bool is_own_header = strcmp(all.known.items[i].name, header) == 0;
        all.settled[i] = is_own_header || strcmp(all.known.items[i].name, "expressc.h") == 0;
    }
    for (size_t i = 0; i < files->count; i++)
        if (strcmp(files->items[i].name, header) == 0)
            PUSH(memory, result, whole_header(&all, &files->items[i]));
    for (size_t i = 0; i < files->count; i++)
        if (xp_ends_with(files->items[i].name, ".c"))
            add_file(&all, &all.known.items[i], false);

    text *out = &all.feature_tests;
    text_format(out,
                "\n#include \"%s\"\n\n"
                "#if XP_VERSION_NUMBER != %d\n"
                "#error \"%s.c needs version " XP_VERSION
                " of the expressc runtime: regenerate it\"\n"
                "#endif\n\n"
                "/* Headers are written out below, and not all of their functions are used. */\n"
                "#if defined(__GNUC__)\n"
                "#pragma GCC diagnostic ignored \"-Wunused-function\"\n"
                "#pragma GCC diagnostic ignored \"-Wunused-const-variable\"\n"
                "#endif\n",
                header, XP_VERSION_NUMBER, name);
    text_append(out, all.body.bytes, all.body.length);
    output_file source = {arena_format(memory, "%s.c", name), out->bytes, out->length};
    PUSH(memory, result, source);
    return result;
}
