/* Draws a part of a schema in Graphviz's DOT language. */
#ifndef EXPRESSC_INSPECT_GRAPH_H
#define EXPRESSC_INSPECT_GRAPH_H

#include "ir/code.h"
#include "support/writer.h"

typedef struct graph_request {
    const ir_program *program;
    const ir_type *subject;
    size_t depth;   /* how many steps away from the subject and its supertypes the drawing goes */
    bool express_g; /* with attributes; otherwise only subtypes and members are followed */
    /* By the number of a type; or NULL. With them it is drawn for a web page: each box is a link,
     * and the supertypes take little room. */
    const char *const *addresses;
} graph_request;

void write_graph(arena *memory, text_writer *out, const graph_request *request);

#endif
