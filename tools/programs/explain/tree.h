/* The tree of one evaluation's sub-expressions and their values, built from its trace. */
#ifndef EXPLAIN_TREE_H
#define EXPLAIN_TREE_H

#include "expressc.h"

/* How many rounds of a loop are kept for each verdict. */
enum { KEPT_PER_VERDICT = 3 };

/* Of the verdicts of a QUERY's condition, or of one rule on an attribute's elements. */
typedef struct verdict_counts {
    uint64_t of[XP_UNKNOWN + 1];
} verdict_counts;

typedef struct tree_node {
    struct tree_node *parent, *first_child, *last_child, *next;
    const char *expression;
    char *value;        /* NULL if memory ran out */
    xp_logical logical; /* XP_NO_LOGICAL for a value of another kind */
    bool indeterminate;
    verdict_counts rounds;
} tree_node;

typedef struct tree {
    const xp_model *model;
    bool keeps_all;
    tree_node top; /* has no expression; its children are the outermost ones */
    tree_node *open;
    size_t lost_depth; /* of open sub-expressions that memory was lacking for */
    bool out_of_memory;
} tree;

/* Frees the nodes, and gets ready for an evaluation. */
void tree_clear(tree *trace);
void tree_begin(tree *trace, const char *expression);
void tree_end(tree *trace, xp_value value);

const char *verdict_name(xp_logical verdict);

#endif
