/* Builds a schema's code, the runtime and a program from tools/ into a cached executable.
 *
 * A receipt in the cache leads from the bytes of the inputs straight to the executable. It holds
 * the executable's key and size on one line, and then the warnings about the schema. */
#include "support/posix.h"

#include "commands/native/executable.h"

#include <sys/stat.h>
#include <unistd.h>

#include "commands/invocation/xml_options.h"
#include "commands/native/objects.h"
#include "commands/native/prebuilt.h"
#include "commands/system/embedded.h"
#include "commands/system/files.h"
#include "commands/system/process.h"
#include "commands/system/terminal.h"

const option cache_options[] = {
    {"--no-cache", NULL, "neither read nor write the cache"},
    {0},
};

cache cache_for(const invocation *call)
{
    return cache_open(call->memory, !option_given(call, "--no-cache"));
}

typedef struct build {
    const invocation *call;
    compilations schemas;
    const program_recipe *recipe;
    cache *store;
    toolchain tools;
    const char *prebuilt; /* the library, if it is used */
} build;

static void add_source(sha256 *hash, const source_file *file)
{
    sha256_add_string(hash, file->path);
    sha256_add_field(hash, file->text, file->length);
}

static void add_compilation(sha256 *hash, const compilation *each)
{
    const analysis_sources *sources = &each->sources;
    size_t counts[] = {sources->schemas.count,  sources->overlays.count,
                       sources->literal_typeof, sources->named_by_models.count,
                       sources->views.count,    each->writes_xml};
    sha256_add(hash, counts, sizeof counts);
    for (size_t i = 0; i < sources->schemas.count; i++)
        add_source(hash, sources->schemas.items[i]);
    for (size_t i = 0; i < sources->overlays.count; i++) {
        add_source(hash, sources->overlays.items[i]);
        sha256_add_string(hash, sources->rule_sets.items[i]);
    }
    for (size_t i = 0; i < sources->views.count; i++)
        add_source(hash, sources->views.items[i]);
    sha256_add_string(hash, sources->exchange);
}

