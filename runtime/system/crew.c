/* Jobs that other threads help with while they wait for the result. */
#include "system/crew.h"

typedef struct xp_posted_job {
    struct xp_posted_job *next;
    xp_crew_task *run;
    void *context;
    size_t tasks, started, finished;
    bool has_failed;
} xp_posted_job;

void xp_help_crew(xp_crew *crew)
{
    xp_acquire(&crew->lock);
    xp_posted_job *job = crew->jobs;
    while (job && job->started == job->tasks)
        job = job->next;
    size_t task = job ? job->started++ : 0;
    xp_unlock(&crew->lock);
    if (!job) {
        xp_let_others_run();
        return;
    }
    bool done = job->run(job->context, task);
    xp_acquire(&crew->lock);
    job->has_failed |= !done;
    job->finished++;
    xp_unlock(&crew->lock);
}

bool xp_run_with_crew(xp_crew *crew, xp_crew_task *run, void *context, size_t tasks)
{
    xp_acquire(&crew->lock);
    xp_posted_job job = {.next = crew->jobs, .run = run, .context = context, .tasks = tasks};
    crew->jobs = &job;
    while (job.finished < tasks) {
        xp_unlock(&crew->lock);
        xp_help_crew(crew);
        xp_acquire(&crew->lock);
    }
    xp_posted_job **link = &crew->jobs;
    while (*link != &job)
        link = &(*link)->next;
    *link = job.next;
    xp_unlock(&crew->lock);
    return !job.has_failed;
}
