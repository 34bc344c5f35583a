/* A route says which instances a function collects, starting from one, and in which order.
 *
 * It may collect one twice. The result is a SET, so only the first time counts. */
#include "emit/2_flow/walks/routes.h"

static const leg unknown = {.kind = LEG_UNKNOWN};

const leg *new_leg(arena *memory, leg model)
{
    leg *copy = NEW(memory, leg);
    *copy = model;
    return copy;
}

static const leg *put_before(arena *memory, leg first, const leg *rest)
{
    first.next = rest;
    return new_leg(memory, first);
}

static size_t size_of(const leg *route)
{
    return route ? 1 + size_of(route->then) + size_of(route->next) : 0;
}

/* No walk is long, and a route can double with each statement. */
static const leg *if_short(const leg *route)
{
    enum { MOST_LEGS = 32 };
    return size_of(route) > MOST_LEGS ? &unknown : route;
}

const leg *one_after_the_other(arena *memory, const leg *first, const leg *second)
{
    if (!first)
        return second;
    return if_short(put_before(memory, *first, one_after_the_other(memory, first->next, second)));
}

static bool is_only(const leg *route, unsigned kind)
{
    return route && route->kind == kind && !route->next;
}

/* A hop to the instance itself only adds its conditions to the hop before. */
static leg with_filter_joined(arena *memory, leg outer)
{
    const leg *filter = outer.then;
    if (outer.kind != LEG_HOP || !is_only(filter, LEG_HOP) || filter->hop.users)
        return outer;
    outer.hop.conditions.capacity = outer.hop.conditions.count; /* so that adding makes a copy */
    for (size_t i = 0; i < filter->hop.conditions.count; i++)
        PUSH(memory, outer.hop.conditions, filter->hop.conditions.items[i]);
    outer.hop.leaves_out_path |= filter->hop.leaves_out_path;
    outer.then = filter->then;
    return outer;
}

const leg *from_each(arena *memory, const leg *route, const leg *then)
{
    if (!route || is_only(then, LEG_HERE))
        return route;
    const leg *rest = from_each(memory, route->next, then);
    if (route->kind == LEG_HERE)
        return one_after_the_other(memory, then, rest);
    if (route->kind != LEG_HOP && route->kind != LEG_BEYOND)
        return &unknown;
    leg longer = *route;
    longer.then = from_each(memory, route->then, then);
    return if_short(put_before(memory, with_filter_joined(memory, longer), rest));
}

static bool recurses(const leg *route)
{
    return route && (route->kind == LEG_AGAIN || recurses(route->then) || recurses(route->next));
}

static bool is_step(const leg *route)
{
    return is_only(route, LEG_HOP) && route->hop.users;
}

const leg *without_recursion(arena *memory, const leg *route)
{
    if (!recurses(route))
        return route;
    /* It collects at the instance and then steps on, or it steps on and collects there. */
    bool collects_first = is_step(route->next) && is_only(route->next->then, LEG_AGAIN);
    if (!collects_first &&
        !(is_step(route) && route->then && is_only(route->then->next, LEG_AGAIN)))
        return &unknown;
    const leg *collects = put_before(memory, collects_first ? *route : *route->then, NULL);
    leg beyond = {LEG_BEYOND, collects_first ? route->next->hop : route->hop, collects, NULL};
    /* Without a cycle, no step leads back to the path. */
    beyond.hop.leaves_out_path = false;
    return one_after_the_other(memory, collects_first ? collects : NULL, new_leg(memory, beyond));
}

static bool is_find(const leg *find)
{
    return find->kind == LEG_HERE ||
           (find->kind == LEG_HOP && is_only(find->then, LEG_HERE) && !find->hop.leaves_out_path);
}

static bool same_role(const ir_expression *a, const ir_expression *b)
{
    if (!a || !b || a->operation != b->operation)
        return a == b;
    return a->operation == IR_USEDIN ||
           (a->named == b->named && a->attributes.items[0] == b->attributes.items[0]);
}

static bool same_hop(hop a, hop b)
{
    bool same = same_role(a.users, b.users) && a.conditions.count == b.conditions.count;
    for (size_t i = 0; same && i < a.conditions.count; i++)
        same = a.conditions.items[i] == b.conditions.items[i];
    return same;
}

bool route_is_walk(const leg *route, walk *result)
{
    const leg *beyond = route && route->next ? route->next : route;
    if (!is_only(beyond, LEG_BEYOND) || !beyond->then || beyond->then->next ||
        !is_find(beyond->then))
        return false;
    result->step = beyond->hop;
    result->find = beyond->then->hop;
    result->skips_start = beyond == route;
    return result->skips_start || (is_find(route) && same_hop(route->hop, result->find));
}
