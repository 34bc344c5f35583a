/* A bounded folder of files named after what they were made from. */
#include "support/posix.h"

#include "commands/native/cache.h"

#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands/system/files.h"
#include "commands/system/terminal.h"

#define WORK_PREFIX "expressc-work-"

enum { DEFAULT_MEGABYTES = 512 };

/* The XDG Base Directory Specification has relative paths ignored. */
static const char *absolute_variable(const char *name)
{
    const char *value = getenv(name);
    return value && value[0] == '/' ? value : NULL;
}

static bool set_lock(int file, short kind, int waiting)
{
    struct flock lock = {.l_type = kind, .l_whence = SEEK_SET};
    return fcntl(file, waiting, &lock) == 0;
}

/* Makes the folders that are missing, for this user alone. Returns the path without its symbolic
 * links, which could later lead elsewhere, or NULL. */
static const char *make_private_folder(arena *memory, const char *path)
{
    char *part = arena_format(memory, "%s/", path);
    for (char *slash = strchr(part + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(part, S_IRWXU);
        *slash = '/';
    }
    return realpath(part, arena_allocate(memory, PATH_MAX));
}

/* Whether nobody else can put a program in the folder. Says so once if somebody can. */
static bool is_trusted(const char *path, bool is_parent)
{
    static bool has_warned;
    struct stat status;
    if (lstat(path, &status) != 0)
        return true;
    mode_t others = S_ISLNK(status.st_mode) ? 0 : S_IWGRP | S_IWOTH;
    /* In a folder such as /tmp, only its owner can replace the cache. */
    if (is_parent && status.st_mode & S_ISVTX)
        others = 0;
    /* Where each user has a group of the same number, it is usual to let that group write. */
    if (is_parent && status.st_gid == getegid() && getegid() == geteuid())
        others &= ~(mode_t)S_IWGRP;
    bool is_ours = status.st_uid == geteuid() || (is_parent && status.st_uid == 0);
    if (is_ours && !(status.st_mode & others))
        return true;
    if (!has_warned)
        inform("warning: doing without the cache, as another user %s %s; %sset XDG_CACHE_HOME to a "
               "folder that is yours alone",
               is_ours ? "can write to" : "owns", path, is_parent ? "" : "remove it, or ");
    has_warned = true;
    return false;
}

/* The cache holds programs that we run. NULL if it cannot be made, or is open to other users. */
static const char *trusted_folder(arena *memory, const char *base)
{
    base = make_private_folder(memory, base);
    if (!base || !is_trusted(base, true))
        return NULL;
    const char *named = join_path(memory, base, "expressc");
    const char *folder = is_trusted(named, false) ? make_private_folder(memory, named) : NULL;
    if (!folder)
        return NULL;
    const char *parent = dirname(arena_format(memory, "%s", folder));
    if (!is_trusted(parent, true) || !is_trusted(folder, false))
        return NULL;
    /* One that is already there may let others read it, and its programs hold private schemas. */
    struct stat status;
    if (stat(folder, &status) == 0 && status.st_mode & (S_IRWXG | S_IRWXO))
        chmod(folder, status.st_mode & S_IRWXU);
    return folder;
}

cache cache_open(arena *memory, bool wanted)
{
    cache store = {.memory = memory, .lock = -1};
    const char *base = absolute_variable("XDG_CACHE_HOME"), *home = absolute_variable("HOME");
    if (!base && home)
        base = join_path(memory, home, ".cache");
    const char *folder = wanted && base ? trusted_folder(memory, base) : NULL;
    if (!folder)
        return store;
    const char *lock = join_path(memory, folder, "lock");
    store.lock = open(lock, O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, S_IRWXU);
    /* The lock file is executable only to show whether the file system allows that. */
    if (store.lock >= 0 && access(lock, X_OK) == 0 && set_lock(store.lock, F_RDLCK, F_SETLKW))
        store.folder = folder;
    return store;
}

static const char *entry_path(const cache *store, const digest *key, const char *kind)
{
    return arena_format(store->memory, "%s/%s.%s", store->folder, key->hex, kind);
}

const char *cache_find(const cache *store, const digest *key, const char *kind)
{
    if (!store->folder)
        return NULL;
    const char *path = entry_path(store, key, kind);
    /* The folder may once have been open to others. */
    struct stat status;
    bool is_ours = lstat(path, &status) == 0 && status.st_uid == geteuid();
    return is_ours && utimensat(AT_FDCWD, path, NULL, 0) == 0 ? path : NULL;
}

static const char *make_work_folder(arena *memory, const char *parent)
{
    return mkdtemp(arena_format(memory, "%s/" WORK_PREFIX "XXXXXX", parent));
}

bool cache_begin_work(cache *store)
{
    if (store->folder && (store->work = make_work_folder(store->memory, store->folder)))
        return true;
    store->folder = NULL;
    const char *temporary = absolute_variable("TMPDIR");
    if (!temporary)
        temporary = "/tmp";
    store->work = make_work_folder(store->memory, temporary);
    return store->work || complain_of_errno("cannot make a folder in", temporary);
}

const char *cache_keep(const cache *store, const char *path, const digest *key, const char *kind)
{
    if (!store->folder)
        return path;
    const char *entry = entry_path(store, key, kind);
    return rename(path, entry) == 0 ? entry : path;
}

typedef struct entry {
    const char *path;
    struct stat status;
} entry;

static int newest_first(const void *left, const void *right)
{
    struct timespec a = ((const entry *)left)->status.st_mtim;
    struct timespec b = ((const entry *)right)->status.st_mtim;
    if (a.tv_sec != b.tv_sec)
        return a.tv_sec < b.tv_sec ? 1 : -1;
    return (a.tv_nsec < b.tv_nsec) - (a.tv_nsec > b.tv_nsec);
}

static double size_limit(void)
{
    const char *setting = getenv("EXPRESSC_CACHE_MB");
    char *end = NULL;
    double megabytes = setting ? strtod(setting, &end) : 0;
    return (end != setting && !*end && megabytes >= 0 ? megabytes : DEFAULT_MEGABYTES) * 1e6;
}

/* No other run is under way, so any work folder is that of a killed one. */
static void trim(const cache *store)
{
    VECTOR(entry) entries = {0};
    string_vector names = list_folder(store->memory, store->folder);
    for (size_t i = 0; i < names.count; i++) {
        entry found = {.path = join_path(store->memory, store->folder, names.items[i])};
        bool is_entry = strspn(names.items[i], "0123456789abcdef") == sizeof(digest) - 1;
        if (xp_starts_with(names.items[i], WORK_PREFIX))
            remove_tree(found.path);
        else if (is_entry && lstat(found.path, &found.status) == 0)
            PUSH(store->memory, entries, found);
    }
    if (entries.count)
        qsort(entries.items, entries.count, sizeof(entry), newest_first);
    double room = size_limit();
    for (size_t i = 0; i < entries.count; i++) {
        room -= (double)entries.items[i].status.st_size;
        if (room < 0)
            unlink(entries.items[i].path);
    }
}

void cache_close(cache *store)
{
    if (store->work)
        remove_tree(store->work);
    if (store->work && store->folder && set_lock(store->lock, F_WRLCK, F_SETLK))
        trim(store);
    if (store->lock >= 0)
        close(store->lock);
    *store = (cache){.memory = store->memory, .lock = -1};
}
