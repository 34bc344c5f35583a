/* The life of a studio, its memory and its dice. */
#include "example/1_sketch/studio.h"

#include <stdlib.h>

#include "common/failure.h"

enum { ROOM_SIZE = 16 << 20 };

void end_for_memory(void)
{
    print_failure("expressc example", "out of memory");
    _Exit(2);
}

void *take(studio *in, size_t count, size_t size)
{
    void *block = xp_arena_take_zeroed(&in->memory, count * size);
    need_memory(block != NULL);
    return block;
}

/* With malloc, the pages of each trial would go back to the system, and be fetched again. */
static void *allocate_for_trial(void *context, size_t size)
{
    studio *in = context;
    size = (size + 15) & ~(size_t)15;
    if (size >= ROOM_SIZE - in->room_used)
        return malloc(size);
    in->blocks_out++;
    in->room_used += size;
    return in->room + in->room_used - size;
}

static void release_for_trial(void *context, void *block, size_t size)
{
    studio *in = context;
    (void)size;
    if ((uintptr_t)block - (uintptr_t)in->room >= ROOM_SIZE)
        free(block);
    else if (--in->blocks_out == 0)
        in->room_used = 0;
}

void open_studio(studio *in, const xp_schema *schema, uint64_t seed)
{
    *in = (studio){.shapes = xp_model_new(schema, NULL),
                   .for_trials = {allocate_for_trial, release_for_trial, in},
                   .room = malloc(ROOM_SIZE),
                   .dice = seed};
    need_memory(in->shapes && in->room);
    in->schema = in->shapes->schema;
    in->memory.allocator = &in->shapes->allocator;
    in->options = (const xp_id **)take(in, schema->type_count, sizeof *in->options);
    estimate_costs(in);
}

void close_studio(studio *in)
{
    xp_arena_free(&in->memory);
    xp_free(in->shapes);
    free(in->room);
}

bool has_work_left(const studio *in)
{
    return in->work > 0;
}

/* SplitMix64. */
size_t roll(studio *in, size_t count)
{
    uint64_t bits = in->dice += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return count ? (size_t)((bits ^ bits >> 31) % count) : 0;
}

bool chance(studio *in, unsigned percent)
{
    return roll(in, 100) < percent;
}

bool draws(studio *in, size_t weight, size_t *total)
{
    *total += weight;
    return weight && roll(in, *total) < weight;
}
