/* Whole files and folders. */
#include "support/posix.h"

#include "commands/system/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

const char *join_path(arena *memory, const char *folder, const char *name)
{
    return arena_format(memory, "%s%s%s", folder, xp_ends_with(folder, "/") ? "" : "/", name);
}

bool read_regular_file(const char *path, size_t limit, text *content)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return false;
    if (!S_ISREG(status.st_mode)) {
        errno = S_ISDIR(status.st_mode) ? EISDIR : EINVAL;
        return false;
    }
    size_t size = (uintmax_t)status.st_size < limit ? (size_t)status.st_size : limit;
    char *bytes = arena_allocate(content->memory, size + 1);
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    size_t length = fread(bytes, 1, size, file);
    bool failed = ferror(file);
    fclose(file);
    *content = (text){content->memory, bytes, length, size + 1};
    return !failed;
}

static bool write_all(int file, const char *bytes, size_t length)
{
    for (ssize_t written; length; bytes += written, length -= (size_t)written)
        if ((written = write(file, bytes, length)) < 0)
            return false;
    return true;
}

bool write_headed_file(const char *path, const char *heading, const char *bytes, size_t length,
                       bool executable)
{
    int file = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, executable ? 0777 : 0666);
    if (file < 0)
        return false;
    if (write_all(file, heading, strlen(heading)) && write_all(file, bytes, length))
        return close(file) == 0;
    int reason = errno;
    close(file);
    errno = reason;
    return false;
}

bool write_file(const char *path, const char *bytes, size_t length, bool executable)
{
    return write_headed_file(path, "", bytes, length, executable);
}

bool make_folders_for(arena *memory, const char *path)
{
    char *folder = arena_copy(memory, path, strlen(path));
    for (char *slash = strchr(folder + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (access(folder, F_OK) != 0 && mkdir(folder, 0777) != 0 && errno != EEXIST)
            return false;
        *slash = '/';
    }
    return true;
}

static int by_name(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

string_vector list_folder(arena *memory, const char *path)
{
    string_vector names = {0};
    DIR *folder = opendir(path);
    if (!folder)
        return names;
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            PUSH(memory, names, arena_copy(memory, entry->d_name, strlen(entry->d_name)));
    closedir(folder);
    if (names.count)
        qsort(names.items, names.count, sizeof *names.items, by_name);
    return names;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    remove(path);
    return 0;
}

void remove_tree(const char *path)
{
    enum { OPEN_FOLDERS = 8 };
    nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

bool is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool is_same_file(const char *path, const char *other)
{
    struct stat first, second;
    return stat(path, &first) == 0 && stat(other, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool is_same_path(const char *path, const char *other)
{
    return strcmp(path, other) == 0 || is_same_file(path, other);
}

void add_file_state(sha256 *hash, const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        status = (struct stat){0};
    int64_t state[] = {(int64_t)status.st_ino, status.st_size, status.st_mtim.tv_sec,
                       status.st_mtim.tv_nsec};
    sha256_add_string(hash, path);
    sha256_add(hash, state, sizeof state);
}