/* A faulty compilation leaves no trace in it. */
static digest receipt_key(const build *job)
{
    sha256 hash = job->tools.identity;
    sha256_add_string(&hash, build_identity);
    bool switches[] = {option_given(job->call, "--errata"), wants_colour(stderr)};
    sha256_add(&hash, switches, sizeof switches);
    sha256_add_string(&hash, option_value(job->call, "--prefix"));
    sha256_add_string(&hash, option_value(job->call, "--namespace"));
    const char *config = option_value(job->call, "--config");
    text settings = {.memory = job->call->memory};
    sha256_add_string(&hash, config);
    if (config && read_regular_file(config, SOURCE_SIZE_LIMIT, &settings))
        sha256_add_field(&hash, settings.bytes, settings.length);
    else if (config) /* such as a pipe, which may hold anything */
        sha256_add(&hash, &(pid_t){getpid()}, sizeof(pid_t));
    /* The warnings may name them. */
    string_vector folders = option_values(job->call, "--schema-path");
    for (size_t i = 0; i < folders.count; i++)
        sha256_add_string(&hash, folders.items[i]);
    sha256_add_string(&hash, job->recipe->main);
    for (size_t i = 0; i < MAX_RECIPE_PARTS; i++)
        sha256_add_string(&hash, job->recipe->parts[i]);
    for (size_t i = 0; i < job->schemas.count; i++)
        if (!job->schemas.items[i].is_faulty)
            add_compilation(&hash, &job->schemas.items[i]);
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
    if (!xp_starts_with(receipt.bytes, line) || access(executable, X_OK) != 0)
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

typedef VECTOR(bindings) all_bindings;

/* Whether a C name with one prefix could be one with the other. */
static bool may_clash(arena *memory, const char *prefix, const all_bindings *earlier)
{
    const char *own = arena_format(memory, "%s_", prefix);
    for (size_t i = 0; i < earlier->count; i++) {
        const char *other = arena_format(memory, "%s_", earlier->items[i].prefix);
        if (xp_starts_with(own, other) || xp_starts_with(other, own))
            return true;
    }
    return false;
}

static bool generate_all(const build *job, all_bindings *all)
{
    arena *memory = job->call->memory;
    for (size_t i = 0; i < job->schemas.count; i++) {
        compilation *each = &job->schemas.items[i];
        emit_options options = {.prefix = option_value(job->call, "--prefix"),
                                .only_for_tools = true};
        invocation call = *job->call;
        if (each->writes_xml)
            PUSH(memory, call.options, ((given_option){xml_switch, NULL}));
        bindings code;
        each->is_faulty =
            each->is_faulty || !generate_bindings(&call, &each->sources, options, &code);
        if (each->is_faulty && !job->recipe->skips_faulty)
            return false;
        if (each->is_faulty)
            continue;
        for (size_t number = 1; may_clash(memory, code.prefix, all); number++) {
            diagnostics none = {.memory = memory}; /* it has been emitted once without any */
            code.prefix = options.prefix = arena_format(memory, "schema%zu", number);
            code.files = (output_files){0};
            emit_program(memory, &none, code.program, &options, &code.files);
        }
        PUSH(memory, *all, code);
    }
    return true;
}

/* Each compilation has a folder of its own, so that its objects serve in any company. */
static output_files sources_for(const build *job, all_bindings all)
{
    arena *memory = job->call->memory;
    output_files sources =
        embedded_units(memory, job->recipe->parts, job->tools.has_expat, job->prebuilt != NULL);
    text entry = {.memory = memory}, list = {.memory = memory};
    text_add(&entry, "#include \"expressc.h\"\n");
    for (size_t i = 0; i < all.count; i++) {
        const bindings *code = &all.items[i];
        for (size_t k = 0; k < code->files.count; k++) {
            output_file file = code->files.items[k];
            file.name = arena_format(memory, "generated/%s/%s", code->prefix, file.name);
            PUSH(memory, sources, file);
        }
        text_format(&entry, "extern const xp_schema %s_schema;\n", code->prefix);
        text_format(&list, " &%s_schema,", code->prefix);
    }
    if (all.count == 1)
        text_format(&entry, "#define SCHEMA (&%s_schema)\n#define SCHEMA_COUNT %zu\n",
                    all.items->prefix, all.items->program->schemas.count);
    text_format(&entry, "#define SCHEMAS%s\n%s", text_string(&list), job->recipe->main);
    PUSH(memory, sources, ((output_file){"tools/main.c", entry.bytes, entry.length}));
    return sources;
}

/* If the link fails, a crash of the machine may have damaged a file. It is tried again without the
 * prebuilt library, and then with all objects made anew. */
static const char *compile_and_link(build *job, all_bindings all, digest *key)
{
    arena *memory = job->call->memory;
    const char *output = join_path(memory, job->store->work, "program");
    object_request request = {.tools = &job->tools,
                              .store = job->store,
                              .show_progress = is_capable_terminal(stderr) &&
                                               !option_given(job->call, "--quiet")};
    for (;; job->prebuilt = NULL) {
        request.sources = sources_for(job, all);
        object_list objects;
        if (!make_objects(&request, &objects))
            return NULL;
        if (job->prebuilt) {
            PUSH(memory, objects.paths, job->prebuilt);
            add_file_state(&objects.hash, job->prebuilt);
        }
        *key = sha256_finish(objects.hash);
        bool is_last_try = !job->prebuilt && !objects.reused;
        string_vector words = link_command_for(&job->tools, objects.paths, output);
        if (run_process(memory, words, is_last_try ? STDERR_FILENO : NO_OUTPUT) == 0)
            return cache_keep(job->store, output, key, "program");
        if (is_last_try) {
            complain("the C compiler '%s' failed to link the program", words.items[0]);
            return NULL;
        }
        request.afresh = !job->prebuilt;
    }
}

static bool needs_expat(const build *job)
{
    for (size_t i = 0; i < job->schemas.count; i++)
        if (job->schemas.items[i].writes_xml)
            return true;
    return false;
}

const char *build_executable(const invocation *call, compilations schemas,
                             const program_recipe *recipe, cache *store)
{
    build job = {.call = call, .schemas = schemas, .recipe = recipe, .store = store};
    if (!find_toolchain(call->memory, &job.tools))
        return NULL;
    digest key = receipt_key(&job), program;
    const char *executable = follow_receipt(&job, &key);
    if (executable)
        return executable;

    all_bindings all = {0};
    if (!generate_all(&job, &all) || !cache_begin_work(store))
        return NULL;
    look_for_libraries(&job.tools, store);
    if (!job.tools.has_expat && needs_expat(&job)) {
        complain("this needs expat's header and library; on Debian or Ubuntu: sudo apt-get install "
                 "libexpat1-dev");
        return NULL;
    }
    job.prebuilt = find_prebuilt(call->started_as, &job.tools, store);
    executable = compile_and_link(&job, all, &program);
    if (!executable)
        return NULL;
    text receipt = {.memory = call->memory};
    text_add(&receipt, receipt_line(call->memory, &program, executable));
    for (size_t i = 0; i < all.count; i++)
        text_add(&receipt, all.items[i].warnings);
    key = receipt_key(&job); /* more may have proved faulty */
    keep_receipt(&job, &key, receipt.bytes);
    return executable;
}

int run_built(cache *store, const char *executable, string_vector arguments, int output)
{
    arena *memory = store->memory;
    string_vector words = {0};
    PUSH(memory, words, executable);
    for (size_t i = 0; i < arguments.count; i++)
        PUSH(memory, words, arguments.items[i]);
    pid_t child = executable ? start_process(memory, words, output) : -1;
    /* A program that has started no longer needs its file. */
    cache_close(store);
    if (child < 0)
        return STATUS_FAILED;

    int status;
    wait_for_process(child, &status);
    if (status < 0)
        complain("the generated program was killed: %s", strsignal(-status));
    return status == STATUS_OK || status == STATUS_FOUND_ERRORS ? status : STATUS_FAILED;
}

int run_compilations(const invocation *call, compilations schemas, const program_recipe *recipe,
                     string_vector arguments, int output)
{
    cache store = cache_for(call);
    const char *executable = build_executable(call, schemas, recipe, &store);
    return run_built(&store, executable, arguments, output);
}

int run_executable(const invocation *call, const analysis_options *inputs,
                   const program_recipe *recipe, string_vector arguments, int output)
{
    analysis_options found = *inputs;
    compilation only = {0};
    if (!read_named_inputs(call, &found, &only.sources))
        return STATUS_FAILED;
    return run_compilations(call, (compilations){&only, 1}, recipe, arguments, output);
}
