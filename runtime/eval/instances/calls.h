/* Guards for calls that may recurse through the model, and constants.
 *
 * Shallow calls cost a counter. Once a call has led to many others, results are remembered, which
 * makes long chains and shared subtrees linear, and shows a cycle as a call that meets itself. */
#ifndef XP_EVAL_INSTANCES_CALLS_H
#define XP_EVAL_INSTANCES_CALLS_H

#include "eval/eval.h"

enum { XP_CALLS_BEFORE_MEMO = 32 };

/* The caller sets `key` and zeroes the rest. */
typedef struct xp_call {
    xp_memo_key key;
    xp_value result;
    bool remembered;
} xp_call;

bool xp_recall(xp_eval *eval, xp_call *call);
void xp_remember(xp_eval *eval, const xp_call *call);

/* False if `call->result` already holds the result. After true, call xp_end_call. */
XP_INLINE bool xp_begin_call(xp_eval *eval, xp_call *call)
{
    eval->calls = eval->depth ? eval->calls + 1 : 0;
    if (XP_UNLIKELY(eval->calls > XP_CALLS_BEFORE_MEMO))
        return xp_recall(eval, call);
    return xp_enter(eval);
}

XP_INLINE void xp_end_call(xp_eval *eval, xp_call *call, xp_value result)
{
    call->result = result;
    xp_leave(eval);
    if (XP_UNLIKELY(call->remembered))
        xp_remember(eval, call);
}

/* The value of a constant, computed on first use. */
xp_value xp_constant(xp_eval *eval, size_t number, xp_value (*compute)(xp_eval *eval));

/* Whether it is a constructed instance, or an aggregate that has one. */
bool xp_holds_constructed(xp_value value);

#endif
