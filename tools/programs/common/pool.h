/* Runs numbered tasks on several threads, and hands them over in order on the calling one. */
#ifndef COMMON_POOL_H
#define COMMON_POOL_H

#include <stdbool.h>
#include <stddef.h>

typedef struct pool_job {
    void (*run)(void *context, size_t task);
    bool (*deliver)(void *context, size_t task); /* false ends the job */
    void *context;
    size_t first, end;
    unsigned threads;
} pool_job;

/* Runs only a few tasks a thread ahead of delivery. False, with nothing done, if it has no thread.
 */
bool pool_run(const pool_job *job);

#endif
