/* Draws the tree of an evaluation, and marks where each UNKNOWN came from. */
#include "explain/draw.h"

#include "explain/line.h"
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
    const xp_model *model;
    bool shortens_nothing;
} drawing;

static const char *const verdict_styles[] = {
    [XP_FALSE] = RED, [XP_TRUE] = GREEN, [XP_UNKNOWN] = YELLOW};

void draw_verdict(pen p, xp_logical verdict)
{
    pen_text(p, verdict_styles[verdict], verdict_name(verdict));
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

/* A variable that holds `?` for a while is no doubt about the result. */
static bool is_doubtful(const tree_node *node)
{
    const xp_term *term = node->term;
    bool has_result = node->kind == NODE_EXPRESSION ||
                      (node->kind == NODE_FRAME && xp_has_result(node->event->frame)) ||
                      (node->kind == NODE_STATEMENT && term->kind == XP_TERM_RETURN && term->first);
    return (has_result && node->value.kind == XP_UNSET) || xp_logical_of(node->value) == XP_UNKNOWN;
}

static bool has_doubtful_child(const tree_node *node)
{
    for (const tree_node *child = node->first_child; child; child = child->next)
        if (is_doubtful(child) || (child->kind != NODE_EXPRESSION && has_doubtful_child(child)))
            return true;
    return false;
}

/* A `?` that EXISTS or NVL takes leads to no UNKNOWN. One that a whole rule gives counts as one. */
static bool leads_to_unknown(const tree_node *node)
{
    bool is_doubt = is_doubtful(node);
    while (is_doubt && node->value.kind == XP_UNSET && node->parent->parent) {
        bool returns = node->kind == NODE_STATEMENT;
        for (node = node->parent; returns && node->kind != NODE_FRAME && node->parent->parent;)
            node = node->parent;
        is_doubt = is_doubtful(node);
    }
    return is_doubt;
}

static void draw_line(const drawing *page, const tree_node *node, const branch *level)
{
    pen p = page->p;
    text_writer text = {0};
    text_writer value = {0};
    write_line_text(&text, node);
    write_line_value(&value, page->model, node, page->shortens_nothing);
    size_t taken = (level->depth * LEVEL_WIDTH) + strlen(" -> ") + value.length;
    size_t width =
        taken < LINE_WIDTH - MIN_EXPRESSION_WIDTH ? LINE_WIDTH - taken : MIN_EXPRESSION_WIDTH;
    bool is_whole = page->shortens_nothing || level->depth == 1 || node->kind == NODE_FRAME;
    draw_branch(p, level);
    write_shortened(p.out, writer_string(&text), is_whole ? SIZE_MAX : width);
    if (value.length) {
        xp_logical verdict = xp_logical_of(node->value);
        pen_text(p, FAINT, " → ");
        pen_text(p,
                 verdict != XP_NO_LOGICAL ? verdict_styles[verdict]
                 : is_doubtful(node)      ? YELLOW
                                          : CYAN,
                 writer_string(&value));
    }
    if (leads_to_unknown(node) && !has_doubtful_child(node))
        pen_text(p, YELLOW, "   <- UNKNOWN comes from here");
    writer_text(p.out, "\n");
    writer_take_error(p.out, &text);
    writer_take_error(p.out, &value);
    writer_free(&text);
    writer_free(&value);
}

static void draw_children(const drawing *page, const tree_node *node, const branch *outer)
{
    bool shortened = rounds_left_out(&node->rounds) > 0;
    branch level = {outer, false, outer ? outer->depth + 1 : 1};
    for (const tree_node *child = node->first_child; child; child = child->next) {
        level.goes_on = shortened || child->next;
        draw_line(page, child, &level);
        draw_children(page, child, &level);
    }
    if (shortened) {
        level.goes_on = false;
        draw_branch(page->p, &level);
        draw_left_out(page->p, &node->rounds);
    }
}

void draw_tree(pen p, const xp_model *model, const tree_node *top, bool shortens_nothing)
{
    draw_children(&(drawing){p, model, shortens_nothing}, top, NULL);
}
