/* Finds which algorithms use the variables of others, and which need a guard on recursion. */
#include "emit/2_flow/flow.h"
#include "ir/walk.h"

/* The calls that one unguarded call may lead to, and the depth that it may reach. */
enum { MOST_UNGUARDED_CALLS = 2000 };

typedef VECTOR(size_t) numbers;

typedef struct call_node {
    numbers callers, callees; /* with an entry for each call */
    size_t open_callers, open_callees;
    size_t weight;
} call_node;

typedef struct call_graph {
    emitter *out;
    call_node *nodes;
    const ir_algorithm *current;
} call_graph;

static bool capture(emitter *out, const ir_algorithm *algorithm, ir_variable *variable)
{
    ir_variables *captures = &out->algorithms[algorithm->number].captures;
    if (!variable->owner || variable->owner == algorithm || variable->kind > IR_LOCAL)
        return false;
    for (size_t i = 0; i < captures->count; i++)
        if (captures->items[i] == variable)
            return false;
    PUSH(out->memory, *captures, variable);
    out->variables[variable->number].captured = true;
    return true;
}

static bool note_use(void *context, const ir_expression *expression)
{
    call_graph *graph = context;
    if (expression->operation == IR_VARIABLE)
        capture(graph->out, graph->current, expression->variable);
    if (expression->operation == IR_CALL) {
        size_t callee = expression->algorithm->number;
        PUSH(graph->out->memory, graph->nodes[graph->current->number].callees, callee);
        PUSH(graph->out->memory, graph->nodes[callee].callers, graph->current->number);
    }
    return true;
}

static void pass_captures_to_callers(const call_graph *graph)
{
    emitter *out = graph->out;
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < out->program->algorithms.count; i++) {
            numbers callers = graph->nodes[i].callers;
            ir_variables captures = out->algorithms[i].captures;
            for (size_t j = 0; j < captures.count; j++)
                for (size_t k = 0; k < callers.count; k++)
                    changed |= capture(out, out->program->algorithms.items[callers.items[k]],
                                       captures.items[j]);
        }
    }
}

/* An algorithm that is on no cycle needs a guard only if it is heavy. Returns what it adds to the
 * weight of the next one along a chain of calls. */
static size_t settle_guard(const call_graph *graph, size_t number)
{
    size_t weight = graph->nodes[number].weight;
    graph->out->algorithms[number].guarded = weight > MOST_UNGUARDED_CALLS;
    return weight > MOST_UNGUARDED_CALLS ? 1 : weight + 1;
}

/* Those that lead to no cycle: each is settled once all that it calls are. */
static void settle_from_leaves(const call_graph *graph)
{
    numbers ready = {0};
    for (size_t i = 0; i < graph->out->program->algorithms.count; i++)
        if (!graph->nodes[i].open_callees)
            PUSH(graph->out->memory, ready, i);
    while (ready.count) {
        size_t number = ready.items[--ready.count];
        size_t weight = settle_guard(graph, number);
        numbers callers = graph->nodes[number].callers;
        for (size_t i = 0; i < callers.count; i++) {
            call_node *caller = &graph->nodes[callers.items[i]];
            caller->weight += weight;
            if (--caller->open_callees == 0)
                PUSH(graph->out->memory, ready, callers.items[i]);
        }
    }
}

/* Those that no cycle leads to: each is settled once all that call it are. */
static void settle_from_roots(const call_graph *graph)
{
    numbers ready = {0};
    for (size_t i = 0; i < graph->out->program->algorithms.count; i++)
        if (!graph->nodes[i].open_callers)
            PUSH(graph->out->memory, ready, i);
    while (ready.count) {
        size_t number = ready.items[--ready.count];
        size_t weight = settle_guard(graph, number);
        numbers callees = graph->nodes[number].callees;
        for (size_t i = 0; i < callees.count; i++) {
            call_node *callee = &graph->nodes[callees.items[i]];
            callee->weight += callee->open_callees ? weight : 0;
            if (--callee->open_callers == 0)
                PUSH(graph->out->memory, ready, callees.items[i]);
        }
    }
}

void study_calls(emitter *out)
{
    size_t count = out->program->algorithms.count;
    call_graph graph = {out, NEW_ARRAY(out->memory, call_node, count), NULL};
    ir_visitor visitor = {.expression = note_use, .context = &graph};
    for (size_t i = 0; i < count; i++) {
        graph.current = out->program->algorithms.items[i];
        walk_algorithm(&visitor, graph.current);
    }
    pass_captures_to_callers(&graph);
    for (size_t i = 0; i < count; i++) {
        graph.nodes[i].open_callers = graph.nodes[i].callers.count;
        graph.nodes[i].open_callees = graph.nodes[i].callees.count;
        out->algorithms[i].guarded = true;
    }
    settle_from_leaves(&graph);
    settle_from_roots(&graph);
}
