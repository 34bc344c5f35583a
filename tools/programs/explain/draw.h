/* Draws the tree of an evaluation, and marks where each UNKNOWN came from. */
#ifndef EXPLAIN_DRAW_H
#define EXPLAIN_DRAW_H

#include "explain/tree.h"
#include "support/pen.h"

void draw_tree(pen p, const xp_model *model, const tree_node *top, bool shortens_nothing);
/* The name of a verdict, in its colour. */
void draw_verdict(pen p, xp_logical verdict);

/* How many of the counted rounds were not kept. */
uint64_t rounds_left_out(const verdict_counts *rounds);
/* "... 12 more: 10 TRUE, 2 FALSE", and the end of the line. */
void draw_left_out(pen p, const verdict_counts *rounds);

#endif
