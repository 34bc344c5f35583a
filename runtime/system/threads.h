/* Tasks spread over threads, and locks. With XP_NO_THREADS all runs on the calling thread. */
#ifndef XP_SYSTEM_THREADS_H
#define XP_SYSTEM_THREADS_H

#include <stdatomic.h>

#include "expressc.h"

enum { XP_MAX_THREADS = 64 };

/* How many workers `tasks` can keep busy, from 1; `requested` is 0 for all the processors that the
 * process may use. A limit on address space may allow fewer. */
unsigned xp_worker_count(unsigned requested, size_t tasks);

/* Ends the state of one worker in an array, so that the next one's shares no line of the cache. */
typedef char xp_margin[128];

typedef struct xp_worker {
    unsigned number;   /* below the job's `workers` */
    size_t stack_size; /* how much stack a task may use */
} xp_worker;

typedef struct xp_job {
    bool (*run)(void *context, size_t task, const xp_worker *worker); /* false ends the job */
    void *context;
    size_t tasks; /* handed out in ascending order */
    unsigned workers;
    bool deep_stack;
    xp_progress *progress; /* may be NULL; is told a share between the two that follow */
    void *progress_context;
    double progress_from, progress_to;
} xp_job;

/* False if a task or the progress callback ended the job. Makes do with the threads it can get. */
bool xp_run_job(const xp_job *job);

/* Starts zeroed. Not recursive. */
typedef struct xp_lock {
    atomic_int held;
} xp_lock;

void xp_acquire(xp_lock *lock);
bool xp_try_to_acquire(xp_lock *lock);
void xp_unlock(xp_lock *lock);
void xp_let_others_run(void);

#endif
