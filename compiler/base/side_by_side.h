/* Two pieces of work on two threads. */
#ifndef EXPRESSC_BASE_SIDE_BY_SIDE_H
#define EXPRESSC_BASE_SIDE_BY_SIDE_H

#include "base/arena.h"

typedef struct task {
    void (*run)(void *context, arena *memory);
    void *context;
} task;

/* Neither may change what the other uses. `beside` must not recurse deeply, and gets an arena that
 * lasts only for the call; what it allocates there lasts as long as `memory`. */
void run_side_by_side(arena *memory, task here, task beside);

/* Runs `work`, while a second processor, if there is one, has the system clear the pages for the
 * next `expected` bytes of `memory`. That would take a sixth of a compilation's time. */
void run_while_mapping(arena *memory, task work, size_t expected);

#endif
