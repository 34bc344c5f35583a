/* Runs numbered tasks on several threads, and hands them over in order on the calling one. */
#include "support/posix.h"

#include "common/pool.h"

#include <pthread.h>
#include <stdlib.h>

/* The stack is as large as a main thread's, which the runtime counts on. */
enum { TASKS_AHEAD_PER_THREAD = 8, STACK_SIZE = 8 * 1024 * 1024 };

typedef struct pool {
    const pool_job *job;
    pthread_mutex_t lock;
    pthread_cond_t task_done, room_made;
    size_t next, delivered, end;
    size_t window; /* how far `next` may be ahead of `delivered` */
    bool *done;    /* by task, modulo `window` */
} pool;

static void *work(void *context)
{
    pool *shared = context;
    pthread_mutex_lock(&shared->lock);
    while (shared->next < shared->end) {
        if (shared->next - shared->delivered == shared->window) {
            pthread_cond_wait(&shared->room_made, &shared->lock);
            continue;
        }
        size_t task = shared->next++;
        pthread_mutex_unlock(&shared->lock);
        shared->job->run(shared->job->context, task);
        pthread_mutex_lock(&shared->lock);
        shared->done[task % shared->window] = true;
        if (task == shared->delivered)
            pthread_cond_signal(&shared->task_done);
    }
    pthread_mutex_unlock(&shared->lock);
    return NULL;
}

static void deliver_all(pool *shared)
{
    pthread_mutex_lock(&shared->lock);
    while (shared->delivered < shared->end) {
        size_t task = shared->delivered;
        while (!shared->done[task % shared->window])
            pthread_cond_wait(&shared->task_done, &shared->lock);
        pthread_mutex_unlock(&shared->lock);
        bool go_on = shared->job->deliver(shared->job->context, task);
        pthread_mutex_lock(&shared->lock);
        shared->done[task % shared->window] = false;
        shared->delivered++;
        if (!go_on)
            shared->end = 0;
        pthread_cond_broadcast(&shared->room_made);
    }
    pthread_mutex_unlock(&shared->lock);
}

static unsigned start_threads(pool *shared, pthread_t *threads, unsigned wanted)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return 0;
    unsigned count = 0;
    if (pthread_attr_setstacksize(&attributes, STACK_SIZE) == 0)
        while (count < wanted && pthread_create(&threads[count], &attributes, work, shared) == 0)
            count++;
    pthread_attr_destroy(&attributes);
    return count;
}

bool pool_run(const pool_job *job)
{
    size_t tasks = job->end - job->first;
    unsigned wanted = tasks < job->threads ? (unsigned)tasks : job->threads;
    pool shared = {.job = job,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .task_done = PTHREAD_COND_INITIALIZER,
                   .room_made = PTHREAD_COND_INITIALIZER,
                   .next = job->first,
                   .delivered = job->first,
                   .end = job->end,
                   .window = (size_t)wanted * TASKS_AHEAD_PER_THREAD};
    shared.done = calloc(shared.window, sizeof *shared.done);
    pthread_t *threads = calloc(wanted, sizeof *threads);
    unsigned count = shared.done && threads ? start_threads(&shared, threads, wanted) : 0;
    if (count)
        deliver_all(&shared);
    for (unsigned i = 0; i < count; i++)
        pthread_join(threads[i], NULL);
    free(threads);
    free(shared.done);
    return count > 0;
}
