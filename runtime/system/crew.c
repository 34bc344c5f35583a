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

static bool run_posted_task(void *context, size_t task, const xp_worker *worker)
{
    const xp_posted_job *job = context;
    (void)worker;
    return job->run(job->context, task);
}

bool xp_run_with_crew(xp_crew *crew, xp_crew_task *run, void *context, size_t tasks, size_t size)
{
    enum { WORTH_A_THREAD = 2048 };
    xp_posted_job job = {.run = run, .context = context, .tasks = tasks};
    size_t workers = crew->idle_threads;
    workers = workers < tasks ? workers : tasks;
    workers = workers < size / WORTH_A_THREAD ? workers : size / WORTH_A_THREAD;
    if (workers > 1)
        return xp_run_job(&(xp_job){
            .run = run_posted_task, .context = &job, .tasks = tasks, .workers = (unsigned)workers});
    xp_acquire(&crew->lock);
    job.next = crew->jobs;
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
