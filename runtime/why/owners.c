/* The nearest instances with a UNIQUE key that lead to one without. */
/* Cold: runs only for a rule that is broken. */
#include "why/owners.h"

#include "eval/values/aggregates.h"

enum { XP_LONGEST_KEY = 16, XP_MOST_VISITED = 20000, XP_STEPS_PER_VISIT = 10 };

static bool has_key(const xp_instance *instance)
{
    xp_value key[XP_LONGEST_KEY];
    return xp_unique_key(instance, key, XP_LONGEST_KEY) > 0;
}

static bool is_first_visit(xp_eval *eval, const xp_instance *instance)
{
    static const char visited;
    size_t before = eval->memo.count;
    if (!xp_memo_entry_for(&eval->memo, (xp_memo_key){&visited, instance, NULL}))
        xp_stop_eval(eval, XP_STOPPED_MEMORY);
    return eval->memo.count > before;
}

/* Goes outwards ring by ring, and ends with the first ring that has an owner. */
void xp_find_owners(xp_eval *eval, const xp_instance *instance, xp_why *why)
{
    if (has_key(instance) || !is_first_visit(eval, instance))
        return;
    xp_value queue = xp_push(eval, xp_empty(XP_LIST), xp_ref(instance));
    for (size_t next = 0, ring_end = 1; next < ring_end && !eval->stopped; next++) {
        xp_refs users = xp_referrers(xp_ref_at(queue, next));
        if (users.kind == XP_UNSET)
            xp_stop_eval(eval, XP_STOPPED_MEMORY);
        for (size_t i = 0; i < users.count; i++) {
            const xp_instance *user = xp_ref_at(users, i);
            if (why->owner_count == XP_MAX_OWNERS || !xp_steps(eval, XP_STEPS_PER_VISIT))
                return;
            if (!is_first_visit(eval, user))
                continue;
            if (has_key(user))
                why->owners[why->owner_count++] = user;
            else if (queue.count < XP_MOST_VISITED)
                queue = xp_push(eval, queue, xp_ref(user));
            else
                break;
        }
        if (next + 1 == ring_end && !why->owner_count)
            ring_end = queue.count;
    }
}
