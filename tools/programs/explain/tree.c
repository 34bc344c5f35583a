/* The tree of one evaluation's sub-expressions and their values, built from its trace. */
#include "explain/tree.h"

#include <stdlib.h>

#include "explain/expression.h"
#include "support/writer.h"

enum { SHORT_VALUE = 72, LONG_VALUE = 64 * 1024 };

static void free_nodes(tree_node *node)
{
    while (node) {
        tree_node *next = node->next;
        free_nodes(node->first_child);
        free(node->value);
        free(node);
        node = next;
    }
}

void tree_clear(tree *trace)
{
    for (tree_node *open = trace->open; open && open != &trace->top;) {
        tree_node *parent = open->parent;
        free_nodes(open);
        open = parent;
    }
    free_nodes(trace->top.first_child);
    trace->top = (tree_node){0};
    trace->open = &trace->top;
    trace->lost_depth = 0;
}

void tree_begin(tree *trace, const char *expression)
{
    tree_node *node = trace->lost_depth ? NULL : malloc(sizeof *node);
    if (!node) {
        trace->out_of_memory = true;
        trace->lost_depth++;
        return;
    }
    *node = (tree_node){.parent = trace->open, .expression = expression};
    trace->open = node;
}

const char *verdict_name(xp_logical verdict)
{
    static const char *const names[] = {
        [XP_FALSE] = "FALSE", [XP_TRUE] = "TRUE", [XP_UNKNOWN] = "UNKNOWN"};
    return names[verdict];
}

/* In the notation of a file, but with the words of EXPRESS for logicals and for no value. */
static void write_value(text_writer *out, const tree *trace, xp_value value)
{
    if (value.kind == XP_UNSET || value.kind == XP_LOGICAL) {
        writer_text(out, value.kind == XP_UNSET ? "?" : verdict_name(xp_logical_of(value)));
        return;
    }
    char text[LONG_VALUE];
    xp_describe_value(trace->model, value, text, trace->keeps_all ? LONG_VALUE : SHORT_VALUE);
    writer_text(out, text);
    if (value.kind == XP_REF && text[0] == '#')
        writer_format(out, " %s", xp_entity_name(xp_ref_of(value)));
    else if (value.kind >= XP_LIST && text[strlen(text) - 1] != ')')
        writer_format(out, " (%lu elements)", (unsigned long)value.count);
}

/* Values are written now, as their memory may be gone when the evaluation ends. */
static void set_value(tree *trace, tree_node *node, xp_value value)
{
    text_writer text = {0};
    write_value(&text, trace, value);
    writer_string(&text);
    char *fitted = text.error ? NULL : realloc(text.bytes, text.length + 1);
    if (!fitted)
        writer_free(&text);
    trace->out_of_memory |= !fitted;
    node->value = fitted;
    node->logical = xp_logical_of(value);
    node->indeterminate = value.kind == XP_UNSET;
}

/* A QUERY's first child is its source, and each of the others is a round of its condition. */
static bool is_worth_keeping(tree *trace, const tree_node *node, xp_value value)
{
    tree_node *parent = node->parent;
    if (!parent->expression || !is_query(parent->expression))
        return !parent->expression || !is_literal(node->expression);
    if (trace->keeps_all || !parent->first_child)
        return true;
    xp_logical verdict = value.kind == XP_LOGICAL ? xp_logical_of(value) : XP_UNKNOWN;
    return ++parent->rounds.of[verdict] <= KEPT_PER_VERDICT;
}

void tree_end(tree *trace, xp_value value)
{
    if (trace->lost_depth) {
        trace->lost_depth--;
        return;
    }
    tree_node *node = trace->open;
    tree_node *parent = node->parent;
    trace->open = parent;
    if (!is_worth_keeping(trace, node, value)) {
        free_nodes(node);
        return;
    }
    set_value(trace, node, value);
    *(parent->last_child ? &parent->last_child->next : &parent->first_child) = node;
    parent->last_child = node;
}
