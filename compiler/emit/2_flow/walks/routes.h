/* A route says which instances a function collects, starting from one, and in which order. */
#ifndef EXPRESSC_EMIT_FLOW_WALKS_ROUTES_H
#define EXPRESSC_EMIT_FLOW_WALKS_ROUTES_H

#include "ir/code.h"

typedef VECTOR(const ir_expression *) conditions;

/* Leads from an instance to its users or to itself, and keeps those that meet the conditions. */
typedef struct hop {
    const ir_expression *users; /* a USEDIN, whose role alone counts; or NULL */
    conditions conditions;
    bool leaves_out_path; /* the instances that the recursion came by */
} hop;

/* A route is a list of legs, each from the same instance. NULL collects nothing. */
typedef struct leg {
    enum {
        LEG_HERE,   /* collects the instance */
        LEG_HOP,    /* follows `then` from each instance that the hop leads to */
        LEG_BEYOND, /* the same for one hop or more, depth first */
        LEG_AGAIN,  /* the function calls itself */
        LEG_UNKNOWN
    } kind;
    hop hop;
    const struct leg *then, *next;
} leg;

const leg *new_leg(arena *memory, leg model);
const leg *one_after_the_other(arena *memory, const leg *first, const leg *second);
/* Follows `then` from each instance that `route` collects. */
const leg *from_each(arena *memory, const leg *route, const leg *then);
/* The same route without LEG_AGAIN, for a model that has no cycle. */
const leg *without_recursion(arena *memory, const leg *route);

/* The routes that the runtime can follow: see runtime/eval/shortcuts/walks.h. */
typedef struct walk {
    hop step, find;
    bool skips_start;
    /* If the result is a logical: the test that gives it, and the part that stands for the set. */
    const ir_expression *question, *asked_set;
} walk;

bool route_is_walk(const leg *route, walk *result);

#endif
