/* Replaces a set of files: all are written under other names first, and then renamed. */
#include "support/posix.h"

#include "commands/system/replace.h"

#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "commands/system/files.h"
#include "commands/system/terminal.h"

typedef struct staging {
    const char *target;
    const char *draft; /* NULL for a device or a pipe, which is written in place */
} staging;

static staging plan(arena *memory, const char *path, size_t number)
{
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (exists && !S_ISREG(status.st_mode))
        return (staging){path, NULL};
    /* Behind a symbolic link it is the file that is replaced, not the link. */
    char resolved[PATH_MAX];
    if (exists && realpath(path, resolved))
        path = arena_copy(memory, resolved, strlen(resolved));
    int folder_length = (int)(base_name(path) - path);
    return (staging){path, arena_format(memory, "%.*s.expressc-%ld-%zu", folder_length, path,
                                        (long)getpid(), number)};
}

static bool share_a_folder(const char *a, const char *b)
{
    return base_name(a) - a == base_name(b) - b && strncmp(a, b, (size_t)(base_name(a) - a)) == 0;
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
        stages[i] = plan(memory, files->items[i].path, i);
    }

    bool fine = true;
    for (size_t i = 0; fine && i < files->count; i++) {
        const replacement *file = &files->items[i];
        const char *path = stages[i].draft ? stages[i].draft : stages[i].target;
        fine = write_headed_file(path, file->heading ? file->heading : "", file->bytes,
                                 file->length, file->executable) ||
               complain_of_errno("cannot write", file->path);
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
