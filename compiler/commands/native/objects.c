/* Compiles those C files of a program that the cache has no object for, on all processors. */
#include "support/posix.h"

#include "commands/native/objects.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/text.h"
#include "commands/system/files.h"
#include "commands/system/process.h"
#include "commands/system/terminal.h"
#include "system/threads.h"

typedef struct unit {
    const output_file *source;
    digest key;
    const char **object; /* its place in the list of objects */
    pid_t process;
} unit;

typedef VECTOR(unit) units;

/* A file's key covers its own text and every header that it could include. */
static sha256 with_headers(const object_request *request, sha256 hash, const char *folder)
{
    for (size_t i = 0; i < request->sources.count; i++) {
        const output_file *file = &request->sources.items[i];
        if (xp_starts_with(file->name, folder) && !xp_ends_with(file->name, ".c")) {
            sha256_add_string(&hash, file->name);
            sha256_add_field(&hash, file->bytes, file->length);
        }
    }
    return hash;
}

static digest object_key(const toolchain *tools, sha256 hash, const output_file *file)
{
    string_vector flags = compile_flags_for(tools, file);
    for (size_t i = 0; i < flags.count; i++)
        sha256_add_string(&hash, flags.items[i]);
    sha256_add_string(&hash, file->name);
    sha256_add_field(&hash, file->bytes, file->length);
    return sha256_finish(hash);
}

static units find_missing(const object_request *request, object_list *objects)
{
    arena *memory = request->tools->memory;
    sha256 for_runtime = with_headers(request, request->tools->identity, "runtime/");
    sha256 for_tools = with_headers(request, for_runtime, "tools/");
    sha256 for_schema = for_runtime;
    const char *schema_folder = NULL;

    units missing = {0};
    size_t room = request->sources.count;
    *objects = (object_list){.paths = {NEW_ARRAY(memory, const char *, room), 0, room},
                             .hash = sha256_start()};
    for (size_t i = 0; i < request->sources.count; i++) {
        const output_file *file = &request->sources.items[i];
        if (!xp_ends_with(file->name, ".c"))
            continue;
        if (xp_starts_with(file->name, "generated/") &&
            !(schema_folder && xp_starts_with(file->name, schema_folder))) {
            schema_folder =
                arena_copy(memory, file->name, (size_t)(base_name(file->name) - file->name));
            for_schema = with_headers(request, for_runtime, schema_folder);
        }
        sha256 hash = xp_starts_with(file->name, "runtime/") ? for_runtime
                      : xp_starts_with(file->name, "tools/") ? for_tools
                                                             : for_schema;
        unit next = {.source = file,
                     .key = object_key(request->tools, hash, file),
                     .object = &objects->paths.items[objects->paths.count++]};
        sha256_add_string(&objects->hash, next.key.hex);
        *next.object = request->afresh ? NULL : cache_find(request->store, &next.key, "o");
        if (!*next.object)
            PUSH(memory, missing, next);
    }
    objects->reused = objects->paths.count - missing.count;
    return missing;
}

static bool write_source(const cache *store, const output_file *file)
{
    const char *path = join_path(store->memory, store->work, file->name);
    return (make_folders_for(store->memory, path) &&
            write_file(path, file->bytes, file->length, false)) ||
           complain_of_errno("cannot write", path);
}

static bool start_unit(const object_request *request, unit *next)
{
    const cache *store = request->store;
    if (!write_source(store, next->source))
        return false;
    *next->object = arena_format(store->memory, "%s/%s.o", store->work, next->source->name);
    string_vector words =
        compile_command_for(request->tools, store->work, next->source, *next->object);
    next->process = start_process(store->memory, words, STDERR_FILENO);
    return next->process >= 0;
}

static bool finish_a_unit(const object_request *request, const units *started, size_t count)
{
    for (;;) {
        int status;
        pid_t ended = wait_for_process(-1, &status);
        if (ended < 0)
            return complain_of_errno("cannot wait for", "the C compiler");
        for (unit *each = started->items; each < started->items + count; each++) {
            if (each->process != ended)
                continue;
            each->process = 0;
            if (status != 0)
                return complain("the C compiler '%s' %s %s", request->tools->compiler.items[0],
                                status < 0 ? "was killed at" : "failed on", each->source->name);
            *each->object = cache_keep(request->store, *each->object, &each->key, "o");
            return true;
        }
    }
}

static bool compile_units(const object_request *request, const units *missing)
{
    size_t slots = xp_worker_count(0, SIZE_MAX), started = 0, finished = 0;
    bool fine = true;
    while (finished < started || (fine && started < missing->count)) {
        if (fine && started < missing->count && started - finished < slots) {
            fine = start_unit(request, &missing->items[started]);
            started += fine;
            continue;
        }
        if (request->show_progress && fine)
            fprintf(stderr, "compiling %zu of %zu\r", finished + 1, missing->count);
        fine &= finish_a_unit(request, missing, started);
        finished++;
    }
    if (request->show_progress)
        fputs("\033[K", stderr);
    return fine;
}

static int biggest_first(const void *left, const void *right)
{
    size_t a = ((const unit *)left)->source->length, b = ((const unit *)right)->source->length;
    return (a < b) - (a > b);
}

bool make_objects(const object_request *request, object_list *objects)
{
    units missing = find_missing(request, objects);
    if (!missing.count)
        return true;
    for (size_t i = 0; i < request->sources.count; i++) {
        const output_file *file = &request->sources.items[i];
        if (!xp_ends_with(file->name, ".c") && !write_source(request->store, file))
            return false;
    }
    qsort(missing.items, missing.count, sizeof(unit), biggest_first);
    return compile_units(request, &missing);
}
