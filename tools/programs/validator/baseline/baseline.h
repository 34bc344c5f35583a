/* The findings of an earlier report, which --baseline leaves out of this one. */
#ifndef VALIDATOR_BASELINE_BASELINE_H
#define VALIDATOR_BASELINE_BASELINE_H

#include "expressc.h"

typedef struct baseline_file {
    char *path;
    uint64_t *fingerprints; /* sorted */
    size_t count, capacity;
    size_t order; /* its place in the report */
    bool claimed; /* a model of this run has the same path */
} baseline_file;

/* Starts zeroed. */
typedef struct baseline {
    baseline_file *files;
    size_t count, capacity;
} baseline;

/* Reads a json or jsonl report, or several joined. Free the baseline after an error too. */
bool baseline_read(baseline *known, const char *path, xp_error *error);
void baseline_free(baseline *known);

/* Stores the baseline's entry for each of `paths`, or NULL. False if memory runs out. */
bool baseline_pair(baseline *known, const char *const *paths, size_t count,
                   const baseline_file **entries);

/* Whether the entry has this finding once more. `taken` has `entry->count` zeros at first. */
bool baseline_take(const baseline_file *entry, size_t *taken, uint64_t fingerprint);

#endif
