/* --watch: runs a command again whenever one of its files is saved.
 *
 * It looks at the paths several times a second, which also works on network file systems and with
 * editors that save by renaming. */
#include "support/posix.h"

#include "commands/watch.h"

#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands/invocation/load.h"
#include "commands/system/files.h"
#include "commands/system/terminal.h"

/* A long schema path is looked at less often. */
enum { PAUSE_MILLISECONDS = 40, FILES_PER_MILLISECOND = 4 };

const option watch_options[] = {
    {"--watch", NULL, "run again whenever one of the files is saved"},
    {0},
};

typedef struct file_states {
    digest all;
    size_t count;
} file_states;

/* The schema path is listed anew, as a new file may hide one that is in use. */
static file_states state_of(const invocation *call, string_vector paths)
{
    arena memory = {.on_failure = call->memory->on_failure};
    invocation look = *call;
    look.memory = &memory;
    schema_path path = schema_path_of(&look);
    string_vector files = candidate_files(&path);
    for (size_t i = 0; i < paths.count; i++)
        PUSH(&memory, files, paths.items[i]);
    sha256 hash = sha256_start();
    name_map seen = {.exact = true};
    for (size_t i = 0; i < files.count; i++)
        if (!name_map_add(&memory, &seen, files.items[i], &seen))
            add_file_state(&hash, files.items[i]);
    arena_free(&memory);
    return (file_states){sha256_finish(hash), seen.count};
}

/* Waits until the files differ from `state` and have come to rest. False if the output closes. */
static bool await_change(const invocation *call, string_vector paths, file_states *state)
{
    for (bool changed = false;;) {
        int pause = PAUSE_MILLISECONDS + (int)(state->count / FILES_PER_MILLISECOND);
        if (poll(&(struct pollfd){.fd = STDOUT_FILENO}, 1, pause) > 0)
            return false;
        file_states now = state_of(call, paths);
        bool at_rest = strcmp(now.all.hex, state->all.hex) == 0;
        if (changed && at_rest)
            return true;
        changed = !at_rest;
        *state = now;
    }
}

bool can_all_be_read_again(const invocation *call, const char *option_name, string_vector paths)
{
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        struct stat status;
        if (strcmp(path, "-") == 0 || (stat(path, &status) == 0 && !S_ISREG(status.st_mode))) {
            usage_error(call, "%s needs plain files, and '%s' is none", option_name, path);
            return false;
        }
    }
    return true;
}

int run_or_watch(const invocation *call, string_vector files, int (*run)(const invocation *call))
{
    if (!option_given(call, "--watch"))
        return run(call);
    analysis_options inputs;
    if (!gather_options(call, &inputs))
        return STATUS_FAILED;
    inputs.schema_paths = option_values(call, "--schema");
    string_vector paths = input_paths(call->memory, &inputs);
    for (size_t i = 0; i < files.count; i++)
        PUSH(call->memory, paths, files.items[i]);
    if (!can_all_be_read_again(call, "--watch", paths))
        return STATUS_FAILED;

    file_states state = state_of(call, paths);
    do {
        arena memory = {.on_failure = call->memory->on_failure};
        invocation round = *call;
        round.memory = &memory;
        run(&round);
        arena_free(&memory);
        inform("watching %zu files for changes; Ctrl-C stops", state.count);
    } while (await_change(call, paths, &state));
    return STATUS_FAILED;
}
