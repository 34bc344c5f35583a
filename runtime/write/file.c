/* Writes a model to a path, all or nothing: into a new file beside it, which then takes its place.
 */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#ifndef _FILE_OFFSET_BITS
#define _FILE_OFFSET_BITS 64
#endif
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "system/error.h"
#include "system/win32.h"
#include "write/writer.h"

enum { XP_PATH_SIZE = 4096, XP_MOST_LINKS = 40 };

#ifdef _WIN32
#define XP_FOLDER_ENDS "/\\:"

static int open_output(const char *path, int flags, bool is_private)
{
    (void)is_private;
    return _open(path, flags | _O_WRONLY | _O_BINARY | _O_NOINHERIT, _S_IREAD | _S_IWRITE);
}

static bool put_in_place(int file, const char *temporary, const char *path)
{
    enum { REPLACE_EXISTING = 1 };
    bool is_whole = _commit(file) == 0;
    if (_close(file) != 0 || !is_whole)
        return false;
    errno = EACCES;
    return MoveFileExA(temporary, path, REPLACE_EXISTING) != 0;
}

#else
#include <unistd.h>

#define XP_FOLDER_ENDS "/"

static int open_output(const char *path, int flags, bool is_private)
{
    return open(path, flags | O_WRONLY | O_CLOEXEC, is_private ? 0600 : 0666);
}

static bool put_in_place(int file, const char *temporary, const char *path)
{
    int failure = fsync(file) == 0 || errno == EINVAL ? 0 : errno;
    if (close(file) != 0)
        return false;
    errno = failure;
    return !failure && rename(temporary, path) == 0;
}
#endif

typedef struct xp_output_file {
    int descriptor;
    int failure; /* an errno */
    char path[XP_PATH_SIZE];
    char temporary[XP_PATH_SIZE + 64];
} xp_output_file;

static size_t folder_length(const char *path)
{
    size_t length = strlen(path);
    while (length && !strchr(XP_FOLDER_ENDS, path[length - 1]))
        length--;
    return length;
}

/* A symbolic link stays, and the file that it leads to is replaced. */
static bool resolve_output_path(xp_output_file *file, const char *path)
{
    size_t kept = 0;
    size_t length = strlen(path);
    char target[XP_PATH_SIZE];
    for (int links = 0; links < XP_MOST_LINKS; links++) {
        errno = ENAMETOOLONG;
        if (kept + length >= sizeof file->path)
            return false;
        memcpy(file->path + kept, path, length);
        file->path[kept + length] = '\0';
#ifdef _WIN32
        ptrdiff_t found = 0;
#else
        ptrdiff_t found = readlink(file->path, target, sizeof target);
#endif
        if (found <= 0)
            return true;
        path = target;
        length = (size_t)found;
        kept = target[0] == '/' ? 0 : folder_length(file->path);
    }
    errno = ELOOP;
    return false;
}

static bool open_temporary(xp_output_file *file, const struct stat *old)
{
    unsigned long number = (unsigned long)((uintptr_t)file >> 4 & 0xFFFFFF);
    do {
        snprintf(file->temporary, sizeof file->temporary, "%.*s.xp-%lx.tmp",
                 (int)folder_length(file->path), file->path, number++);
        file->descriptor = open_output(file->temporary, O_CREAT | O_EXCL, old != NULL);
    } while (file->descriptor < 0 && errno == EEXIST);
#if defined(_WIN32) || defined(__wasi__)
    (void)old;
#else
    /* Where the system refuses these, the file is still the caller's own. */
    if (file->descriptor >= 0 && old) {
        bool has_owner = fchown(file->descriptor, old->st_uid, old->st_gid) == 0 ||
                         fchown(file->descriptor, (uid_t)-1, old->st_gid) == 0;
        fchmod(file->descriptor, old->st_mode & (has_owner ? 0777 : 0707));
    }
#endif
    return file->descriptor >= 0;
}

static bool write_to_file(void *context, const void *bytes, size_t size)
{
    xp_output_file *file = context;
    for (size_t done = 0; done < size;) {
        ptrdiff_t written =
            write(file->descriptor, (const char *)bytes + done, (unsigned)(size - done));
        if (written > 0) {
            done += (size_t)written;
        } else if (written == 0 || errno != EINTR) {
            file->failure = written ? errno : EIO;
            return false;
        }
    }
    return true;
}

static xp_status fail_to_write(const char *path, int failure, xp_error *error)
{
    return xp_fail(error, XP_IO_ERROR, "cannot write %s: %s", path, strerror(failure));
}

xp_status xp_write_to_path(xp_stream_writer *put, const xp_model *model, const char *path,
                           const void *options, xp_error *error)
{
    if (!model || !path)
        return xp_fail(error, XP_INVALID_ARGUMENT, "writing needs a model and a path");
    xp_output_file file = {0};
    struct stat old;
    bool exists = stat(path, &old) == 0;
    /* A device or a pipe cannot be replaced, and has no earlier content to keep. */
    bool is_replaced = !exists || (old.st_mode & S_IFMT) == S_IFREG;
    /* Renaming would go round a file's own permissions, so opening it first holds us to them. */
    if (exists && (file.descriptor = open_output(path, 0, false)) < 0)
        return fail_to_write(path, errno, error);
    if (exists && is_replaced)
        close(file.descriptor);
    if (is_replaced &&
        !(resolve_output_path(&file, path) && open_temporary(&file, exists ? &old : NULL)))
        return fail_to_write(path, errno, error);

    xp_status status = put(model, write_to_file, &file, options, error);
    if (status != XP_OK || !is_replaced)
        close(file.descriptor);
    else if (!put_in_place(file.descriptor, file.temporary, file.path))
        file.failure = errno;
    if (file.failure)
        status = fail_to_write(path, file.failure, error);
    if (status != XP_OK && is_replaced)
        remove(file.temporary);
    return status;
}
