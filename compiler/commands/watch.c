/* --watch: runs a command again whenever one of its files is saved.
 *
 * It looks at the paths several times a second, which also works on network file systems and with
 * editors that save by renaming. */
#include "support/posix.h"

#include "commands/watch.h"

#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands/system/files.h"
#include "commands/system/terminal.h"

enum { PAUSE_MILLISECONDS = 40 };

const option watch_options[] = {
    {"--watch", NULL, "run again whenever one of the files is saved"},
    {0},
};

static digest state_of(string_vector paths)
{
    sha256 hash = sha256_start();
    for (size_t i = 0; i < paths.count; i++)
        add_file_state(&hash, paths.items[i]);
    return sha256_finish(hash);
}

/* Waits until the files differ from `state` and have come to rest. False if the output closes. */
static bool await_change(string_vector paths, digest *state)
{
    for (bool changed = false;;) {
        if (poll(&(struct pollfd){.fd = STDOUT_FILENO}, 1, PAUSE_MILLISECONDS) > 0)
            return false;
        digest now = state_of(paths);
        bool at_rest = strcmp(now.hex, state->hex) == 0;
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

int run_or_watch(const invocation *call, string_vector paths, int (*run)(const invocation *call))
{
    if (!option_given(call, "--watch"))
        return run(call);
    if (!can_all_be_read_again(call, "--watch", paths))
        return STATUS_FAILED;

    digest state = state_of(paths);
    do {
        arena memory = {.on_failure = call->memory->on_failure};
        invocation round = *call;
        round.memory = &memory;
        run(&round);
        arena_free(&memory);
        inform("watching %zu files for changes; Ctrl-C stops", paths.count);
    } while (await_change(paths, &state));
    return STATUS_FAILED;
}
