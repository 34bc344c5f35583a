/* The nearest instances with a UNIQUE key that lead to one without. */
/* Cold: runs only for a rule that is broken. */
#include "why/owners.h"

#include "eval/values/aggregates.h"

enum { XP_LONGEST_KEY = 16, XP_MOST_RINGS = 32, XP_RING_SIZE = 256, XP_STEPS_PER_VISIT = 20 };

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

/* Gives the users of a ring that are not yet known, as many as a ring holds. */
static xp_value ring_around(xp_eval *eval, xp_value ring)
{
    xp_value next = xp_empty(XP_LIST);
    for (size_t i = 0; i < ring.count && next.count < XP_RING_SIZE; i++) {
        xp_refs users = xp_referrers(xp_ref_at(ring, i));
        if (users.kind == XP_UNSET)
            xp_stop_eval(eval, XP_STOPPED_MEMORY);
        for (size_t k = 0; k < users.count && next.count < XP_RING_SIZE; k++)
            if (xp_steps(eval, XP_STEPS_PER_VISIT) && is_first_visit(eval, xp_ref_at(users, k)))
                next = xp_push(eval, next, xp_at(users, k));
    }
    return next;
}

/* Goes outwards ring by ring, and ends with the first ring that has an owner. */
void xp_find_owners(xp_eval *eval, const xp_instance *instance, xp_why *why)
{
    if (!eval->schema->unique_count || has_key(instance) || !is_first_visit(eval, instance))
        return;
    xp_value ring = xp_push(eval, xp_empty(XP_LIST), xp_ref(instance));
    for (size_t rings = 0; rings < XP_MOST_RINGS && ring.count && !why->owner_count; rings++) {
        ring = ring_around(eval, ring);
        for (size_t i = 0; i < ring.count && why->owner_count < XP_MAX_OWNERS; i++)
            if (has_key(xp_ref_at(ring, i)))
                why->owners[why->owner_count++] = xp_ref_at(ring, i);
    }
}
