/* Has Graphviz draw many graphs. Starting it takes longest, so there is one run a processor. */
#include "support/posix.h"

#include "commands/output/diagrams.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "commands/system/files.h"
#include "commands/system/process.h"
#include "commands/system/terminal.h"
#include "system/threads.h"

typedef struct batch {
    const char *output;
    pid_t process;
} batch;

/* Of every `count` graphs, the one at `first`. */
static batch start_batch(arena *memory, const char *folder, string_vector graphs, size_t first,
                         size_t count)
{
    text all = {.memory = memory};
    for (size_t i = first; i < graphs.count; i += count)
        text_add(&all, graphs.items[i]);
    const char *input = arena_format(memory, "%s/%zu.dot", folder, first);
    const char *words[] = {"dot", "-q", "-Tsvg", input};
    batch started = {arena_format(memory, "%s/%zu.svg", folder, first), -1};
    int output = open(started.output, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
    if (output >= 0 && write_file(input, all.bytes, all.length, false))
        started.process = start_process(
            memory, (string_vector){words, .count = sizeof words / sizeof *words}, output);
    else
        complain_of_errno("cannot write", input);
    if (output >= 0)
        close(output);
    return started;
}

/* Graphviz names all graphs but a run's first as pages, which would show how they were batched. */
static const char *without_page_name(char *picture)
{
    static const char name[] = "page0,1_";
    char *found = strstr(picture, name);
    if (found)
        memmove(found, found + strlen(name), strlen(found) - strlen(name) + 1);
    return picture;
}

/* Graphviz escapes its labels, so these two tags stand only around each picture. */
static string_vector finish_batch(arena *memory, batch started)
{
    static const char opening[] = "<svg", closing[] = "</svg>";
    string_vector pictures = {0};
    int status = -1;
    text all = {.memory = memory};
    if (started.process >= 0)
        wait_for_process(started.process, &status);
    if (status != 0 || !read_regular_file(started.output, SIZE_MAX, &all))
        return pictures;
    for (char *rest = all.bytes, *limit = rest + all.length;;) {
        char *start = memmem(rest, (size_t)(limit - rest), opening, strlen(opening));
        char *end = start ? memmem(start, (size_t)(limit - start), closing, strlen(closing)) : NULL;
        if (!end)
            return pictures;
        rest = end + strlen(closing);
        PUSH(memory, pictures,
             without_page_name(arena_copy(memory, start, (size_t)(rest - start))));
    }
}

static string_vector draw_in(arena *memory, const char *folder, string_vector graphs)
{
    size_t count = xp_worker_count(0, graphs.count);
    batch *batches = NEW_ARRAY(memory, batch, count);
    string_vector *drawn = NEW_ARRAY(memory, string_vector, count), pictures = {0};
    for (size_t i = 0; i < count; i++)
        batches[i] = start_batch(memory, folder, graphs, i, count);
    for (size_t i = 0; i < count; i++)
        drawn[i] = finish_batch(memory, batches[i]);
    for (size_t round = 0; round < drawn[0].count; round++)
        for (size_t i = 0; i < count && round < drawn[i].count; i++)
            PUSH(memory, pictures, drawn[i].items[round]);
    return pictures;
}

string_vector draw_diagrams(arena *memory, string_vector graphs)
{
    string_vector pictures = {0};
    const char *temporary = getenv("TMPDIR");
    char *folder = arena_format(memory, "%s/expressc-XXXXXX",
                                temporary && *temporary == '/' ? temporary : "/tmp");
    bool is_installed = find_program(memory, "dot") != NULL;
    if (graphs.count && is_installed &&
        (mkdtemp(folder) || complain_of_errno("cannot make", folder))) {
        pictures = draw_in(memory, folder, graphs);
        remove_tree(folder);
    }
    if (pictures.count == graphs.count)
        return pictures;
    inform("the site has no diagrams, as Graphviz's program 'dot' %s",
           is_installed ? "did not draw them" : "is not installed");
    return (string_vector){0};
}
