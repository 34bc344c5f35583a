/* Runs other programs, never through a shell. */
#include "support/posix.h"

#include "commands/system/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "commands/system/files.h"
#include "commands/system/terminal.h"

#ifndef __linux__
extern char **environ;
#endif

#define BLANKS " \t\r\n"

void add_words(arena *memory, string_vector *words, const char *line_or_null)
{
    const char *next = line_or_null ? line_or_null : "";
    while (*(next += strspn(next, BLANKS))) {
        text word = {.memory = memory};
        for (char quote = 0; *next && (quote || !strchr(BLANKS, *next)); next++) {
            if (*next == '\\' && next[1] && (!quote || (quote == '"' && strchr("\"\\", next[1]))))
                text_append(&word, ++next, 1);
            else if (quote ? *next == quote : *next == '"' || *next == '\'')
                quote = quote ? 0 : *next;
            else
                text_append(&word, next, 1);
        }
        PUSH(memory, *words, text_string(&word));
    }
}

static bool is_program(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, X_OK) == 0;
}

const char *find_program(arena *memory, const char *name)
{
    if (strchr(name, '/'))
        return is_program(name) ? name : NULL;
    const char *folders = getenv("PATH");
    for (folders = folders ? folders : "/bin:/usr/bin";; folders++) {
        size_t length = strcspn(folders, ":");
        const char *folder = length ? arena_copy(memory, folders, length) : ".";
        const char *path = join_path(memory, folder, name);
        if (is_program(path))
            return path;
        folders += length;
        if (!*folders)
            return NULL;
    }
}

static int redirect(posix_spawn_file_actions_t *actions, int output)
{
    if (output == STDOUT_FILENO)
        return 0;
    if (output != NO_OUTPUT)
        return posix_spawn_file_actions_adddup2(actions, output, STDOUT_FILENO);
    int error = posix_spawn_file_actions_addopen(actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    return error ? error : posix_spawn_file_actions_adddup2(actions, STDOUT_FILENO, STDERR_FILENO);
}

pid_t start_process(arena *memory, string_vector words, int output)
{
    char **arguments = NEW_ARRAY(memory, char *, words.count + 1);
    memcpy(arguments, words.items, words.count * sizeof *arguments);
    fflush(stdout);

    pid_t child = -1;
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (!error) {
        error = redirect(&actions, output);
        if (!error)
            error = posix_spawnp(&child, arguments[0], &actions, NULL, arguments, environ);
        posix_spawn_file_actions_destroy(&actions);
    }
    if (!error)
        return child;
    complain("cannot run %s: %s", arguments[0], strerror(error));
    return -1;
}

pid_t wait_for_process(pid_t child, int *status)
{
    int outcome = 0;
    pid_t ended;
    do
        ended = waitpid(child, &outcome, 0);
    while (ended < 0 && errno == EINTR);
    *status = ended < 0 ? -SIGCHLD : WIFEXITED(outcome) ? WEXITSTATUS(outcome) : -WTERMSIG(outcome);
    return ended;
}

int run_process(arena *memory, string_vector words, int output)
{
    int status = -1;
    pid_t child = start_process(memory, words, output);
    if (child >= 0)
        wait_for_process(child, &status);
    return status;
}
