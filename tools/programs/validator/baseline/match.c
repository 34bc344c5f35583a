/* Pairs models with their entries in a baseline, and findings with the ones recorded there. */
#include "validator/baseline/baseline.h"

#include <stdlib.h>

#include "support/escape.h"

static const char *file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static const char *without_dot_folder(const char *path)
{
    while (path[0] == '.' && path[1] == '/')
        path += 2;
    return path;
}

static int compare_names(const char *a, const char *b)
{
    return strcmp(file_name(a), file_name(b));
}

static int compare_paths(const char *a, const char *b)
{
    int order = compare_names(a, b);
    return order ? order : strcmp(without_dot_folder(a), without_dot_folder(b));
}

/* Of two entries for one path, the later comes first and so is the one found. */
static int compare_files(const void *left, const void *right)
{
    const baseline_file *a = left;
    const baseline_file *b = right;
    int order = compare_paths(a->path, b->path);
    return order ? order : (a->order < b->order) - (a->order > b->order);
}

static baseline_file *find_first(const baseline *known, const char *path,
                                 int (*compare)(const char *, const char *))
{
    size_t low = 0;
    for (size_t high = known->count; low < high;) {
        size_t middle = low + ((high - low) / 2);
        if (compare(known->files[middle].path, path) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    bool found = low < known->count && compare(known->files[low].path, path) == 0;
    return found ? &known->files[low] : NULL;
}

/* The entry of a model that has moved: the only one of its name, if no other model claims it. */
static const baseline_file *find_moved(const baseline *known, const char *path)
{
    const baseline_file *entry = find_first(known, path, compare_names);
    if (!entry || entry->claimed)
        return NULL;
    bool last = entry == &known->files[known->count - 1];
    return last || compare_names(entry[1].path, path) != 0 ? entry : NULL;
}

static const char *as_reported(text_writer *scratch, const char *path)
{
    scratch->length = 0;
    write_valid_utf8(scratch, path);
    return writer_string(scratch);
}

bool baseline_pair(baseline *known, const char *const *paths, size_t count,
                   const baseline_file **entries)
{
    if (known->count == 1 && count == 1) {
        entries[0] = known->files;
        return true;
    }
    if (known->count)
        qsort(known->files, known->count, sizeof *known->files, compare_files);
    text_writer scratch = {0};
    for (size_t i = 0; i < count; i++) {
        baseline_file *entry = find_first(known, as_reported(&scratch, paths[i]), compare_paths);
        if (entry)
            entry->claimed = true;
        entries[i] = entry;
    }
    for (size_t i = 0; i < count; i++)
        if (!entries[i])
            entries[i] = find_moved(known, as_reported(&scratch, paths[i]));
    writer_free(&scratch);
    return !scratch.error;
}

bool baseline_take(const baseline_file *entry, size_t *taken, uint64_t fingerprint)
{
    size_t first = 0;
    for (size_t high = entry->count; first < high;) {
        size_t middle = first + ((high - first) / 2);
        if (entry->fingerprints[middle] < fingerprint)
            first = middle + 1;
        else
            high = middle;
    }
    if (first == entry->count)
        return false;
    size_t next = first + taken[first];
    if (next == entry->count || entry->fingerprints[next] != fingerprint ||
        entry->fingerprints[first] != fingerprint)
        return false;
    taken[first]++;
    return true;
}
