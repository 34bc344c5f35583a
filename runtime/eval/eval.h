/* The state of rule evaluation on one thread: scratch memory, limits, and why it stopped.
 *
 * An evaluation that cannot finish sets `stopped`. Every loop and recursive call then gives up, so
 * the code unwinds by itself, and whoever started the evaluation ignores its result. */
#ifndef XP_EVAL_EVAL_H
#define XP_EVAL_EVAL_H

#include "model/shape.h"
#include "model/value.h"
#include "system/memo.h"

enum {
    XP_DEPTH_LIMIT = 250000,
    XP_BASE_STEPS = 50000000, /* for one rule on one instance */
    XP_STEPS_PER_INSTANCE = 100,
    XP_GLOBAL_STEP_FACTOR = 20,
    XP_SCRATCH_LIMIT_MB = 2000
};

typedef enum xp_stop {
    XP_RUNNING,
    XP_STOPPED_CYCLE,
    XP_STOPPED_DEPTH,
    XP_STOPPED_STEPS,
    XP_STOPPED_SCRATCH,
    XP_STOPPED_UNTYPED,
    XP_STOPPED_MEMORY
} xp_stop;

enum { XP_CONSTRUCTOR_BUCKETS = 64 };

/* Past these, results are looked up but no more are added. */
enum { XP_MEMO_ENTRIES = 1 << 21, XP_MEMO_BYTES = 1 << 28 };

struct xp_eval {
    xp_model *model;
    const xp_schema *schema;
    xp_arena scratch; /* emptied after each evaluation */
    xp_arena scratch_start;
    int64_t steps; /* that are left */
    int64_t step_limit;
    uint32_t scratch_limit_mb;
    uint32_t depth;
    uint32_t calls; /* guarded calls since the depth was last 0 */
    uintptr_t stack_start;
    size_t stack_size;
    xp_stop stopped;
    const char *untyped; /* the reason, for XP_STOPPED_UNTYPED */

    uint32_t scope;   /* how many xp_scopes are open */
    bool scopes_leak; /* an instance from outside a scope was changed, so none may free memory */
    /* The open scopes deeper than the first of these, down to the second, hold a value that is
     * remembered for an instance from outside them. */
    uint32_t held_from, held_to;
    uint32_t comparison;     /* numbers the outermost comparisons of entity values */
    uint32_t pairs_compared; /* in the current one */

    uint64_t constructed;   /* how many instances have been */
    uint64_t last_deriving; /* the number of the last of them that has a derived aggregate */
    uint64_t era;           /* ends when one changes that a remembered value rests on */

    xp_memo memo;
    uint64_t costly;  /* by id modulo 64: the attributes that may have remembered values */
    xp_arena lasting; /* constants and constructors */
    struct xp_constant_state *constants;
    struct xp_constructor *constructors[XP_CONSTRUCTOR_BUCKETS];

    const xp_instance **candidates; /* of the open probes; from xp_grow */
    size_t candidate_count, candidate_capacity;

    /* These depend on the model alone, and last until it changes. */
    xp_arena lookups;
    struct xp_walker *walkers;
    const struct xp_key_index *key_indexes;
};

/* False if memory runs out; call xp_eval_free either way. */
bool xp_eval_init(xp_eval *eval, const xp_model *model);
void xp_eval_free(xp_eval *eval);
/* Zeroed; NULL, and the evaluation stops, if there is no memory. */
void *xp_take_for_lookups(xp_eval *eval, size_t size);
/* Call this once the model has changed. */
void xp_forget_lookups(xp_eval *eval);
/* Lets evaluations use `size` bytes of stack from the caller's frame on. */
void xp_eval_use_stack(xp_eval *eval, size_t size);

/* The part of xp_eval_reset that follows an evaluation which took much memory. */
void xp_eval_release(xp_eval *eval);

/* Frees the last evaluation's values, and gives the next its full limits. */
XP_INLINE void xp_eval_reset(xp_eval *eval)
{
    if (XP_UNLIKELY(eval->scratch.blocks != eval->scratch_start.blocks))
        xp_eval_release(eval);
    eval->scratch.next = eval->scratch_start.next;
    eval->steps = eval->step_limit;
    eval->stopped = XP_RUNNING;
    eval->scopes_leak = false;
}

void xp_stop_eval(xp_eval *eval, xp_stop reason);
/* Lets what follows run with so many steps, unless memory has run out. */
void xp_resume_eval(xp_eval *eval, int64_t steps);
void xp_describe_stop(const xp_eval *eval, char *text, size_t size);
/* Stands for an expression that the compiler could not type. */
xp_value xp_untyped(xp_eval *eval, const char *reason);

/* Counts work against the limit. False once the evaluation has stopped. */
XP_INLINE bool xp_steps(xp_eval *eval, int64_t count)
{
    if (XP_LIKELY((eval->steps -= count) >= 0))
        return true;
    xp_stop_eval(eval, XP_STOPPED_STEPS);
    return false;
}

XP_INLINE bool xp_step(xp_eval *eval)
{
    return xp_steps(eval, 1);
}

XP_INLINE bool xp_stack_is_full(const xp_eval *eval)
{
    return eval->stack_start - XP_STACK_ADDRESS() > eval->stack_size;
}

/* Guards a recursion. After true, call xp_leave. */
XP_INLINE bool xp_enter(xp_eval *eval)
{
    if (XP_UNLIKELY(eval->depth >= XP_DEPTH_LIMIT || xp_stack_is_full(eval)))
        xp_stop_eval(eval, XP_STOPPED_DEPTH);
    if (!xp_step(eval))
        return false;
    eval->depth++;
    return true;
}

XP_INLINE void xp_leave(xp_eval *eval)
{
    eval->depth--;
}

/* Scratch memory; NULL, and the evaluation stops, if there is none. */
void *xp_more_scratch(xp_eval *eval, size_t count, size_t size);

XP_INLINE void *xp_scratch(xp_eval *eval, size_t count, size_t size)
{
    bool fits = count <= UINT16_MAX && size <= UINT16_MAX &&
                count * size < (size_t)(eval->scratch.end - eval->scratch.next);
    return XP_LIKELY(fits) ? xp_arena_take(&eval->scratch, count * size)
                           : xp_more_scratch(eval, count, size);
}

/* Frees what a QUERY's condition allocated, so that memory does not grow with the work done. */
typedef xp_arena xp_scope;

XP_INLINE xp_scope xp_open_scope(xp_eval *eval)
{
    eval->scope++;
    return eval->scratch;
}

/* The part of xp_close_scope for a scope that took blocks of its own. */
void xp_release_scope(xp_eval *eval, const xp_scope *scope);

XP_INLINE void xp_close_scope(xp_eval *eval, const xp_scope *scope)
{
    if (XP_UNLIKELY(eval->scope-- == eval->held_to)) {
        eval->held_to = eval->scope > eval->held_from ? eval->scope : 0;
        return;
    }
    if (eval->scopes_leak)
        return;
    if (XP_LIKELY(eval->scratch.blocks == scope->blocks))
        eval->scratch.next = scope->next;
    else
        xp_release_scope(eval, scope);
}

#endif
