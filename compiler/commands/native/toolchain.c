/* The C compiler that $CC, $CFLAGS and $LDFLAGS describe. */
#include "support/posix.h"

#include "commands/native/toolchain.h"

#include <stdlib.h>

#include "commands/system/files.h"
#include "commands/system/process.h"
#include "commands/system/terminal.h"

/* What the compiler is, without the cost of asking it. */
static sha256 identify(const toolchain *tools)
{
    static const char *const variables[] = {
        "CC",           "CFLAGS",        "LDFLAGS", "CPATH", "C_INCLUDE_PATH",
        "LIBRARY_PATH", "COMPILER_PATH", "SDKROOT"};
    sha256 hash = sha256_start();
    for (size_t i = 0; i < sizeof variables / sizeof *variables; i++)
        sha256_add_string(&hash, getenv(variables[i]));
    /* Each word may be a program, as in "ccache gcc". */
    for (size_t i = 0; i < tools->compiler.count; i++) {
        const char *program = find_program(tools->memory, tools->compiler.items[i]);
        if (program)
            add_file_state(&hash, program);
    }
    /* So that installing them takes effect. */
    add_file_state(&hash, "/usr/include/zlib.h");
    add_file_state(&hash, "/usr/include/expat.h");
    return hash;
}

bool find_toolchain(arena *memory, toolchain *tools)
{
    *tools = (toolchain){.memory = memory};
    const char *named = getenv("CC");
    if (named && strchr(named, '/') && find_program(memory, named))
        PUSH(memory, tools->compiler, named); /* a path with spaces */
    else
        add_words(memory, &tools->compiler, named);
    if (!tools->compiler.count)
        PUSH(memory, tools->compiler, "cc");
    if (!find_program(memory, tools->compiler.items[0]))
        return complain("cannot find the C compiler '%s'; install one, or name it in CC",
                        tools->compiler.items[0]);
    add_words(memory, &tools->flags, getenv("CFLAGS"));
    add_words(memory, &tools->link_flags, getenv("LDFLAGS"));
    tools->identity = identify(tools);
    return true;
}

static void add_all(arena *memory, string_vector *words, string_vector more)
{
    for (size_t i = 0; i < more.count; i++)
        PUSH(memory, *words, more.items[i]);
}

static string_vector command_start(const toolchain *tools, const char *defaults)
{
    string_vector words = {0};
    add_all(tools->memory, &words, tools->compiler);
    add_words(tools->memory, &words, defaults);
    add_all(tools->memory, &words, tools->flags);
    return words;
}

bool is_marked(const output_file *source, const char *mark)
{
    static const char include[] = "\n#include ";
    const char *end = memmem(source->bytes, source->length, include, strlen(include));
    return end && memmem(source->bytes, (size_t)(end - source->bytes), mark, strlen(mark));
}

/* Only code that runs for every record or value repays the time that optimising it takes. */
static const char *level_for(const output_file *source)
{
    return is_marked(source, HOT_MARK) ? "-O2" : is_marked(source, WARM_MARK) ? "-O1" : "-Og";
}

string_vector compile_flags_for(const toolchain *tools, const output_file *source)
{
    string_vector words = command_start(
        tools, arena_format(tools->memory, "-std=c11 -pthread -pipe %s", level_for(source)));
    /* It gains nothing from any level in CFLAGS either. */
    if (is_marked(source, COLD_MARK))
        PUSH(tools->memory, words, "-O0");
    if (tools->has_zlib && xp_starts_with(source->name, "tools/"))
        PUSH(tools->memory, words, "-DVALIDATOR_ZLIB");
    if (tools->has_expat && xp_starts_with(source->name, "tools/"))
        PUSH(tools->memory, words, "-DVALIDATOR_EXPAT");
    return words;
}

string_vector compile_command_for(const toolchain *tools, const char *work,
                                  const output_file *source, const char *object)
{
    arena *memory = tools->memory;
    string_vector words = compile_flags_for(tools, source);
    const char *rest[] = {"-iquote", join_path(memory, work, "runtime"),
                          "-iquote", join_path(memory, work, "tools/programs"),
                          "-c",      join_path(memory, work, source->name),
                          "-o",      object};
    add_all(memory, &words, (string_vector){.items = rest, .count = sizeof rest / sizeof *rest});
    return words;
}

string_vector link_command_for(const toolchain *tools, string_vector inputs, const char *output)
{
    arena *memory = tools->memory;
    string_vector words = command_start(tools, "-pthread");
    PUSH(memory, words, "-o");
    PUSH(memory, words, output);
    add_all(memory, &words, inputs);
    add_all(memory, &words, tools->link_flags);
    add_words(memory, &words, tools->has_expat ? "-lexpat" : "");
    add_words(memory, &words, tools->has_zlib ? "-lz -lm" : "-lm");
    return words;
}

string_vector macros_command_for(const toolchain *tools, const char *source, const char *output)
{
    string_vector words = {0};
    add_all(tools->memory, &words, tools->compiler);
    add_words(tools->memory, &words, "-dM -E -o");
    PUSH(tools->memory, words, output);
    PUSH(tools->memory, words, source);
    return words;
}

/* Sets `is_there`, one of the toolchain's switches, to whether a program can call the function. */
static void look_for(toolchain *tools, const cache *store, const char *name, const char *function,
                     bool *is_there)
{
    arena *memory = tools->memory;
    digest key = sha256_finish(tools->identity);
    *is_there = true;
    if (cache_find(store, &key, name))
        return;
    /* Only success is remembered, as a failure may be a passing one. */
    const char *probe =
        arena_format(memory, "#include <%s.h>\nint main(void) { return !%s(); }\n", name, function);
    const char *source = join_path(memory, store->work, "probe.c");
    const char *program = join_path(memory, store->work, "probe");
    string_vector words = link_command_for(tools, (string_vector){&source, 1, 1}, program);
    *is_there = write_file(source, probe, strlen(probe), false) &&
                run_process(memory, words, NO_OUTPUT) == 0;
    if (*is_there)
        cache_keep(store, source, &key, name);
}

void look_for_libraries(toolchain *tools, const cache *store)
{
    look_for(tools, store, "zlib", "zlibVersion", &tools->has_zlib);
    look_for(tools, store, "expat", "XML_ExpatVersion", &tools->has_expat);
}
