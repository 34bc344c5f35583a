/* Draws the tree of an evaluation, and marks where each UNKNOWN came from. */
#include "explain/draw.h"

#include "explain/expression.h"
#include "support/escape.h"

enum { LINE_WIDTH = 100, MIN_EXPRESSION_WIDTH = 40, LEVEL_WIDTH = 3 };

/* One level of the branches to the left of a line. */
typedef struct branch {
    const struct branch *outer;
    bool goes_on; /* a later sibling follows */
    size_t depth;
} branch;

typedef struct drawing {
    pen p;
    bool whole_expressions;
} drawing;

void draw_verdict(pen p, xp_logical verdict)
{
    static const char *const styles[] = {
        [XP_FALSE] = RED, [XP_TRUE] = GREEN, [XP_UNKNOWN] = YELLOW};
    pen_text(p, styles[verdict], verdict_name(verdict));
}

static uint64_t left_out(const verdict_counts *rounds, int verdict)
{
    return rounds->of[verdict] > KEPT_PER_VERDICT ? rounds->of[verdict] - KEPT_PER_VERDICT : 0;
}

uint64_t rounds_left_out(const verdict_counts *rounds)
{
    return left_out(rounds, XP_FALSE) + left_out(rounds, XP_TRUE) + left_out(rounds, XP_UNKNOWN);
}

void draw_left_out(pen p, const verdict_counts *rounds)
{
    writer_text(p.out, "... ");
    writer_number(p.out, rounds_left_out(rounds));
    const char *lead = " more: ";
    for (int verdict = XP_FALSE; verdict <= XP_UNKNOWN; verdict++) {
        if (!left_out(rounds, verdict))
            continue;
        writer_text(p.out, lead);
        writer_number(p.out, left_out(rounds, verdict));
        writer_text(p.out, " ");
        draw_verdict(p, (xp_logical)verdict);
        lead = ", ";
    }
    writer_text(p.out, "\n");
}

static void draw_trunks(text_writer *out, const branch *level)
{
    if (!level)
        return;
    draw_trunks(out, level->outer);
    writer_text(out, level->goes_on ? "│  " : "   ");
}

static void draw_branch(pen p, const branch *level)
{
    pen_style(p, FAINT);
    draw_trunks(p.out, level->outer);
    writer_text(p.out, level->goes_on ? "├─ " : "└─ ");
    pen_style(p, PLAIN);
}

static bool is_doubtful(const tree_node *node)
{
    return node->indeterminate || node->logical == XP_UNKNOWN;
}

static bool has_doubtful_child(const tree_node *node)
{
    for (const tree_node *child = node->first_child; child; child = child->next)
        if (is_doubtful(child))
            return true;
    return false;
}

/* A `?` that EXISTS or NVL takes leads to no UNKNOWN. One that a whole rule gives counts as one. */
static bool leads_to_unknown(const tree_node *node)
{
    while (node->indeterminate && node->parent->expression)
        node = node->parent;
    return is_doubtful(node);
}

static void draw_line(const drawing *page, const tree_node *node, const branch *level)
{
    pen p = page->p;
    size_t taken = (level->depth * LEVEL_WIDTH) + strlen(" -> ") + strlen(node->value);
    size_t width =
        taken < LINE_WIDTH - MIN_EXPRESSION_WIDTH ? LINE_WIDTH - taken : MIN_EXPRESSION_WIDTH;
    draw_branch(p, level);
    write_expression(p.out, node->expression,
                     page->whole_expressions || level->depth == 1 ? SIZE_MAX : width);
    pen_text(p, FAINT, " → ");
    if (node->logical != XP_NO_LOGICAL)
        draw_verdict(p, node->logical);
    else
        pen_text(p, node->indeterminate ? YELLOW : CYAN, node->value);
    if (leads_to_unknown(node) && !has_doubtful_child(node))
        pen_text(p, YELLOW, "   <- UNKNOWN comes from here");
    writer_text(p.out, "\n");
}

/* The operands of `a OR b OR c` are drawn side by side. `goes_on` tells of lines after them. */
static void draw_children(const drawing *page, const tree_node *node, const branch *outer,
                          bool goes_on)
{
    bool shortened = rounds_left_out(&node->rounds) > 0;
    branch level = {outer, false, outer ? outer->depth + 1 : 1};
    for (const tree_node *child = node->first_child; child; child = child->next) {
        level.goes_on = goes_on || shortened || child->next;
        if (child == node->first_child && child->first_child && node->expression &&
            continues_chain(node->expression, child->expression)) {
            draw_children(page, child, outer, level.goes_on);
        } else {
            draw_line(page, child, &level);
            draw_children(page, child, &level, false);
        }
    }
    if (shortened) {
        level.goes_on = false;
        draw_branch(page->p, &level);
        draw_left_out(page->p, &node->rounds);
    }
}

void draw_tree(pen p, const tree *trace)
{
    draw_children(&(drawing){p, trace->keeps_all}, &trace->top, NULL, false);
}
