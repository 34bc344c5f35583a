/* Jobs that other threads help with while they wait for the result. */
#ifndef XP_SYSTEM_CREW_H
#define XP_SYSTEM_CREW_H

#include "system/threads.h"

/* Starts zeroed. */
typedef struct xp_crew {
    xp_lock lock; /* guards the jobs too */
    struct xp_posted_job *jobs;
    atomic_uint idle_threads; /* how many a job may start, as no others are there to help */
} xp_crew;

/* Must not wait for another thread's work. */
typedef bool xp_crew_task(void *context, size_t task);

/* False if a task was. `size` is the number of things that the tasks have to do in all. */
bool xp_run_with_crew(xp_crew *crew, xp_crew_task *run, void *context, size_t tasks, size_t size);
/* Runs one task of any job, or else lets other threads run. */
void xp_help_crew(xp_crew *crew);

#endif
