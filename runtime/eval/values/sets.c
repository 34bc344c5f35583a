/* The operators on aggregates (ISO 10303-11, 12.6). */
/* Hot: runs for many values of a rule. */
#include "eval/values/sets.h"

#include "eval/values/aggregates.h"

/* A literal takes the other operand's kind. */
static xp_value in_kind_of(xp_eval *eval, xp_value aggregate, xp_value other)
{
    bool adapts = (aggregate.form & ~other.form & XP_ANY_KIND) && other.kind != XP_ARRAY;
    return adapts ? xp_as_kind(eval, aggregate, other.kind) : aggregate;
}

xp_value xp_union(xp_eval *eval, xp_value a, xp_value b)
{
    if (!xp_is_aggregate(a) || !xp_is_aggregate(b) || !xp_steps(eval, b.count))
        return XP_NO_VALUE;
    a = in_kind_of(eval, a, b);
    if (b.count)
        a = xp_reserve(eval, a, b.count);
    for (size_t i = 0; i < b.count; i++)
        a = xp_push(eval, a, xp_element_at(eval, b, i));
    return a;
}

xp_value xp_append(xp_eval *eval, xp_value aggregate, xp_value element)
{
    return element.kind == XP_UNSET ? XP_NO_VALUE : xp_push(eval, aggregate, element);
}

xp_value xp_prepend(xp_eval *eval, xp_value element, xp_value aggregate)
{
    if (aggregate.kind == XP_LIST && element.kind != XP_UNSET)
        return xp_insert(eval, aggregate, element, 0);
    return xp_append(eval, aggregate, element);
}

/* A SET takes no partner twice, so an index that `b` has will do without counts. */
static bool can_search(xp_value a, xp_value b)
{
    return a.kind == XP_SET && xp_growing_index(b).slots;
}

/* The elements of `a` that find, or do not find, a partner in `b`. */
static xp_value filter_by_partner(xp_eval *eval, xp_value a, xp_value b, bool found, xp_kind kind)
{
    bool searches = can_search(a, b);
    xp_tally tally;
    if (!xp_is_aggregate(a) || !xp_is_aggregate(b) || !xp_steps(eval, a.count) ||
        (!searches && !xp_tally_of(eval, &tally, b)))
        return XP_NO_VALUE;
    xp_value result = xp_empty(kind == XP_ARRAY ? XP_BAG : kind);
    for (size_t i = 0; i < a.count; i++) {
        xp_value element = xp_element_at(eval, a, i);
        bool has_partner = searches ? xp_member(eval, element, XP_BY_INSTANCE, b) == XP_TRUE
                                    : xp_tally_take(eval, &tally, element);
        if (has_partner == found)
            result = xp_push(eval, result, element);
    }
    return result;
}

xp_value xp_difference(xp_eval *eval, xp_value a, xp_value b)
{
    a = xp_is_aggregate(b) ? in_kind_of(eval, a, b) : a;
    return filter_by_partner(eval, a, b, false, a.kind);
}

xp_value xp_without(xp_eval *eval, xp_value aggregate, xp_value element)
{
    if (element.kind == XP_UNSET)
        return XP_NO_VALUE;
    return filter_by_partner(eval, aggregate, xp_aggregate(XP_BAG, XP_AS_VALUE, &element, 1), false,
                             aggregate.kind);
}

xp_value xp_intersection(xp_eval *eval, xp_value a, xp_value b)
{
    return filter_by_partner(eval, a, b, true,
                             a.kind == XP_SET || b.kind == XP_SET ? XP_SET : XP_BAG);
}

static bool has_unset_element(xp_value aggregate)
{
    for (size_t i = 0; i < aggregate.count; i++)
        if (xp_at(aggregate, i).kind == XP_UNSET)
            return true;
    return false;
}

xp_logical xp_subset(xp_eval *eval, xp_value a, xp_value b)
{
    if (can_search(a, b)) {
        for (size_t i = 0; i < a.count && xp_step(eval); i++)
            if (xp_member(eval, xp_at(a, i), XP_BY_INSTANCE, b) != XP_TRUE)
                return has_unset_element(a) ? XP_UNKNOWN : XP_FALSE;
        return XP_TRUE;
    }
    xp_value rest = xp_difference(eval, a, b);
    if (rest.kind == XP_UNSET)
        return XP_UNKNOWN;
    if (rest.count && (has_unset_element(a) || has_unset_element(b)))
        return XP_UNKNOWN;
    return xp_bool(rest.count == 0);
}
