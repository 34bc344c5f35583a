/* Finds the functions that only walk up USEDIN and collect what they meet. */
#ifndef EXPRESSC_EMIT_FLOW_WALKS_WALKS_H
#define EXPRESSC_EMIT_FLOW_WALKS_WALKS_H

#include "emit/1_catalogue/emitter.h"
#include "emit/2_flow/walks/routes.h"

/* The walk that gives the same result wherever it meets no cycle, or NULL. It starts at the first
 * parameter, which also stands for the instance in its conditions. It holds for calls in which each
 * aggregate parameter is empty: those only guard against cycles. */
const walk *find_walk(const emitter *out, const ir_algorithm *function);

#endif
