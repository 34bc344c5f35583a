/* The state of rule evaluation on one thread: scratch memory, limits, and why it stopped. */
#include "eval/eval.h"

#include <stdio.h>

#include "model/model.h"

bool xp_eval_init(xp_eval *eval, const xp_model *model)
{
    /* Evaluation changes nothing that a caller can see; it only adds shapes, under their lock. */
    *eval = (xp_eval){.model = (xp_model *)model,
                      .schema = model->schema,
                      .scratch.allocator = &model->allocator,
                      .lasting.allocator = &model->allocator,
                      .lookups.allocator = &model->allocator,
                      .memo.values.allocator = &model->allocator,
                      .era = 1,
                      .scratch_limit_mb = XP_SCRATCH_LIMIT_MB,
                      .step_limit = XP_BASE_STEPS + (int64_t)model->count * XP_STEPS_PER_INSTANCE};
    bool has_first_block = xp_arena_take(&eval->scratch, 0) != NULL;
    eval->scratch_start = eval->scratch;
    xp_eval_reset(eval);
    return has_first_block;
}

void xp_eval_free(xp_eval *eval)
{
    xp_memo_clear(&eval->memo);
    xp_arena_free(&eval->scratch);
    xp_arena_free(&eval->lasting);
    xp_release(eval->scratch.allocator, eval->candidates, eval->candidate_capacity,
               sizeof(xp_instance *));
    xp_forget_lookups(eval);
}

void *xp_take_for_lookups(xp_eval *eval, size_t size)
{
    void *block = xp_arena_take_zeroed(&eval->lookups, size);
    if (!block)
        xp_stop_eval(eval, XP_STOPPED_MEMORY);
    return block;
}

void xp_forget_lookups(xp_eval *eval)
{
    xp_arena_free(&eval->lookups);
    eval->walkers = NULL;
    eval->key_indexes = NULL;
}

void xp_eval_use_stack(xp_eval *eval, size_t size)
{
    /* The caller's frame, and so those of its other callees, may lie a little above this one. */
    enum { MARGIN = 16 * 1024 };
    eval->stack_start = XP_STACK_ADDRESS() + MARGIN;
    eval->stack_size = size + MARGIN;
}

void xp_eval_release(xp_eval *eval)
{
    xp_arena_rewind(&eval->scratch, &eval->scratch_start);
    /* Only now does nothing point into it. A later evaluation may need the room. */
    if (eval->memo.values.size > XP_MEMO_BYTES / 2)
        xp_memo_clear(&eval->memo);
}

void xp_release_scope(xp_eval *eval, const xp_scope *scope)
{
    enum { AMPLE_ROOM = 1 << 19 };
    xp_arena *scratch = &eval->scratch;
    xp_arena_rewind(scratch, scope);
    /* At the end of a block, each round would take a new one and give it back. */
    size_t room = (size_t)(scratch->end - scratch->next);
    if (room < AMPLE_ROOM && room < scratch->size / 4 && !xp_arena_refill(scratch, 0))
        xp_stop_eval(eval, XP_STOPPED_MEMORY);
}

void xp_stop_eval(xp_eval *eval, xp_stop reason)
{
    if (!eval->stopped || reason == XP_STOPPED_MEMORY)
        eval->stopped = reason;
    eval->steps = -1;
}

void xp_resume_eval(xp_eval *eval, int64_t steps)
{
    if (eval->stopped == XP_STOPPED_MEMORY)
        return;
    eval->stopped = XP_RUNNING;
    eval->steps = steps;
}

void xp_describe_stop(const xp_eval *eval, char *text, size_t size)
{
    if (eval->stopped == XP_STOPPED_CYCLE)
        snprintf(text, size, "it follows a cycle of references");
    else if (eval->stopped == XP_STOPPED_DEPTH)
        snprintf(text, size, "its calls nest deeper than the limit of %d, or than the stack allows",
                 XP_DEPTH_LIMIT);
    else if (eval->stopped == XP_STOPPED_STEPS)
        snprintf(text, size, "it takes more than the limit of %lld steps",
                 (long long)eval->step_limit);
    else if (eval->stopped == XP_STOPPED_SCRATCH)
        snprintf(text, size, "its values need more than the limit of %d MB",
                 (int)eval->scratch_limit_mb);
    else if (eval->stopped == XP_STOPPED_UNTYPED)
        snprintf(text, size, "the schema has a fault: %s", eval->untyped);
    else
        snprintf(text, size, "out of memory");
}

xp_value xp_untyped(xp_eval *eval, const char *reason)
{
    if (!eval->stopped)
        eval->untyped = reason;
    xp_stop_eval(eval, XP_STOPPED_UNTYPED);
    return XP_NO_VALUE;
}

void *xp_more_scratch(xp_eval *eval, size_t count, size_t size)
{
    const uint64_t limit = (uint64_t)eval->scratch_limit_mb * 1000000;
    if (XP_UNLIKELY(count > limit || eval->scratch.size + (uint64_t)count * size > limit)) {
        xp_stop_eval(eval, XP_STOPPED_SCRATCH);
        return NULL;
    }
    void *block = xp_arena_take(&eval->scratch, count * size);
    if (XP_UNLIKELY(!block))
        xp_stop_eval(eval, XP_STOPPED_MEMORY);
    return block;
}
