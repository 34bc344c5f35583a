/* Has Graphviz draw many graphs. Starting it takes longest, so there is one run a processor. */
#include "support/posix.h"

#include "commands/output/diagrams.h"

#include <stdlib.h>

#include "commands/system/files.h"
#include "commands/system/process.h"
#include "commands/system/terminal.h"
#include "system/threads.h"

typedef struct batch {
    const char *output;
    pid_t process;
} batch;

static batch start_batch(arena *memory, const char *folder, string_vector graphs, size_t first,
                         size_t end)
{
    text all = {.memory = memory};
    for (size_t i = first; i < end; i++)
        text_add(&all, graphs.items[i]);
    const char *input = arena_format(memory, "%s/%zu.dot", folder, first);
    batch started = {arena_format(memory, "%s/%zu.svg", folder, first), -1};
    const char *words[] = {"dot", "-q", "-Tsvg", "-o", started.output, input};
    if (write_file(input, all.bytes, all.length, false) || complain_of_errno("cannot write", input))
        started.process = start_process(
            memory, (string_vector){words, .count = sizeof words / sizeof *words}, fileno(stderr));
    return started;
}

/* Graphviz escapes its labels, so these two tags stand only around each picture. */
static void finish_batch(arena *memory, batch started, string_vector *pictures)
{
    int status = -1;
    text all = {.memory = memory};
    if (started.process >= 0)
        wait_for_process(started.process, &status);
    if (status != 0 || !read_regular_file(started.output, SIZE_MAX, &all))
        return;
    const char *limit = all.bytes + all.length;
    for (char *start, *end = all.bytes; (start = memmem(end, (size_t)(limit - end), "<svg", 4)) &&
                                        (end = memmem(start, (size_t)(limit - start), "</svg>", 6));)
        PUSH(memory, *pictures, arena_copy(memory, start, (size_t)(end + 6 - start)));
}

string_vector draw_diagrams(arena *memory, string_vector graphs)
{
    string_vector pictures = {0};
    if (!graphs.count)
        return pictures;
    if (!find_program(memory, "dot")) {
        inform("the site has no diagrams, as Graphviz's program 'dot' is not installed");
        return pictures;
    }
    const char *temporary = getenv("TMPDIR");
    char *folder = arena_format(memory, "%s/expressc-XXXXXX",
                                temporary && *temporary == '/' ? temporary : "/tmp");
    if (mkdtemp(folder) || complain_of_errno("cannot make", folder)) {
        size_t count = xp_worker_count(0, graphs.count);
        batch *batches = NEW_ARRAY(memory, batch, count);
        for (size_t i = 0; i < count; i++)
            batches[i] = start_batch(memory, folder, graphs, graphs.count * i / count,
                                     graphs.count * (i + 1) / count);
        for (size_t i = 0; i < count; i++)
            finish_batch(memory, batches[i], &pictures);
        remove_tree(folder);
    }
    if (pictures.count == graphs.count)
        return pictures;
    inform("the site has no diagrams, as Graphviz's program 'dot' did not draw them");
    return (string_vector){0};
}
