/* The part of a trace that is worth showing, as a tree of lines. */
#ifndef EXPLAIN_TREE_H
#define EXPLAIN_TREE_H

#include "why/1_trace/trace.h"

/* How many rounds of a loop are kept for each verdict. */
enum { KEPT_PER_VERDICT = 3 };

/* Of the verdicts of a QUERY's condition, or of one rule on an attribute's elements. */
typedef struct verdict_counts {
    uint64_t of[XP_UNKNOWN + 1];
} verdict_counts;

typedef enum node_kind {
    NODE_EXPRESSION,
    NODE_STATEMENT,
    NODE_UNDECIDED, /* an expression whose evaluation stopped */
    NODE_FRAME,     /* the inside of a function or a derived attribute */
    NODE_ROUND,     /* of a REPEAT; `number` counts from 1 */
    NODE_GAP        /* `number` rounds that are left out */
} node_kind;

typedef struct tree_node {
    struct tree_node *parent, *first_child, *last_child, *next;
    node_kind kind;
    const xp_term *term;
    const xp_event *event;
    xp_value value;
    uint64_t number;
    verdict_counts rounds; /* of a QUERY, unless all are kept */
} tree_node;

/* Gives a node without a term, whose children are the outermost lines. It lives in the evaluation's
 * memory. Each line may take `steps`. */
const tree_node *tree_of(xp_eval *eval, const xp_frame *rule, int64_t steps, bool keeps_all);

#endif
