/* Builds a schema's code, the runtime and a program from tools/ into a cached executable.
 *
 * A receipt in the cache leads from the bytes of the inputs straight to the executable. It holds
 * the executable's key and size on one line, and then the warnings about the schema. */
#include "support/posix.h"

#include "commands/native/executable.h"

#include <sys/stat.h>
#include <unistd.h>

#include "commands/native/objects.h"
#include "commands/system/embedded.h"
#include "commands/system/files.h"
#include "commands/system/process.h"
#include "commands/system/terminal.h"

const option cache_options[] = {
    {"--no-cache", NULL, "neither read nor write the cache"},
    {0},
};

typedef struct build {
    const invocation *call;
    const analysis_sources *sources;
    const program_recipe *recipe;
    cache *store;
    toolchain tools;
} build;

static void add_source(sha256 *hash, const source_file *file)
{
    sha256_add_string(hash, file->path);
    sha256_add_field(hash, file->text, file->length);
}

static digest receipt_key(const build *job)
{
    const analysis_sources *sources = job->sources;
    sha256 hash = job->tools.identity;
    sha256_add_string(&hash, build_identity);
    bool switches[] = {sources->literal_typeof, option_given(job->call, "--errata"),
                       job->recipe->trace, wants_colour(stderr)};
    sha256_add(&hash, switches, sizeof switches);
    sha256_add_string(&hash, option_value(job->call, "--prefix"));
    sha256_add_string(&hash, job->recipe->main);
    for (size_t i = 0; i < MAX_RECIPE_PARTS; i++)
        sha256_add_string(&hash, job->recipe->parts[i]);
    sha256_add(&hash, &sources->schemas.count, sizeof sources->schemas.count);
    for (size_t i = 0; i < sources->schemas.count; i++)
        add_source(&hash, sources->schemas.items[i]);
    for (size_t i = 0; i < sources->overlays.count; i++) {
        add_source(&hash, sources->overlays.items[i]);
        sha256_add_string(&hash, sources->rule_sets.items[i]);
    }
    return sha256_finish(hash);
}

static const char *receipt_line(arena *memory, const digest *key, const char *executable)
{
    struct stat status;
    long long size = stat(executable, &status) == 0 ? status.st_size : -1;
    return arena_format(memory, "%s %lld\n", key->hex, size);
}

static const char *follow_receipt(const build *job, const digest *key)
{
    text receipt = {.memory = job->call->memory};
    const char *path = cache_find(job->store, key, "receipt");
    digest program = {0};
    if (!path || !read_regular_file(path, SIZE_MAX, &receipt) ||
        sscanf(receipt.bytes, "%64[0-9a-f]", program.hex) != 1)
        return NULL;
    const char *executable = cache_find(job->store, &program, "program");
    if (!executable)
        return NULL;
    const char *line = receipt_line(receipt.memory, &program, executable);
    if (!starts_with(receipt.bytes, line) || access(executable, X_OK) != 0)
        return NULL;
    if (!option_given(job->call, "--quiet"))
        fputs(receipt.bytes + strlen(line), stderr);
    return executable;
}

static void keep_receipt(const build *job, const digest *key, const char *content)
{
    const char *path = join_path(job->call->memory, job->store->work, "receipt");
    if (write_file(path, content, strlen(content), false))
        cache_keep(job->store, path, key, "receipt");
}

static bool is_needed(const program_recipe *recipe, const char *name)
{
    for (size_t i = 0; i < MAX_RECIPE_PARTS && recipe->parts[i]; i++)
        if (starts_with(name, recipe->parts[i]))
            return true;
    return starts_with(name, "tools/programs/common/") ||
           (starts_with(name, "runtime/") && !starts_with(name, "runtime/write/")) ||
           ends_with(name, ".h");
}

static output_files sources_for(arena *memory, const program_recipe *recipe, const bindings *code)
{
    output_files sources = {0};
    for (size_t i = 0; i < embedded_file_count; i++)
        if (is_needed(recipe, embedded_files[i].name))
            PUSH(memory, sources, embedded_files[i]);
    for (size_t i = 0; i < code->files.count; i++) {
        output_file file = code->files.items[i];
        file.name = join_path(memory, "generated", file.name);
        PUSH(memory, sources, file);
    }
    const char *entry =
        arena_format(memory,
                     "#include \"expressc.h\"\n"
                     "extern const xp_schema %s_schema;\n"
                     "#define SCHEMA (&%s_schema)\n"
                     "#define SCHEMA_COUNT %zu\n%s",
                     code->prefix, code->prefix, code->program->schemas.count, recipe->main);
    PUSH(memory, sources, ((output_file){"tools/main.c", entry, strlen(entry)}));
    return sources;
}

/* If cached objects do not link, a crash of the machine may have damaged one: all are made anew. */
static const char *compile_and_link(object_request request, digest *key)
{
    arena *memory = request.tools->memory;
    const char *output = join_path(memory, request.store->work, "program");
    for (;; request.afresh = true) {
        object_list objects;
        if (!make_objects(&request, &objects))
            return NULL;
        *key = objects.key;
        string_vector words = link_command_for(request.tools, objects.paths, output);
        if (run_process(memory, words, objects.reused ? NO_OUTPUT : STDERR_FILENO) == 0)
            return cache_keep(request.store, output, key, "program");
        if (!objects.reused) {
            complain("the C compiler '%s' failed to link the program", words.items[0]);
            return NULL;
        }
    }
}

const char *build_executable(const invocation *call, const analysis_sources *sources,
                             const program_recipe *recipe, cache *store)
{
    build job = {.call = call, .sources = sources, .recipe = recipe, .store = store};
    if (!find_toolchain(call->memory, &job.tools))
        return NULL;
    digest key = receipt_key(&job), program;
    const char *executable = follow_receipt(&job, &key);
    if (executable)
        return executable;

    bindings code;
    if (!generate_bindings(call, sources, recipe->trace, &code))
        return NULL;
    object_request request = {.tools = &job.tools,
                              .store = store,
                              .sources = sources_for(call->memory, recipe, &code),
                              .show_progress =
                                  is_capable_terminal(stderr) && !option_given(call, "--quiet")};
    if (!cache_begin_work(store))
        return NULL;
    look_for_zlib(&job.tools, store);
    executable = compile_and_link(request, &program);
    if (executable) {
        const char *line = receipt_line(call->memory, &program, executable);
        keep_receipt(&job, &key, arena_format(call->memory, "%s%s", line, code.warnings));
    }
    return executable;
}

int run_executable(const invocation *call, const analysis_options *inputs,
                   const program_recipe *recipe, string_vector arguments, int output)
{
    analysis_options found = *inputs;
    analysis_sources sources;
    if (!read_named_inputs(call, &found, &sources))
        return STATUS_FAILED;
    cache store = cache_open(call->memory, !option_given(call, "--no-cache"));
    string_vector words = {0};
    const char *executable = build_executable(call, &sources, recipe, &store);
    PUSH(call->memory, words, executable);
    for (size_t i = 0; i < arguments.count; i++)
        PUSH(call->memory, words, arguments.items[i]);
    pid_t child = executable ? start_process(call->memory, words, output) : -1;
    /* A program that has started no longer needs its file. */
    cache_close(&store);
    if (child < 0)
        return STATUS_FAILED;

    int status;
    wait_for_process(child, &status);
    if (status < 0)
        complain("the generated program was killed: %s", strsignal(-status));
    return status == STATUS_OK || status == STATUS_FOUND_ERRORS ? status : STATUS_FAILED;
}
