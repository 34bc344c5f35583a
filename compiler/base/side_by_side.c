/* Two pieces of work on two threads, or in turn if there is no second one to be had. */
#include "base/side_by_side.h"

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

#include "system/threads.h"

typedef struct attempt {
    task work;
    arena *memory;
    bool is_done;
} attempt;

/* Running out of memory must not jump to another thread, or away from one that is still at work. */
static void *try_task(void *argument)
{
    attempt *each = argument;
    jmp_buf out_of_memory, *outer = each->memory->on_failure;
    each->memory->on_failure = &out_of_memory;
    if (!setjmp(out_of_memory)) {
        each->work.run(each->work.context, each->memory);
        each->is_done = true;
    }
    each->memory->on_failure = outer;
    return NULL;
}

void run_side_by_side(arena *memory, task here, task beside)
{
    arena more = {0};
    attempt first = {here, memory, false}, second = {beside, &more, false};
    pthread_t thread;
    bool has_thread = pthread_create(&thread, NULL, try_task, &second) == 0;
    try_task(&first);
    if (has_thread)
        pthread_join(thread, NULL);
    else
        try_task(&second);
    arena_adopt(memory, &more);
    if (!first.is_done || !second.is_done)
        arena_fail(memory);
}

static void map_room(void *room, arena *memory)
{
    (void)memory;
    arena_map_room(*(const arena_room *)room);
}

void run_while_mapping(arena *memory, task work, size_t expected)
{
    arena_room room = xp_worker_count(0, 2) > 1 ? arena_expect(memory, expected) : (arena_room){0};
    if (room.size)
        run_side_by_side(memory, work, (task){map_room, &room});
    else
        work.run(work.context, memory);
}
