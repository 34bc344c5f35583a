/* What one search works with: the schema, memory, dice, and the work that it may still do.
 *
 * Nothing here depends on time, addresses or other searches, so a seed decides the result. For the
 * same reason no expression throws the dice twice where C leaves the order open. */
#ifndef EXAMPLE_SKETCH_STUDIO_H
#define EXAMPLE_SKETCH_STUDIO_H

#include "model/model.h"
#include "model/value.h"

/* The cost of a type whose values need a cycle of references. */
enum { ENDLESS_COST = 1000 };

typedef struct studio {
    const xp_schema *schema; /* narrowed, if it is one of several */
    xp_model *shapes;        /* has no instances */
    xp_arena memory;
    xp_allocator for_trials; /* hands out `room` again and again, for one model at a time */
    char *room;
    size_t room_used, blocks_out;
    uint64_t dice;
    int64_t work;
    uint32_t *costs;       /* by type: about how many instances its smallest value needs */
    uint32_t *own_costs;   /* the same without an entity's subtypes */
    const xp_id **options; /* by type, once they are asked for */
} studio;

/* ---- studio.c ---- */

void open_studio(studio *in, const xp_schema *schema, uint64_t seed);
void close_studio(studio *in);
bool has_work_left(const studio *in);

/* To go on with less memory would give another result. */
_Noreturn void end_for_memory(void);

static inline void need_memory(bool has_it)
{
    if (!has_it)
        end_for_memory();
}

/* Zeroed, and kept until the studio is closed. */
void *take(studio *in, size_t count, size_t size);

/* From 0 to `count` - 1; 0 if there are none. */
size_t roll(studio *in, size_t count);
bool chance(studio *in, unsigned percent);
/* For a choice among candidates that come one by one: whether this one replaces the choice so far.
 * `total` starts at 0. */
bool draws(studio *in, size_t weight, size_t *total);

/* ---- types.c ---- */

void estimate_costs(studio *in);
/* What a value of the type may be in the end, and then 0: entities that are not abstract, the
 * other types that a select lists, or else the type itself. */
const xp_id *options_of(studio *in, xp_id type);
/* For `draws`: it favours options that need few instances. */
size_t weight_of(const studio *in, xp_id option);
/* Whether TYPEOF has `type` for the values of an option. */
bool option_is(const studio *in, xp_id option, xp_id type);
/* Whether a value of `type` may be, or contain, one that is declared as `inner`. */
bool may_hold(const studio *in, xp_id type, xp_id inner);
/* The type of a slot after redeclarations. */
xp_id slot_type(const xp_shape *shape, size_t slot);
/* The slot of an attribute that is not derived in this shape, or -1. */
int slot_of(const xp_shape *shape, xp_id attribute);
/* A shape that may be instantiated, with the entity and all that `base` has. `base` may be NULL.
 * NULL if none is found. */
const xp_shape *shape_with(studio *in, const xp_shape *base, xp_id entity);

#endif
