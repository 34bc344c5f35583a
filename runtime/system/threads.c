/* Tasks spread over threads, and locks. With XP_NO_THREADS all runs on the calling thread. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include "system/threads.h"

#include "system/memory.h"
#include "system/quotas.h"
#include "system/win32.h"

#if !defined(XP_NO_THREADS) && (defined(__wasi__) || defined(_MSC_VER))
#define XP_NO_THREADS
#endif

#ifndef XP_NO_THREADS
#include <pthread.h>
#include <sched.h>
#include <unistd.h>
#endif

/* How much of the calling thread's stack a task may use. WebAssembly has 64 kB in all. */
#ifndef XP_CALLER_STACK
#ifdef __wasm__
#define XP_CALLER_STACK (32 * 1024)
#else
#define XP_CALLER_STACK (256 * 1024)
#endif
#endif

typedef struct xp_job_state {
    const xp_job *job;
    atomic_size_t next_task;
    atomic_bool ended;
    xp_lock progress_lock;
    size_t finished;
} xp_job_state;

static bool report_task_done(xp_job_state *state)
{
    const xp_job *job = state->job;
    if (!job->progress)
        return true;
    xp_acquire(&state->progress_lock);
    double share = (double)++state->finished / (double)job->tasks;
    bool go_on =
        !state->ended &&
        job->progress(job->progress_context,
                      job->progress_from + share * (job->progress_to - job->progress_from));
    if (!go_on)
        state->ended = true;
    xp_unlock(&state->progress_lock);
    return go_on;
}

static void work_on_job(xp_job_state *state, const xp_worker *worker)
{
    const xp_job *job = state->job;
    while (!state->ended) {
        size_t task = atomic_fetch_add(&state->next_task, 1);
        if (task >= job->tasks)
            return;
        if (!job->run(job->context, task, worker) || !report_task_done(state))
            state->ended = true;
    }
}

#ifdef XP_NO_THREADS

static unsigned usable_threads(unsigned requested)
{
    return requested ? requested : 1;
}

void xp_let_others_run(void)
{
}

static void spread_job(xp_job_state *state)
{
    work_on_job(state, &(xp_worker){0, XP_CALLER_STACK});
}

#else

static unsigned processor_count(void)
{
#if defined(__linux__) && defined(CPU_COUNT)
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (unsigned)CPU_COUNT(&allowed);
#endif
#ifdef _WIN32
    long count = pthread_num_processors_np();
#else
    long count = sysconf(_SC_NPROCESSORS_ONLN);
#endif
    return count > 0 ? (unsigned)count : 1;
}

/* The GNU C library reserves a heap of this size for each thread that allocates. */
enum { XP_MEGABYTE = 1 << 20, XP_PLAIN_STACK = 2 * XP_MEGABYTE, XP_THREAD_HEAP = 64 * XP_MEGABYTE };

/* It costs address space only. Verdicts depend on it, so it is the same for any number of threads.
 */
static size_t deep_stack_size(size_t quota)
{
    size_t most = (size_t)(sizeof(void *) >= 8 ? 512 : 128) * XP_MEGABYTE;
    size_t share = quota / 16 / XP_MEGABYTE * XP_MEGABYTE;
    return share > most ? most : share < XP_PLAIN_STACK ? XP_PLAIN_STACK : share;
}

/* Threads may reserve half of the address space. Each may start one more, with a deep stack. */
static unsigned usable_threads(unsigned requested)
{
    size_t count = requested ? requested : processor_count();
    size_t allowed = requested || count == 1 ? count : xp_processor_quota("");
    size_t quota = xp_address_space_quota();
    size_t fitting = quota == SIZE_MAX
                         ? count
                         : quota / 2 / (deep_stack_size(quota) + (size_t)2 * XP_THREAD_HEAP);
    count = allowed < count ? allowed : count;
    return (unsigned)(!fitting ? 1 : fitting < count ? fitting : count);
}

