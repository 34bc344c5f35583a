/* Jobs that other threads help with while they wait for the result. No thread is started. */
#ifndef XP_SYSTEM_CREW_H
#define XP_SYSTEM_CREW_H

#include "system/threads.h"

/* Starts zeroed. */
typedef struct xp_crew {
    xp_lock lock; /* guards the jobs too */
    struct xp_posted_job *jobs;
} xp_crew;

/* Must not wait for another thread's work. */
typedef bool xp_crew_task(void *context, size_t task);

/* Runs every task. False if one was. */
bool xp_run_with_crew(xp_crew *crew, xp_crew_task *run, void *context, size_t tasks);
/* Runs one task of any job, or else lets other threads run. */
void xp_help_crew(xp_crew *crew);

#endif
