/* Replaces a set of files: all are written under other names first, and then renamed. */
#include "support/posix.h"

#include "commands/system/replace.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "commands/system/files.h"
#include "commands/system/terminal.h"
#include "system/threads.h"

enum { FILES_PER_THREAD = 64 };

typedef struct staging {
    const replacement *file;
    const char *target;
    const char *draft; /* NULL for a device or a pipe, which is written in place */
    int error;         /* from writing it */
} staging;

static staging plan(arena *memory, const replacement *file, size_t number)
{
    const char *path = file->path;
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (exists && !S_ISREG(status.st_mode))
        return (staging){.file = file, .target = path};
    /* Behind a symbolic link it is the file that is replaced, not the link. */
    char resolved[PATH_MAX];
    if (exists && realpath(path, resolved))
        path = arena_copy(memory, resolved, strlen(resolved));
    int folder_length = (int)(base_name(path) - path);
    return (staging){.file = file,
                     .target = path,
                     .draft = arena_format(memory, "%.*s.expressc-%ld-%zu", folder_length, path,
                                           (long)getpid(), number)};
}

static bool share_a_folder(const char *a, const char *b)
{
    return base_name(a) - a == base_name(b) - b && strncmp(a, b, (size_t)(base_name(a) - a)) == 0;
}

static bool write_draft(void *stages, size_t number, const xp_worker *worker)
{
    (void)worker;
    staging *stage = (staging *)stages + number;
    const replacement *file = stage->file;
    bool fine = write_headed_file(stage->draft ? stage->draft : stage->target,
                                  file->heading ? file->heading : "", file->bytes, file->length,
                                  file->executable);
    stage->error = fine ? 0 : errno;
    return fine;
}

bool replace_files(arena *memory, const replacements *files)
{
    /* Nothing is allocated once there are drafts, so that running out of memory leaves none. */
    staging *stages = NEW_ARRAY(memory, staging, files->count);
    for (size_t i = 0; i < files->count; i++) {
        bool folder_is_made =
            i > 0 && share_a_folder(files->items[i - 1].path, files->items[i].path);
        if (!folder_is_made && !make_folders_for(memory, files->items[i].path))
            return complain_of_errno("cannot make the folder for", files->items[i].path);
        stages[i] = plan(memory, &files->items[i], i);
    }

    xp_run_job(&(xp_job){.run = write_draft,
                         .context = stages,
                         .tasks = files->count,
                         .workers = xp_worker_count(0, files->count / FILES_PER_THREAD)});
    bool fine = true;
    for (size_t i = 0; fine && i < files->count; i++) {
        errno = stages[i].error;
        fine = !errno || complain_of_errno("cannot write", files->items[i].path);
    }
    for (size_t i = 0; i < files->count; i++) {
        if (!stages[i].draft)
            continue;
        if (fine && rename(stages[i].draft, stages[i].target) != 0)
            fine = complain_of_errno("cannot replace", files->items[i].path);
        if (!fine)
            unlink(stages[i].draft);
    }
    return fine;
}