/* A large model may have taken that half, and its checks still need a share. */
static unsigned workers_with_room(unsigned workers, size_t stack_size, size_t quota)
{
    xp_allocator system = xp_default_allocator();
    for (; workers > 1 && quota != SIZE_MAX; workers--) {
        size_t size = workers * (stack_size + XP_THREAD_HEAP) + quota / 4;
        void *room = xp_allocate(&system, 1, size);
        xp_release(&system, room, 1, size);
        if (room)
            break;
    }
    return workers;
}

void xp_let_others_run(void)
{
    sched_yield();
}

typedef struct xp_thread {
#ifdef _WIN32
    void *handle;
#else
    pthread_t handle;
#endif
    xp_job_state *state;
    xp_worker worker;
} xp_thread;

#ifdef _WIN32
static unsigned __stdcall thread_main(void *argument)
{
    xp_thread *thread = argument;
    work_on_job(thread->state, &thread->worker);
    return 0;
}

/* pthread_create would have Windows set memory aside for the whole stack. */
static bool start_thread(xp_thread *thread, size_t stack_size)
{
    enum { ONLY_RESERVE = 0x10000 };
    thread->handle =
        (void *)_beginthreadex(NULL, (unsigned)stack_size, thread_main, thread, ONLY_RESERVE, NULL);
    return thread->handle != NULL;
}

static void join_thread(const xp_thread *thread)
{
    WaitForSingleObject(thread->handle, (unsigned long)-1);
    CloseHandle(thread->handle);
}

#else

static void *thread_main(void *argument)
{
    xp_thread *thread = argument;
    work_on_job(thread->state, &thread->worker);
    return NULL;
}

static bool start_thread(xp_thread *thread, size_t stack_size)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    bool started = pthread_attr_setstacksize(&attributes, stack_size) == 0 &&
                   pthread_create(&thread->handle, &attributes, thread_main, thread) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

static void join_thread(const xp_thread *thread)
{
    pthread_join(thread->handle, NULL);
}

#endif

/* All threads of a job have stacks of one size. Only the first may make do with a smaller one. */
static void spread_job(xp_job_state *state)
{
    const xp_job *job = state->job;
    size_t quota = job->deep_stack || job->workers > 1 ? xp_address_space_quota() : SIZE_MAX;
    size_t stack_size = job->deep_stack ? deep_stack_size(quota) : XP_PLAIN_STACK;
    unsigned workers = workers_with_room(job->workers, stack_size, quota);
    xp_thread threads[XP_MAX_THREADS];
    unsigned first = job->deep_stack ? 0 : 1; /* otherwise the caller is worker 0 */
    unsigned count = first;
    while (count < workers && count < XP_MAX_THREADS) {
        threads[count] =
            (xp_thread){.state = state, .worker = {count, stack_size - stack_size / 4}};
        if (start_thread(&threads[count], stack_size))
            count++;
        else if (count == 0 && stack_size / 4 >= XP_PLAIN_STACK)
            stack_size = stack_size / 4 / XP_MEGABYTE * XP_MEGABYTE;
        else
            break;
    }
    if (!job->deep_stack || count == 0)
        work_on_job(state, &(xp_worker){0, XP_CALLER_STACK});
    for (unsigned i = first; i < count; i++)
        join_thread(&threads[i]);
}

#endif

unsigned xp_worker_count(unsigned requested, size_t tasks)
{
    if (tasks <= 1)
        return 1;
    unsigned count = usable_threads(requested);
    if (count > XP_MAX_THREADS)
        count = XP_MAX_THREADS;
    return count < tasks ? count : (unsigned)tasks;
}

bool xp_run_job(const xp_job *job)
{
    xp_job_state state = {.job = job};
    if (job->tasks)
        spread_job(&state);
    return !state.ended;
}

bool xp_try_to_acquire(xp_lock *lock)
{
    return !atomic_exchange_explicit(&lock->held, 1, memory_order_acquire);
}

void xp_acquire(xp_lock *lock)
{
    while (!xp_try_to_acquire(lock))
        xp_let_others_run();
}

void xp_unlock(xp_lock *lock)
{
    atomic_store_explicit(&lock->held, 0, memory_order_release);
}
