/* Guards for calls that may recurse through the model, and constants. */
#include "eval/instances/calls.h"

#include "eval/instances/keep.h"
#include "model/model.h"

static bool may_change(const xp_instance *instance)
{
    return instance && instance->index == XP_CONSTRUCTED;
}

bool xp_recall(xp_eval *eval, xp_call *call)
{
    if (!xp_enter(eval))
        return false;
    if (may_change(call->key.first) || may_change(call->key.second))
        return true;
    bool has_room = eval->memo.count < XP_MEMO_ENTRIES;
    xp_memo_entry *entry =
        has_room ? xp_memo_entry_for(&eval->memo, call->key) : xp_memo_find(&eval->memo, call->key);
    if (!entry && !has_room)
        return true;
    if (entry && entry->state == XP_MEMO_NEW) {
        entry->state = XP_MEMO_RUNNING;
        call->remembered = true;
        return true;
    }

    xp_leave(eval);
    if (!entry)
        xp_stop_eval(eval, XP_STOPPED_MEMORY);
    else if (entry->state == XP_MEMO_DONE)
        call->result = entry->result;
    else
        xp_stop_eval(eval, entry->state == XP_MEMO_TOO_DEEP ? XP_STOPPED_DEPTH : XP_STOPPED_CYCLE);
    return false;
}

bool xp_holds_constructed(xp_value value)
{
    for (size_t i = 0; i < value.count; i++)
        if (xp_holds_constructed(xp_at(value, i)))
            return true;
    return may_change(xp_ref_of(value));
}

void xp_remember(xp_eval *eval, const xp_call *call)
{
    xp_memo_entry *entry = xp_memo_find(&eval->memo, call->key);
    entry->state = XP_MEMO_NEW;
    if (eval->stopped == XP_STOPPED_CYCLE) {
        entry->state = XP_MEMO_CYCLIC;
    } else if (eval->stopped == XP_STOPPED_DEPTH) {
        entry->state = XP_MEMO_TOO_DEEP;
    } else if (!eval->stopped && eval->memo.values.size < XP_MEMO_BYTES &&
               !xp_holds_constructed(call->result)) {
        entry->result = xp_keep(eval, &eval->memo.values, call->result);
        if (!eval->stopped)
            entry->state = XP_MEMO_DONE;
    }
}

struct xp_constant_state {
    xp_value value;
    bool known;
};

xp_value xp_constant(xp_eval *eval, size_t number, xp_value (*compute)(xp_eval *eval))
{
    if (!eval->constants)
        eval->constants = xp_arena_take_zeroed(&eval->lasting, eval->schema->constant_count *
                                                                   sizeof *eval->constants);
    if (!eval->constants) {
        xp_stop_eval(eval, XP_STOPPED_MEMORY);
        return XP_NO_VALUE;
    }
    struct xp_constant_state *constant = &eval->constants[number];
    if (!constant->known && xp_enter(eval)) {
        constant->value = xp_keep(eval, &eval->lasting, compute(eval));
        constant->known = !eval->stopped;
        xp_leave(eval);
    }
    return constant->value;
}
