/* A bounded folder of files named after what they were made from.
 *
 * An entry is made in a run's own work folder and then renamed, so it is whole or absent. Runs hold
 * a shared lock, and only one that is alone removes anything. */
#ifndef EXPRESSC_COMMANDS_NATIVE_CACHE_H
#define EXPRESSC_COMMANDS_NATIVE_CACHE_H

#include <stdbool.h>

#include "base/arena.h"
#include "commands/system/sha256.h"

typedef struct cache {
    arena *memory;
    const char *folder; /* NULL if there is none: entries then last only until cache_close */
    const char *work;   /* NULL before cache_begin_work */
    int lock;
} cache;

/* Never fails: if the folder cannot be used, or is not `wanted`, nothing is kept. Nor is anything
 * if another user could put a program in it, which draws a warning. */
cache cache_open(arena *memory, bool wanted);

/* The path of an entry, which now counts as just used, or NULL. `kind` is a file extension. */
const char *cache_find(const cache *store, const digest *key, const char *kind);

/* Makes `store->work`. Complains of a failure. */
bool cache_begin_work(cache *store);

/* Makes a file of the work folder an entry, if it can. Returns where the file now is. */
const char *cache_keep(const cache *store, const char *path, const digest *key, const char *kind);

/* Removes the work folder, and the entries that were used longest ago if there are too many. */
void cache_close(cache *store);

#endif
